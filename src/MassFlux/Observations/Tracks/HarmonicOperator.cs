using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Tracks;

/// <summary>What each unit Stokes coefficient does to an observable, with V = GM/R · Σ (R/r)ⁿ⁺¹ cₙₘ Yₙₘ.</summary>
internal sealed class HarmonicOperator(Harmonics harmonics, Observable observable) : TrackOperator(observable)
{
    /// <summary>So many points at a time keep the harmonics of all of them in the cache.</summary>
    private const int Batch = 32;

    private readonly SolidHarmonics solid = new(harmonics);
    private readonly HarmonicGradients gradients = new(harmonics);

    public static HarmonicOperator For(ObservationSettings settings, Harmonics harmonics) =>
        new(harmonics, settings.Observable) { Shortcut = settings.Shortcut };

    public override int Count => harmonics.Count;

    /// <summary>The Earth turns a sixteenth as fast as the satellite, which shifts each order's waves. The rest is a margin.</summary>
    public override double HighestCycles => 1.1 * harmonics.MaxDegree + 10;

    protected override void Differences(Arc arc, bool alongSight, Matrix target) =>
        Workers.ForRanges(arc.Count, 4 * Batch, (first, count) =>
    {
        using var scratch = new Scratch();
        var part = arc[first..(first + count)];
        var columns = scratch.Zeros(Count, count);
        if (alongSight)
        {
            Vector3D[] sights = [.. part.A.Zip(part.B, (a, b) => (b - a).Direction)];
            gradients.AddAlong(part.B, sights, Planet.GM / Planet.Radius, columns);
            gradients.AddAlong(part.A, sights, -Planet.GM / Planet.Radius, columns);
        }
        else
        {
            solid.Add(part.B, Planet.GM / Planet.Radius, columns);
            solid.Add(part.A, -Planet.GM / Planet.Radius, columns);
        }

        target.RowRange(first, count).CopyFrom(columns.Transposed);
    });

    protected override Matrix Pull(Vector3D[] points, double[] state)
    {
        var field = new FieldAcceleration(StokesField.Of(harmonics, state));
        return Matrix.Column([.. points.Select(field.At).SelectMany(pull => new[] { pull.X, pull.Y, pull.Z })]);
    }

    protected override void Accelerations(Vector3D[] points, Matrix target) => Workers.ForRanges(points.Length, Batch, (first, count) =>
    {
        using var scratch = new Scratch();
        var columns = scratch.Zeros(Count, 3 * count);
        gradients.Add(points.AsSpan(first, count), Planet.GM / Planet.Radius, columns);
        for (int axis = 0; axis < 3; axis++)
        {
            target.RowRange(3 * first + axis, 3 * count - axis)
                .EveryNthRow(3)
                .CopyFrom(columns.ColumnRange(axis * count, count).Transposed);
        }
    });
}

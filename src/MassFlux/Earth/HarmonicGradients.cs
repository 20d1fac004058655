using System.Numerics.Tensors;
using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>
/// The gradient of each of the <see cref="SolidHarmonics"/>. Along any axis it is a sum of at most two of the next degree,
/// so it too needs no care at the poles.
/// </summary>
internal sealed class HarmonicGradients
{
    private readonly Harmonics harmonics, next;
    private readonly SolidHarmonics solid;
    private readonly List<(int Target, int Axis, int Source, double Factor)> terms = [];

    public HarmonicGradients(Harmonics harmonics)
    {
        this.harmonics = harmonics;
        next = new(harmonics.MaxDegree + 1, harmonics.MinDegree + 1);
        solid = new(next);
        foreach (var (target, (n, m, isSine)) in harmonics.Terms.Index())
        {
            void Term(int axis, int order, bool sine, double factor)
            {
                if (order >= (sine ? 1 : 0))
                {
                    double scaled = factor * Math.Sqrt((2.0 * n + 1) / (2 * n + 3)) / Planet.Radius;
                    terms.Add((target, axis, next.IndexOf(n + 1, order, sine), scaled));
                }
            }

            double up = Math.Sqrt((n + m + 1.0) * (n + m + 2) * (m == 0 ? 2 : 1)) / 2;
            double down = Math.Sqrt((n - m + 1.0) * (n - m + 2) * (m == 1 ? 2 : 1)) / 2;
            double turn = isSine ? 1 : -1;
            Term(0, m + 1, isSine, -up);
            Term(0, m - 1, isSine, down);
            Term(1, m + 1, !isSine, turn * up);
            Term(1, m - 1, !isSine, turn * down);
            Term(2, m, isSine, -Math.Sqrt((n - m + 1.0) * (n + m + 1)));
        }
    }

    /// <summary>Adds factor times the gradients: a row for each coefficient, and a column for each point along x, then y, then z.</summary>
    public void Add(ReadOnlySpan<Vector3D> points, double factor, Matrix target)
    {
        target.RequireShape(harmonics.Count, 3 * points.Length);
        using var scratch = new Scratch();
        var values = scratch.Zeros(next.Count, points.Length);
        solid.Add(points, factor, values);
        foreach (var term in terms)
        {
            target.Row(term.Target).Slice(term.Axis * points.Length, points.Length).AddScaled(values.Row(term.Source), term.Factor);
        }
    }

    /// <summary>The same along one direction for each point.</summary>
    public void AddAlong(ReadOnlySpan<Vector3D> points, Vector3D[] directions, double factor, Matrix target)
    {
        using var scratch = new Scratch();
        var all = scratch.Zeros(harmonics.Count, 3 * points.Length);
        Add(points, factor, all);
        double[] components = [.. directions.Select(e => e.X), .. directions.Select(e => e.Y), .. directions.Select(e => e.Z)];
        for (int row = 0, count = points.Length; row < all.Rows; row++)
        {
            for (int first = 0; first < components.Length; first += count)
            {
                TensorPrimitives.MultiplyAddEstimate(
                    all.Row(row).Slice(first, count), components.AsSpan(first, count), target.Row(row), target.Row(row));
            }
        }
    }
}

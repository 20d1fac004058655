using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Tracks;

/// <summary>What each unknown of a basis does to an observable along an arc.</summary>
internal abstract class TrackOperator(Observable observable)
{
    /// <summary>Enough samples at a time to keep each core busy.</summary>
    private const int SamplesPerCore = 64;

    /// <summary>Whether a range rate is taken for a potential difference over the speed, as Ramillien et al. (2015) do.</summary>
    public bool Shortcut { get; init; }

    public abstract int Count { get; }

    /// <summary>No partial has faster waves than this, in cycles per revolution.</summary>
    public virtual double HighestCycles => double.PositiveInfinity;

    /// <summary>Whether a sample depends on the whole arc before it, and on the orbits' unknown states at its start.</summary>
    public bool IsDynamic => observable == Observable.RangeRate && !Shortcut;

    /// <summary>Fills a matrix that has a row for each sample and a column for each unknown.</summary>
    public void Partials(Arc arc, Matrix target)
    {
        target.RequireShape(arc.Count, Count);
        if (IsDynamic)
        {
            using var scratch = new Scratch();
            Matrix atA = scratch.Borrow(3 * arc.Count, Count);
            Matrix atB = scratch.Borrow(3 * arc.Count, Count);
            Accelerations(arc.A, atA);
            Accelerations(arc.B, atB);
            target.CopyFrom(new ShortArc(arc.Seconds, arc.A, arc.B).RangeRates(atA, atB));
            return;
        }

        Differences(arc, observable == Observable.LosGravity, target);
        if (observable == Observable.RangeRate)
        {
            // The satellite that flies ahead widens the range as it gains energy.
            double ahead = arc.Count > 1 ? Math.Sign((arc.B[0] - arc.A[0]).Dot(arc.A[1] - arc.A[0])) : 0;
            target.ScaleRows([.. arc.A.Select(position => ahead * Math.Sqrt(position.Length / Planet.GM))]);
        }
    }

    /// <summary>The observable for one state, without all partials ever being in memory.</summary>
    public double[] Values(Arc arc, double[] state) => (IsDynamic
        ? new ShortArc(arc.Seconds, arc.A, arc.B).RangeRates(Pull(arc.A, state), Pull(arc.B, state))
        : InBatches(arc.Count, 1, state, (part, rows) => Partials(arc[part], rows))).CopyColumn(0);

    /// <summary>The <see cref="Accelerations"/> for one state, as a column.</summary>
    protected virtual Matrix Pull(Vector3D[] points, double[] state) =>
        InBatches(points.Length, 3, state, (part, rows) => Accelerations(points[part], rows));

    /// <summary>A row for each sample: B's potential less A's, or the same for the pull along the line from A to B.</summary>
    protected abstract void Differences(Arc arc, bool alongSight, Matrix target);

    /// <summary>Three rows for each point: the Earth-fixed x, y and z of the pull.</summary>
    protected abstract void Accelerations(Vector3D[] points, Matrix target);

    private Matrix InBatches(int samples, int rowsPerSample, double[] state, Action<Range, Matrix> fill)
    {
        using var scratch = new Scratch();
        int batch = Math.Min(samples, SamplesPerCore * Workers.Available);
        Matrix values = new(rowsPerSample * samples, 1);
        Matrix rows = scratch.Borrow(rowsPerSample * batch, Count);
        Workers.InOrder(samples, batch, (first, count) =>
        {
            fill(first..(first + count), rows.RowRange(0, rowsPerSample * count));
            Workers.For(rowsPerSample * count, i => values[rowsPerSample * first + i, 0] = rows.Row(i).Dot(state));
        });
        return values;
    }
}

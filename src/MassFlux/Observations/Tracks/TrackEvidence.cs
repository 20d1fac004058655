using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>The way from an epoch's tracks to observation equations on any basis.</summary>
/// <param name="Reference">For an epoch, the state whose gravity is taken from the observations; null for none.</param>
internal sealed record TrackEvidence(SelectedTracks Tracks, TrackOperator Operator, TrackNoise Noise, Func<int, double[]>? Reference)
    : IEvidence
{
    /// <summary>Enough rows for a fast rank update, and few enough for the memory.</summary>
    private const int RowsAtOnce = 2300;

    /// <summary>Seconds between the accelerations that an orbit is integrated from.</summary>
    private const double WidestDynamicStep = 15;

    public int Size => Operator.Count;

    public IReadOnlyList<Epoch> Epochs => Tracks.Epochs;

    public IReadOnlyList<int> Counts => Tracks.Counts;

    public void AddTo(NormalEquations normals, int epoch)
    {
        var arcs = Tracks.Arcs(epoch);
        var weights = Workers.Map(arcs.Count, i =>
        {
            var (combinations, orbitErrors) = Tracks.Selection.Reduction.Reduce(arcs[i], Math.Sqrt(Noise.Variances[0]), Operator);
            var whitening = combinations.Transposed.Copy();
            var covariance = Noise.Covariance(arcs[i].Arc.Seconds, combinations);
            covariance.AddGram(orbitErrors);
            Cholesky.Consuming(covariance).WhitenInPlace(whitening);
            return (arcs[i], Rows: whitening);
        });
        double[]? reference = Reference?.Invoke(epoch);
        int perBatch = Workers.Available * Math.Max(1, (int)(RowsAtOnce / Workers.Available / weights.Average(arc => arc.Rows.Rows + 1)));
        foreach (var batch in weights.Where(arc => arc.Rows.Rows > 0).Chunk(perBatch))
        {
            using var scratch = new Scratch();
            var partials = scratch.Borrow(batch.Sum(arc => arc.Rows.Rows), Operator.Count);
            normals.Add(partials, Equations(batch, _ => reference, partials));
        }
    }

    /// <summary>Fills the partials of combinations of the arcs' scaled samples, and returns their values as a column.</summary>
    /// <param name="arcs">Each with its combinations, one to a row.</param>
    public Matrix Equations(IReadOnlyList<(MeasuredArc Arc, Matrix Rows)> arcs, Func<int, double[]?> referenceOfArc, Matrix partials)
    {
        var values = new Matrix(partials.Rows, 1);
        Workers.For(arcs.Count, i =>
        {
            using var scratch = new Scratch();
            var (arc, measured, scales) = arcs[i].Arc;
            var weights = arcs[i].Rows.Copy();
            weights.ScaleColumns([.. scales.Select(scale => 1 / scale)]);
            var (nodes, weightsOfNodes) = ArcThinning.Thin(arc, weights, Operator.IsDynamic ? WidestDynamicStep : double.MaxValue);
            var samples = scratch.Borrow(nodes.Count, Operator.Count);
            Operator.Partials(nodes, samples);

            int first = arcs.Take(i).Sum(earlier => earlier.Rows.Rows);
            partials.RowRange(first, weights.Rows).SetProduct(weightsOfNodes, samples);
            values.RowRange(first, weights.Rows).SetProduct(weights, Matrix.Column(measured));
            if (referenceOfArc(i) is { } reference)
            {
                values.RowRange(first, weights.Rows).AddProduct(partials.RowRange(first, weights.Rows), Matrix.Column(reference), -1);
            }
        });
        return values;
    }
}

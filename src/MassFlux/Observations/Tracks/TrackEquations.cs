using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>An arc, and the combinations of its scaled samples that count as observations, one to a row.</summary>
internal sealed record CombinedArc(MeasuredArc Measured, Matrix Combinations);

/// <summary>The way from tracks to observation equations, and on to normal equations, on any basis.</summary>
internal static class TrackEquations
{
    /// <summary>Enough rows for a fast rank update, and few enough for the memory.</summary>
    private const int RowsAtOnce = 2300;

    /// <summary>Seconds between the accelerations that an orbit is integrated from.</summary>
    private const double WidestDynamicStep = 15;

    public static List<EpochObservations> ByEpoch(
        SelectedTracks tracks, TrackOperator model, Func<List<MeasuredArc>, TrackNoise> noiseOf) =>
        [.. tracks.Epochs.Select((epoch, k) => new EpochObservations(epoch, model.Count, tracks.Counts[k], (normals, removed) =>
        {
            var arcs = tracks.Arcs(k);
            var noise = noiseOf(arcs);
            var whitened = Workers.Map(arcs.Count, i => Whitened(arcs[i], tracks.Settings.Projection, model, noise));
            Add(whitened, model, normals, removed);
        })
        {
            Fingerprint = () => tracks.Digest("", k),
        })];

    /// <summary>Fills the partials of the arcs' combinations, and returns their values as a column.</summary>
    /// <param name="removedFrom">For an arc's number, the state whose gravity is taken from its values; null for none.</param>
    public static Matrix Form(IReadOnlyList<CombinedArc> arcs, TrackOperator model, Func<int, double[]?> removedFrom, Matrix partials)
    {
        var values = new Matrix(partials.Rows, 1);
        Workers.For(arcs.Count, i =>
        {
            int first = arcs.Take(i).Sum(earlier => earlier.Combinations.Rows);
            var ownPartials = partials.RowRange(first, arcs[i].Combinations.Rows);
            var ownValues = values.RowRange(first, arcs[i].Combinations.Rows);
            Form(arcs[i], model, ownPartials, ownValues);
            if (removedFrom(i) is { } removed)
            {
                ownValues.AddProduct(ownPartials, Matrix.Column(removed), -1);
            }
        });
        return values;
    }

    private static void Form(CombinedArc combined, TrackOperator model, Matrix partials, Matrix values)
    {
        var (arc, measured, scales) = combined.Measured;
        var weights = combined.Combinations.Copy();
        weights.ScaleColumns([.. scales.Select(scale => 1 / scale)]);
        values.SetProduct(weights, Matrix.Column(measured));

        using var scratch = new Scratch();
        var (nodes, weightsOfNodes) = ArcThinning.Thin(arc, weights, model.IsDynamic ? WidestDynamicStep : double.MaxValue);
        var atNodes = scratch.Borrow(nodes.Count, model.Count);
        model.Partials(nodes, atNodes);
        partials.SetProduct(weightsOfNodes, atNodes);
    }

    /// <summary>The combinations that are free of the arc's own parameters, and have white noise of unit variance.</summary>
    private static CombinedArc Whitened(MeasuredArc arc, ArcProjection projection, TrackOperator model, TrackNoise noise)
    {
        var (combinations, orbitErrors) = projection.Reduce(arc, Math.Sqrt(noise.Variances[0]), model);
        var covariance = noise.Covariance(arc.Arc.Seconds, combinations);
        covariance.AddGram(orbitErrors);
        var rows = combinations.Transposed.Copy();
        Cholesky.Consuming(covariance).WhitenInPlace(rows);
        return new(arc, rows);
    }

    private static void Add(CombinedArc[] arcs, TrackOperator model, NormalEquations normals, double[]? removed)
    {
        double rowsPerArc = arcs.Average(arc => arc.Combinations.Rows + 1);
        int arcsPerThread = Math.Max(1, (int)(RowsAtOnce / Workers.Available / rowsPerArc));
        foreach (var batch in arcs.Where(arc => arc.Combinations.Rows > 0).Chunk(Workers.Available * arcsPerThread))
        {
            using var scratch = new Scratch();
            var partials = scratch.Borrow(batch.Sum(arc => arc.Combinations.Rows), model.Count);
            var values = Form(batch, model, _ => removed, partials);
            normals.Add(partials, values);
        }
    }
}

using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>Evidence about a state on consecutive days, whatever its basis.</summary>
internal interface IDailyEvidence
{
    /// <summary>For each day, the number of observations.</summary>
    IReadOnlyList<int> Counts { get; }

    void AddTo(NormalEquations normals, int day);
}

/// <summary>The way from a day's tracks to observation equations on tiles.</summary>
/// <param name="FirstDay">The spool's number of day 0.</param>
/// <param name="Reference">For a day, the heights whose gravity is taken from the observations; null for none.</param>
internal sealed record TrackEvidence(
    TrackSpool Spool,
    int FirstDay,
    IReadOnlyList<int> Counts,
    TrackScreening Screening,
    ArcReduction Reduction,
    TileOperator Operator,
    TrackNoise Noise,
    Func<int, double[]>? Reference) : IDailyEvidence
{
    /// <summary>Enough rows for a fast rank update, and few enough for the memory.</summary>
    private const int RowsAtOnce = 2300;

    /// <summary>Metres: how closely the mean height over the globe is held at zero.</summary>
    private const double MeanHeightSigma = 1e-4;

    /// <summary>Each tile's share of the globe, if the water is known to keep its mass. Tracks cannot see a uniform layer.</summary>
    public double[]? ConservedShares { get; init; }

    public List<MeasuredArc> Arcs(int day) => Screening.Arcs(Spool[FirstDay + day]);

    public void AddTo(NormalEquations normals, int day)
    {
        if (ConservedShares is not null)
        {
            normals.Matrix.AddGram(Matrix.Column(ConservedShares).Transposed, 1 / (MeanHeightSigma * MeanHeightSigma));
        }

        var arcs = Arcs(day);
        var weights = Workers.Map(arcs.Count, i =>
        {
            var combinations = Reduction.Combinations(arcs[i], Math.Sqrt(Noise.Variances[0]));
            var whitening = combinations.Transposed.Copy();
            Cholesky.Consuming(Noise.Covariance(arcs[i].Arc.Seconds, combinations)).WhitenInPlace(whitening);
            return (arcs[i], Rows: whitening);
        });
        double[]? reference = Reference?.Invoke(day);
        int perBatch = Workers.Available * Math.Max(1, (int)(RowsAtOnce / Workers.Available / weights.Average(arc => arc.Rows.Rows + 1)));
        foreach (var batch in weights.Chunk(perBatch))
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
            var ((arc, measured, scales), weights) = (arcs[i].Arc, arcs[i].Rows.Copy());
            weights.ScaleColumns([.. scales.Select(scale => 1 / scale)]);
            var (nodes, weightsOfNodes) = ArcThinning.Thin(arc, weights);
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

using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>
/// How noisy each epoch is. The published sigmas are uncalibrated and sometimes zero, but the top quarter of the degrees
/// holds little but noise once the mean, the trend and the seasons are gone.
/// </summary>
internal static class EpochWeights
{
    private const int Iterations = 12;

    /// <summary>Keeps noise-free or repeated fields from getting an infinite weight.</summary>
    private const double LeastVariance = 1e-8;

    /// <summary>For each epoch, the factor on the stripes' covariance that its field calls for.</summary>
    /// <param name="sharedOffset">Whether the fields have an unknown part in common.</param>
    public static double[] VarianceFactors(IReadOnlyList<Epoch> epochs, Matrix values, OrderCovariance stripes, bool sharedOffset)
    {
        var products = new SymmetricMatrix(epochs.Count);
        int freedom = 0;
        foreach (var (start, block) in stripes.Blocks(Math.Min(stripes.Harmonics.MaxDegree * 3 / 4 + 1, stripes.Harmonics.MaxDegree)))
        {
            var white = values.RowRange(start, block.Rows).Copy();
            Cholesky.Consuming(new(block)).WhitenInPlace(white);
            products.AddGram(white);
            freedom += block.Rows;
        }

        int terms = SeasonalTerms.AreResolvedBy(epochs) ? SeasonalTerms.Count : sharedOffset || epochs.Count > 2 ? 1 : 0;
        var design = SeasonalTerms.Design(epochs).ColumnRange(0, terms);
        double[] variances = Vectors.Of(epochs.Count, _ => 1);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            variances = Refit(products.ToMatrix(), design.Copy(), variances, freedom);
        }

        return variances;
    }

    /// <summary>Each epoch's squared residual of the weighted fit, over its share of the redundancy.</summary>
    private static double[] Refit(Matrix products, Matrix design, double[] variances, int freedom)
    {
        double[] roots = [.. variances.Select(variance => 1 / Math.Sqrt(variance))];
        design.ScaleRows(roots);
        products.ScaleRows(roots);
        products.ScaleColumns(roots);
        var fitted = OrthonormalColumns.Spanning(design);
        OrthonormalColumns.RemoveFromRows(products, fitted);
        OrthonormalColumns.RemoveFromRows(products.Transposed, fitted);
        var leverage = fitted.Copy();
        return Vectors.Of(variances.Length, k =>
            Math.Max(LeastVariance, variances[k] * products[k, k] / (freedom * (1 - leverage.Row(k).SumOfSquares()))));
    }
}

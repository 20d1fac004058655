using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Daily;

/// <summary>The terms of a daily prior as operators on a domain's tiles, which needs no matrix of tiles by tiles.</summary>
internal sealed class PriorFields
{
    private const int Strip = 48;

    private readonly (PriorTerm Term, SpatialCovariance Covariance)[] fields;

    public PriorFields(DailyPrior prior, Domain domain)
    {
        var neighbours = new TileNeighbours(domain.All);
        var correlations = prior.Terms.Select(term => term.Length).Distinct()
            .ToDictionary(length => length, length => new MaternCorrelation(neighbours, _ => Math.Max(length, 1)));
        double[] Sigmas(PriorTerm term) =>
            Vectors.Of(
                domain.Kinds.Length, tile => domain.Kinds[tile] == term.Kind ? Math.Sqrt(term.Variance) * prior.ScaleOf(term, tile) : 0);
        fields = [.. prior.Terms.Select(term => (term, new SpatialCovariance(correlations[term.Length], Sigmas(term))))];
    }

    /// <summary>L Σ Lᵀ, for each of some weighted sums of the terms.</summary>
    public SymmetricMatrix[] Projected(TileLoading loading, params Func<PriorTerm, double>[] weights)
    {
        int size = loading.Harmonics.Count;
        var sums = Array.ConvertAll(weights, _ => new SymmetricMatrix(size));
        Workers.ForRanges(size, Strip, (first, count) =>
        {
            using var scratch = new Scratch();
            var signal = scratch.Borrow(first + count, count);
            foreach (var (spread, sum) in Spread(loading, first, count, weights, scratch).Zip(sums))
            {
                loading.Apply(spread, signal);
                sum.Lower.Block(first, 0, count, first + count).CopyFrom(signal.Transposed);
            }
        });
        return sums;
    }

    /// <summary>Σ Lᵀ: the covariance of the tiles, one to a row, with the coefficients.</summary>
    public Matrix WithCoefficients(TileLoading loading, Func<PriorTerm, double> weight)
    {
        var covariance = new Matrix(loading.TileCount, loading.Harmonics.Count);
        Workers.ForRanges(covariance.Columns, Strip, (first, count) =>
        {
            using var scratch = new Scratch();
            covariance.ColumnRange(first, count).CopyFrom(Spread(loading, first, count, [weight], scratch)[0]);
        });
        return covariance;
    }

    /// <summary>Some columns of Σ Lᵀ for each of the sums.</summary>
    private Matrix[] Spread(TileLoading loading, int first, int count, Func<PriorTerm, double>[] weights, Scratch scratch)
    {
        var columns = scratch.Borrow(loading.TileCount, count);
        var product = scratch.Borrow(loading.TileCount, count);
        var sums = Array.ConvertAll(weights, _ => scratch.Zeros(loading.TileCount, count));
        loading.TransposedColumns(first, columns);
        foreach (var (term, covariance) in fields.Where(field => weights.Any(weight => weight(field.Term) > 0)))
        {
            covariance.SetProduct(columns, product);
            RowScaling.Add(product, columns, covariance.Variances, DailyPrior.Nugget);
            foreach (var (sum, weight) in sums.Zip(weights).Where(pair => pair.Second(term) > 0))
            {
                sum.Add(product, weight(term));
            }
        }

        return sums;
    }
}

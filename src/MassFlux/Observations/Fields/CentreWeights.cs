using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Fields;

/// <summary>
/// For each epoch, the weights of its centres that leave the least noise: w = P⁻¹1 / 1ᵀP⁻¹1, where P holds the products of their
/// residuals. The centres process the same measurements, so P is far from diagonal, and weights from its diagonal alone would let a poor
/// centre add its own noise to a good one's. The water is common to all, and does not move the weights.
/// </summary>
internal static class CentreWeights
{
    /// <summary>Of the largest variance. It gives equal weights to centres that agree.</summary>
    private const double Ridge = 1e-9;

    private const int Rounds = 3;

    /// <param name="fields">For each epoch, those of its centres, about one mean.</param>
    public static double[][] Of(IReadOnlyList<Epoch> epochs, IReadOnlyList<IReadOnlyList<StokesField>> fields)
    {
        int degree = Math.Min(ObservationSeries.DefaultDegree, fields.SelectMany(same => same).Min(field => field.MaxDegree));
        var blocks = OrderCovariance.Simulate(TandemOrbit.Grace, degree).Blocks(fromDegree: degree / 2 + 1)
            .Select(block => (block.Start, Factor: Cholesky.Consuming(new(block.Covariance))))
            .ToList();

        // The upper half of the degrees, with the usual correlations of the noise taken out; a row for each centre.
        var white = Workers.Map(epochs.Count, k =>
        {
            var values = Matrix.SideBySide([.. fields[k].Select(field => Matrix.Column(field.ToDegree(degree).Values))]);
            blocks.ForEach(block => block.Factor.WhitenInPlace(values.RowRange(block.Start, block.Factor.Order)));
            return Matrix.SideBySide([.. blocks.Select(block => values.RowRange(block.Start, block.Factor.Order).Transposed)]);
        });

        // A poor centre's noise gets into the fit of a plain mean, so the fit is made again with the weights.
        double[][] weights = Array.ConvertAll(white, same => Vectors.Of(same.Rows, _ => 1.0 / same.Rows));
        var seasons = SeasonalLeastSquares.AllOr(fewest: 1, epochs);
        for (int round = 0; round < Rounds; round++)
        {
            var means = Matrix.SideBySide([.. white.Zip(weights, (same, shares) => same.Transposed * Matrix.Column(shares))]);
            var common = seasons.Design * seasons.Fit(means.Transposed);
            weights = Workers.Map(epochs.Count, k =>
            {
                var residuals = Matrix.Of(white[k].Columns, white[k].Rows, (i, centre) => white[k][centre, i] - common[k, i]);
                return LeastNoisy(SymmetricMatrix.Gram(residuals));
            });
        }

        return weights;
    }

    /// <summary>A centre whose weight would be negative gets none.</summary>
    private static double[] LeastNoisy(SymmetricMatrix products)
    {
        List<int> used = [.. Enumerable.Range(0, products.Order)];
        double ridge = Ridge * (1 + used.Max(centre => products[centre, centre]));
        while (true)
        {
            var part = SymmetricMatrix.Of(used.Count, (i, j) => products[used[i], used[j]] + (i == j ? ridge : 0));
            double[] weights = Cholesky.Consuming(part).Solve(Matrix.Of(used.Count, 1, (_, _) => 1)).CopyColumn(0);
            if (weights.Min() >= 0)
            {
                return Vectors.Of(products.Order, centre => used.Contains(centre) ? weights[used.IndexOf(centre)] / weights.Sum() : 0);
            }

            used.RemoveAt(Array.IndexOf(weights, weights.Min()));
        }
    }
}

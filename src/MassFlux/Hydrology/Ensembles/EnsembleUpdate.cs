using System.Numerics.Tensors;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>The increments K (y + v − Hx) with K = PHᵀ (HPHᵀ + R)⁻¹ (Forman et al. 2012, eqs. 2 and 3), where P is tapered.</summary>
/// <param name="weights">H for the sum of a cell's stores: a row for each basin.</param>
/// <param name="taper">Between the cells.</param>
internal sealed class EnsembleUpdate(Matrix weights, Matrix taper)
{
    /// <summary>Combinations of basins with less than this share of their own variances only repeat the others.</summary>
    private const double Redundant = 1e-6;

    /// <summary>The rows of a matrix less their mean.</summary>
    public static Matrix Anomalies(Matrix rows)
    {
        var departures = rows.Copy();
        double[] mean = Mean(rows);
        for (int i = 0; i < rows.Rows; i++)
        {
            departures.Row(i).AddScaled(mean, -1);
        }

        return departures;
    }

    public static double[] Mean(Matrix rows) => (Matrix.Of(1, rows.Rows, (_, _) => 1.0 / rows.Rows) * rows).Row(0).ToArray();

    /// <summary>Every matrix has a row for each member.</summary>
    /// <param name="states">The mean water over the window.</param>
    /// <param name="predicted">The basins' storage as it was observed.</param>
    public Matrix Increments(Matrix states, Matrix predicted, StorageObservation observation, RandomStream random)
    {
        int basins = weights.Rows;
        var crossCovariance = CrossCovariance(Anomalies(states));
        var projected = SumOfStores(crossCovariance) * weights.Transposed;
        var errors = SymmetricMatrix.Of(basins, (a, b) => observation.Covariance[a, b]);
        double[] variances = Vectors.Of(basins, b => projected[b, b] + errors[b, b]);
        double[] perSigma = Array.ConvertAll(variances, variance => variance > 0 ? 1 / Math.Sqrt(variance) : 0);
        var correlation = SymmetricMatrix.Of(basins, (a, b) => perSigma[a] * (projected[a, b] + errors[a, b]) * perSigma[b]);
        var inverse = Power(correlation, -1, Redundant);
        inverse.ScaleRows(perSigma);
        inverse.ScaleColumns(perSigma);

        // The perturbations v have no mean, so they spread the members without moving them (Burgers et al. 1998).
        var innovations = Anomalies(random.Normal(states.Rows, basins)) * Power(errors, 0.5, 0);
        innovations.Add(Matrix.Of(states.Rows, basins, (m, b) => observation.Values[b] - predicted[m, b]));
        return innovations * inverse * crossCovariance;
    }

    /// <summary>A matrix to a power, over the eigenvalues above a share of the largest.</summary>
    private static Matrix Power(SymmetricMatrix matrix, double exponent, double least)
    {
        var (values, vectors) = SymmetricEigen.Of(matrix);
        var scaled = vectors.Copy();
        scaled.ScaleColumns(Array.ConvertAll(values, value => value > least * values[0] ? Math.Pow(value, exponent) : 0));
        return scaled * vectors.Transposed;
    }

    /// <summary>HP, a row for each basin. Each cell sees a basin's storage through the taper around itself.</summary>
    private Matrix CrossCovariance(Matrix departures)
    {
        int cells = weights.Columns;
        var storage = SumOfStores(departures);
        var covariance = new Matrix(weights.Rows, departures.Columns);
        Workers.For(weights.Rows, basin =>
        {
            int from = weights.Row(basin).IndexOfAnyExcept(0);
            int count = weights.Row(basin).LastIndexOfAnyExcept(0) + 1 - from;
            var weighted = storage.ColumnRange(from, count).Copy();
            weighted.ScaleColumns(weights.Row(basin).Slice(from, count));
            var seen = weighted * taper.RowRange(from, count);
            for (int m = 0; m < departures.Rows; m++)
            {
                for (int first = 0; first < departures.Columns; first += cells)
                {
                    var store = covariance.Row(basin).Slice(first, cells);
                    TensorPrimitives.MultiplyAdd(departures.Row(m).Slice(first, cells), seen.Row(m), store, store);
                }
            }
        });
        covariance.Scale(1.0 / (departures.Rows - 1));
        return covariance;
    }

    private Matrix SumOfStores(Matrix water)
    {
        var sum = new Matrix(water.Rows, weights.Columns);
        for (int first = 0; first < water.Columns; first += sum.Columns)
        {
            sum.Add(water.ColumnRange(first, sum.Columns));
        }

        return sum;
    }
}

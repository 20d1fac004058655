using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Reduction;

/// <summary>
/// What may be wrong with the GIA that was removed. With several models it is their spread. With one, its rebound and its subsidence
/// may each be off by a fifth, which is the customary figure since Paulson et al. (2007).
/// </summary>
/// <param name="Rates">Of each model, the one that was removed first.</param>
internal sealed record GiaError(IReadOnlyList<GiaRates> Rates)
{
    /// <summary>That of a single model.</summary>
    public double RelativeError { get; init; } = 0.2;

    public Provenance Describe() => Provenance.None.With("gia_error", Rates.Count == 1
        ? FormattableString.Invariant($"{100 * RelativeError} % of the rebound and of the subsidence")
        : $"spread of {string.Join(", ", Rates.Select(rates => rates.Source))}");

    /// <summary>Independent errors of the trend, a map to a row.</summary>
    /// <param name="asWater">Turns fields, one to a column, into the maps that the estimator would make of them, one to a row.</param>
    public Matrix Maps(Harmonics harmonics, Func<Matrix, Matrix> asWater)
    {
        // TN-13 comes with its own GIA removed.
        double[] Field(GiaRates rates) => [.. harmonics.Terms.Select(term =>
            term.Degree < 2 || term.Degree > rates.PerYear.MaxDegree ? 0 : rates.PerYear[term.Degree, term.Order, term.IsSine])];
        var maps = asWater(Matrix.SideBySide([.. Rates.Select(Field).Select(Matrix.Column)]));
        if (maps.Rows == 1)
        {
            return Matrix.Of(2, maps.Columns, (sign, tile) => maps[0, tile] > 0 == (sign == 0) ? RelativeError * maps[0, tile] : 0);
        }

        double[] mean = Vectors.Of(maps.Columns, tile => maps.CopyColumn(tile).Average());
        return Matrix.Of(maps.Rows, maps.Columns, (model, tile) => (maps[model, tile] - mean[tile]) / Math.Sqrt(maps.Rows - 1));
    }
}

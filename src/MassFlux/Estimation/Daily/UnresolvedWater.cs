using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Daily;

/// <summary>The water that is too fine for the unknowns of a daily run, as far as its prior tells.</summary>
/// <param name="days">Of the run.</param>
internal sealed class UnresolvedWater(DailyPrior prior, Basis basis, int days)
{
    private readonly Dictionary<PriorTerm, double> typical = prior.Terms.ToDictionary(term => term, term => prior.Typical(term, days));

    /// <inheritdoc cref="ErrorSamples.Detail"/>
    public double[] Sigmas() =>
        basis is HarmonicBasis { Harmonics: var harmonics } ? Above(
            harmonics.MaxDegree, HarmonicSolution.CellsFor(harmonics)) : WithinTiles();

    /// <summary>
    /// For each tile that is shown, that of the water about the tile's mean. Two points of a square lie its side/√3 apart.
    /// </summary>
    private double[] WithinTiles() => Vectors.Of(basis.Shown, tile =>
        Sigma(tile, length => 1 - MaternCorrelation.At(Math.Sqrt(basis.Tiling.Tiles[tile].Area / 3) / length)));

    /// <summary>For each cell, that of the higher degrees. Matérn's spectrum has (1 + k²ℓ²)^(−5/2) of its variance above k.</summary>
    private double[] Above(int degree, Grid cells)
    {
        double wavenumber = (degree + 0.5) / Planet.Radius;
        double[] sigmas =
            Vectors.Of(basis.Tiling.Count, tile => Sigma(tile, length => Math.Pow(1 + Math.Pow(wavenumber * length, 2), -2.5)));
        var onCells = new double[cells.Count];
        new Regridding(basis.Tiling.Map, cells.ToMap(), cells.Count).Apply(sigmas, onCells);
        return onCells;
    }

    private double Sigma(int tile, Func<double, double> shareOfLength) => Math.Sqrt(prior.Terms
        .Where(term => term.Kind == basis.Domain.Kinds[tile])
        .Sum(term => term.Variance * typical[term] * Math.Pow(prior.ScaleOf(term, tile), 2) * shareOfLength(term.Length)));
}

using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Surface;

/// <summary>The error of a basin's mean that comes from water too fine for the solution's tiles or harmonics.</summary>
internal static class BasinDetail
{
    /// <param name="basins">For each, its area and the shares of that in the series' tiles.</param>
    public static double[] Sigmas(MassSeries series, (double Area, (int Tile, double Share)[] Tiles)[] basins)
    {
        if (series.Harmonic is { Errors.Detail: { } onCells } solution)
        {
            return OnHarmonics(solution, onCells, [.. basins.Select(basin => basin.Tiles)]);
        }

        return series.Errors.Detail is { } onTiles
            ? Array.ConvertAll(basins, basin => OnTiles(series.Tiling, onTiles, basin.Area, basin.Tiles))
            : new double[basins.Length];
    }

    /// <summary>Each cell of a map is a small basin, and so has this error too.</summary>
    /// <param name="toCells">From the series' tiles.</param>
    /// <param name="sigmas">Those of the solution in the cells, for an epoch.</param>
    public static Func<int, double[]> AddedTo(Func<int, double[]> sigmas, MassSeries series, Func<Regridding> toCells)
    {
        if ((series.Harmonic?.Errors ?? series.Errors).Detail is not { } detail)
        {
            return sigmas;
        }

        var cells = toCells();
        double[] ofCells = Vectors.Of(cells.TargetAreas.Length, cell =>
        {
            var (area, parts) = cells.CoveredPart(cell);
            return series.Harmonic is { } solution
                ? InCell(solution.Harmonics.MaxDegree, detail, area, parts)
                : OnTiles(series.Tiling, detail, area, parts);
        });
        return epoch => [.. sigmas(epoch).Zip(ofCells, double.Hypot)];
    }

    /// <summary>A square of area A keeps about exp(−k²A/12) of a wave's variance. The detail's RMS degree is 1.3 times the highest.</summary>
    private static double InCell(int maxDegree, double[] detail, double area, (int Tile, double Share)[] parts)
    {
        double wavenumber = 1.3 * maxDegree / Planet.Radius;
        return parts.Sum(part => part.Share * detail[part.Tile]) * Math.Exp(-wavenumber * wavenumber * area / 24);
    }

    /// <summary>
    /// Where the water slopes, the part f of a tile differs from the whole with the variance 1.5 (1 − f)² s². A border runs through about
    /// two tiles before the slope changes, which doubles that; but no mean errs more than its single points.
    /// </summary>
    private static double OnTiles(Tiling tiling, double[] detail, double area, (int Tile, double Share)[] parts)
    {
        double Outside((int Tile, double Share) part) => 1 - part.Share * area / tiling.Tiles[part.Tile].Area;
        double alongBorder = 3 * parts.Sum(part => Math.Pow(part.Share * detail[part.Tile] * Outside(part), 2));
        double ofPoints = parts.Sum(part => part.Share * Math.Pow(detail[part.Tile], 2));
        return Math.Sqrt(Math.Min(alongBorder, ofPoints));
    }

    /// <summary>The detail is taken to lie in the octave above the highest degree, with coefficients whose variance falls as n⁻⁵.</summary>
    private static double[] OnHarmonics(HarmonicSolution solution, double[] detail, (int Tile, double Share)[][] basins)
    {
        var above = new Harmonics(2 * solution.Harmonics.MaxDegree, solution.Harmonics.MaxDegree + 1);
        double total = above.Terms.Sum(term => Math.Pow(term.Degree, -5));
        double[] variances =
            [.. above.Terms.Select(term => Math.Pow(solution.Love.StokesPerMetre(term.Degree), 2) * Math.Pow(term.Degree, -5) / total)];
        var grid = new HarmonicGrid(above, solution.Love, solution.Cells);
        return Workers.Map(
            basins.Length, b => Math.Sqrt(grid.WeightsFor(basins[b].Select(part => (part.Tile, part.Share * detail[part.Tile])))
            .Zip(variances, (weight, variance) => weight * weight * variance)
            .Sum()));
    }
}

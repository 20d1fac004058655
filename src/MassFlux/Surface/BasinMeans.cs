using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Surface;

/// <summary>The means over many basins in one pass through the maps, which on a fine grid cost more to fetch than to average.</summary>
internal static class BasinMeans
{
    /// <summary>A tile counts with the area that it has inside.</summary>
    /// <exception cref="BadInputException">No tile lies in one of the basins.</exception>
    public static BasinSeries[] Of(MassSeries series, IReadOnlyList<Basin> basins)
    {
        var parts = Workers.Map(basins.Count, b => Shares(series.Tiling, ProductCells.Placed(basins[b], series)));
        Matrix Average(Matrix maps) => Matrix.Of(maps.Rows, basins.Count, (row, b) =>
        {
            double sum = 0;
            foreach (var (tile, share) in parts[b].Tiles)
            {
                sum += share * maps[row, tile];
            }

            return sum;
        });

        // On harmonics the same means are sums over the coefficients, which are far fewer than the cells.
        var weights = series.Harmonic is { } native
            ? Matrix.SideBySide(Array.ConvertAll(parts, part => Matrix.Column(native.OnCells.WeightsFor(part.Tiles))))
            : null;
        double[][] variances = series.NativeErrors.GroupVariances(weights is null ? Average : draws => draws * weights);
        var errors = series.Errors.ThroughAverages(Average, variances);
        Matrix Means(int k) => weights is null || series.OceanModel?.Heights is not null
            ? Average(series.Heights.RowRange(k, 1))
            : series.Harmonic!.Coefficients.RowRange(k, 1) * weights;
        var epochs = Enumerable.Range(0, series.Epochs.Count)
            .Select(k => (Heights: Means(k), Sigmas: errors(k)))
            .ToList();
        double[] detail = BasinDetail.Sigmas(series, basins, Array.ConvertAll(parts, part => part.Tiles));
        var inTime = BasinErrors.Of(series, Average, variances);
        var ofStores = series.Errors.StoreErrors.Select(Average).ToList();
        return [.. basins.Select((basin, b) => new BasinSeries(
            basin.Name,
            parts[b].Area,
            series.Epochs,
            epochs.ConvertAll(epoch => epoch.Heights[0, b]),
            epochs.ConvertAll(epoch => double.Hypot(epoch.Sigmas[b], detail[b])))
        {
            Errors = SeriesErrors.Unknown with
            {
                Solution = inTime?.Only(b),
                StoreEpochs = series.Epochs,
                StoreErrors = ofStores.ConvertAll(all => all.ColumnRange(b, 1).Copy()),
                Zero = series.Processing.BaselinePeriod?.Middle,
            },
        })];
    }

    /// <summary>
    /// Refuses to let a small part stand for a basin. Maps of the land alone, or of the sea, may still give that part of a box, and any
    /// maps may give their own land or ocean.
    /// </summary>
    /// <exception cref="BadInputException">The tiles have less than half of the basin, of its land and of its sea.</exception>
    public static void RequireMostOf(Basin basin, Tiling tiling)
    {
        const double Continent = 1e14;
        double area = basin.Area;
        double Cover(Footprint part) => part.Area > 0.1 * area ? tiling.AreasInside(part).Sum() / part.Area : 0;
        double cover = Cover(basin.Footprint);
        if (area < Continent
            && new[] { cover, Cover(basin.Footprint.Intersect(Regions.Land)), Cover(basin.Footprint.Except(Regions.Land)) }.Max() < 0.5)
        {
            throw new BadInputException(
                null, $"The maps cover only {cover:0.#%} of {basin.Name}", "Use maps that cover it, or give the covered part as a basin");
        }
    }

    private static (double Area, (int Tile, double Share)[] Tiles) Shares(Tiling tiling, Basin basin)
    {
        double[] inside = tiling.AreasInside(basin.Footprint);
        double area = inside.Sum();
        return area > 0
            ? (area, [.. Enumerable.Range(0, inside.Length).Where(tile => inside[tile] > 0).Select(tile => (tile, inside[tile] / area))])
            : throw new BadInputException(null, $"The basin '{basin.Name}' lies outside the result's tiles", "Check its outline");
    }
}

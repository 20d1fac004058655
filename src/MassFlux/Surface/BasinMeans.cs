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
        Matrix Average(Matrix maps) => MeansOf((maps.Rows, (row, tile) => maps[row, tile]));
        Matrix MeansOf((int Rows, Func<int, int, double> At) maps) => Matrix.Of(maps.Rows, basins.Count, (row, b) =>
        {
            double sum = 0;
            foreach (var (tile, share) in parts[b].Tiles)
            {
                sum += share * maps.At(row, tile);
            }

            return sum;
        });

        // On harmonics the same means are sums over the coefficients, which are far fewer than the cells.
        var weights = series.Harmonic is { } native
            ? Matrix.SideBySide(Array.ConvertAll(parts, part => Matrix.Column(native.OnCells.WeightsFor(part.Tiles))))
            : null;
        var shares = Array.ConvertAll(parts, part => part.Tiles);
        var groups = series.NativeErrors.Groups;
        var samples = new ErrorSamples(
            Workers.Map(groups.Count, g => weights is null ? MeansOf(StoredDraws.ElementsOf(groups, g)) : groups[g] * weights),
            series.Errors.Weights)
        {
            Modes = series.Errors.Modes,
        };
        BasinDetail.Widen(samples.Groups, series, basins, shares);
        double[][] variances = samples.GroupVariances(same => same);
        var errors = series.Errors.ThroughAverages(Average, variances);
        Matrix Means(int k) => weights is null || series.OceanModel?.Heights is not null
            ? Average(series.Heights.RowRange(k, 1))
            : series.Harmonic!.Coefficients.RowRange(k, 1) * weights;
        var epochs = Enumerable.Range(0, series.Epochs.Count)
            .Select(k => (Heights: Means(k), Sigmas: errors(k)))
            .ToList();
        double[] detail = BasinDetail.Sigmas(series, basins, shares);
        var inTime = BasinErrors.Of(series, Average, variances);
        var ofStores = series.Errors.StoreErrors.Select(Average).ToList();
        var ofGia = GiaBalance.TrendsOf(series) is { } trends ? Average(trends) : null;
        double OfSolution(int k, int b) =>
            Math.Sqrt(Math.Max(0, Math.Pow(epochs[k].Sigmas[b], 2) - ofStores.Sum(error => Math.Pow(error[k, b], 2))));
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
                Source = new SolutionDraws(series.Epochs, samples.OnTiles([b]), Vectors.Of(epochs.Count, k => OfSolution(k, b))),
                GiaTrends = ofGia?.CopyColumn(b) ?? [],
                StoreEpochs = series.Epochs,
                StoreErrors = ofStores.ConvertAll(all => all.ColumnRange(b, 1).Copy()),
                Zero = series.Processing.BaselinePeriod?.Middle,
            },
        })];
    }

    /// <summary>
    /// Whether the tiles have half of a basin, of its land or of its sea. So maps of the land alone, or of the sea, may give that part of a
    /// box. Any maps may give their own part of the whole land or ocean.
    /// </summary>
    public static bool CoverMostOf(Basin basin, Tiling tiling)
    {
        const double Continent = 1e14;
        double area = basin.Area;
        bool IsCovered(Footprint part) => part.Area > 0.1 * area && tiling.AreasInside(part).Sum() >= 0.5 * part.Area;
        return area >= Continent
            || IsCovered(basin.Footprint)
            || IsCovered(basin.Footprint.Intersect(Regions.Land))
            || IsCovered(basin.Footprint.Except(Regions.Land));
    }

    /// <summary>Refuses to let a small part stand for a basin.</summary>
    /// <exception cref="BadInputException">The tiles do not <see cref="CoverMostOf"/> it.</exception>
    public static void RequireMostOf(Basin basin, Tiling tiling)
    {
        if (!CoverMostOf(basin, tiling))
        {
            double cover = tiling.AreasInside(basin.Footprint).Sum() / basin.Area;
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

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>Another centre's maps as a mass series. Its tiles are the cells that have a value in every map.</summary>
internal static class GriddedProduct
{
    /// <summary>The sampling error of a sigma is 1/√(2 · draws), and each draw takes as much memory as two maps.</summary>
    private const int Draws = 64;

    /// <param name="sigmasOf">For a map, the sigmas that the product states; null if it states none.</param>
    /// <param name="masconNumbers">For each cell, the mascon that it is part of; null if the product does not say.</param>
    /// <param name="coast">That of the product's own land mask.</param>
    public static MassSeries ToSeries(
        WaterMaps maps, Func<int, double[]?> sigmasOf, Func<double[]?> masconNumbers, ProductCoast? coast = null)
    {
        var drawn = maps.Cells.ToMap();
        var (epochs, heights, sigmas) = Load(maps, sigmasOf);
        double[] areas = drawn.Areas(maps.Cells.Count);
        int[] cells = [.. Enumerable.Range(0, areas.Length).Where(cell => areas[cell] > 0 && heights.IsComplete(cell))];
        if (cells.Length == 0)
        {
            throw new BadInputException(maps.Source, "no cell has a value in every map", "Leave out the maps with holes");
        }

        var stated = sigmas is not null && cells.All(sigmas.IsComplete) ? sigmas.Over(cells) : null;
        double[]? mascons = stated is null ? null : masconNumbers();
        var errors = stated is null ? ErrorSamples.Unknown(epochs.Count, cells.Length) : Errors(stated, mascons, cells);
        var provenance = Provenance.None
            .With("inputs", maps.Source)
            .With("grid_degrees", maps.Cells.Step)
            .With("uncertainty", stated is null ? "none given for the product's cells" : "the product's own")
            .WithWarningIf(epochs.Count < maps.Epochs.Count, $"{maps.Epochs.Count - epochs.Count} maps are empty, and count as gaps.")
            .WithWarningIf(
                heights.PatchyCells > 0, $"{heights.PatchyCells} cells are left out, since only some of the maps have a value there.")
            .WithWarningIf(
                stated is not null && mascons is null,
                "The product does not say how its errors are correlated, so the sigma of a mean is an upper bound.");
        var holes = heights.PatchyCells > 0 ? Footprint.OfZones(drawn, heights.IsPatchy) : null;
        var ofCells = new ProductCells(maps.Source, coast, holes) { Emptiest = epochs[heights.Emptiest] };
        return new MassSeries(Tiles(maps.Cells, drawn, cells), epochs, heights.Over(cells), errors, LoveNumbers.HanWahr, provenance)
            .With(new Processing { IsProduct = true, Cells = ofCells, GridStep = maps.Cells.AsGrid()?.Step });
    }

    /// <summary>The maps that are not empty.</summary>
    private static (List<Epoch> Epochs, MapStack Heights, MapStack? Sigmas) Load(WaterMaps maps, Func<int, double[]?> sigmasOf)
    {
        var epochs = new List<Epoch>();
        var heights = new MapStack(maps);
        MapStack? sigmas = new(maps);
        for (int k = 0; k < maps.Epochs.Count; k++)
        {
            double[] map = maps.Read(k);
            if (Array.Exists(map, double.IsFinite))
            {
                epochs.Add(maps.Epochs[k]);
                heights.Add(map);
                sigmas = sigmas is not null && sigmasOf(k) is { } stated ? sigmas.Add(stated) : null;
            }
        }

        return (epochs, heights, sigmas);
    }

    private static Tiling Tiles(GridCells grid, ZoneMap drawn, int[] cells)
    {
        int[] tileOfCell = [.. Enumerable.Repeat(ZoneMap.None, grid.Count)];
        foreach (var (tile, cell) in cells.Index())
        {
            tileOfCell[cell] = tile;
        }

        int[] regions = [.. cells.Select(grid.Centre).Select(centre => Regions.BuiltIn.Map.ZoneAt(centre.Longitude, centre.Latitude))];
        return new(drawn.Renumber(cell => tileOfCell[cell]), regions, Regions.BuiltIn.Names);
    }

    /// <summary>
    /// Products state sigmas without correlations. The cells of a mascon share one error, and mascons are independent.
    /// Without mascons, all cells share one, which bounds the sigma of a mean from above.
    /// </summary>
    private static ErrorSamples Errors(IRows sigmas, double[]? mascons, int[] cells)
    {
        var typical = new double[cells.Length];
        var sizes = new double[sigmas.Rows];
        for (int k = 0; k < sigmas.Rows; k++)
        {
            double[] map = sigmas.RowRange(k, 1).Row(0).ToArray();
            typical.AsSpan().AddScaled(map, 1.0 / sigmas.Rows);
            sizes[k] = map.Average();
        }

        var draws = Matrix.Of(mascons is null ? 1 : Draws, cells.Length, (_, tile) => typical[tile]);
        if (mascons is not null)
        {
            var random = new RandomStream(1);
            foreach (var tiles in Enumerable.Range(0, cells.Length).GroupBy(tile => mascons[cells[tile]]))
            {
                for (int draw = 0; draw < Draws; draw++)
                {
                    int sign = random.Uniform() < 0.5 ? -1 : 1;
                    foreach (int tile in tiles)
                    {
                        draws[draw, tile] *= sign;
                    }
                }
            }
        }

        double usual = sizes.Average();
        return new([draws], Matrix.Of(sizes.Length, 1, (k, _) => usual > 0 ? sizes[k] / usual : 0)) { TileSigmas = sigmas };
    }
}

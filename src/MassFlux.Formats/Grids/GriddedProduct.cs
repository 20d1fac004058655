using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Formats.Grids;

/// <summary>Another centre's maps as a mass series. Its tiles are the cells that have a value in every map.</summary>
internal static class GriddedProduct
{
    /// <summary>The sampling error of a sigma is 1/√(2 · draws), and each draw takes as much memory as two maps.</summary>
    private const int Draws = 64;

    /// <param name="variables">Those to add up; none to let the files decide.</param>
    public static MassSeries Read(IReadOnlyList<InputFile> files, IReadOnlyList<string> variables)
    {
        using var grids = new WaterGrids(files, variables);
        var maps = grids.Maps;
        var record = new Provenance();
        if (!grids.IsDated)
        {
            throw new BadInputException(maps.Source, "the map has no date", "Give it a time axis");
        }

        record.Set("inputs", maps.Source);
        record.Set("variables", string.Join(" + ", grids.Variables));
        record.Set("grid_degrees", maps.Cells.Step);
        if (grids.IceCells > 0)
        {
            record.Warn($"{grids.IceCells} cells of ice are left out, since GLDAS piles up snow there without end.");
        }

        var drawn = maps.Cells.ToMap();
        var (kept, heights, sigmas) = Load(grids, record);
        double[] areas = drawn.Areas(maps.Cells.Count);
        int[] cells = [.. Enumerable.Range(0, areas.Length).Where(cell => areas[cell] > 0 && heights.IsComplete(cell))];
        if (cells.Length == 0)
        {
            throw new BadInputException(maps.Source, "no cell has a value in every map", "Leave out the maps with holes");
        }

        if (heights.PatchyCells > 0)
        {
            record.Warn($"{heights.PatchyCells} cells are left out, since only some of the maps have a value there.");
        }

        var errors = sigmas is not null && cells.All(sigmas.IsComplete)
            ? Errors(sigmas.Over(cells), grids.MasconNumbers(), cells, record)
            : ErrorSamples.Unknown(kept.Count, cells.Length);
        record.Set("uncertainty", errors.AreKnown ? "the product's own" : "none given for the product's cells");
        return new(Tiles(maps.Cells, drawn, cells), kept, heights.Over(cells), errors, LoveNumbers.HanWahr, record);
    }

    private static (List<Epoch> Epochs, MapStack Heights, MapStack? Sigmas) Load(WaterGrids grids, Provenance record)
    {
        var maps = grids.Maps;
        var epochs = new List<Epoch>();
        var heights = new MapStack(maps);
        var sigmas = (MapStack?)new MapStack(maps);
        for (int k = 0; k < maps.Epochs.Count; k++)
        {
            double[] map = maps.Read(k);
            if (Array.Exists(map, double.IsFinite))
            {
                epochs.Add(maps.Epochs[k]);
                heights.Add(map);
                sigmas = sigmas is not null && grids.Sigmas(k) is { } stated ? sigmas.Add(stated) : null;
            }
        }

        if (epochs.Count < maps.Epochs.Count)
        {
            record.Warn($"{maps.Epochs.Count - epochs.Count} maps are empty, and count as gaps.");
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
    private static ErrorSamples Errors(IRows sigmas, double[]? mascons, int[] cells, Provenance record)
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
        if (mascons is null)
        {
            record.Warn("The product does not say how its errors are correlated, so the sigma of a mean is an upper bound.");
        }
        else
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

using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// A NetCDF grid of whole numbers, as land masks and maps of basins are published. The cells of each positive number are a feature that
/// the number names.
/// </summary>
internal static class MaskFormat
{
    private const int MostNumbers = 10_000;

    /// <summary>Whether a NetCDF file has the shape of a mask, and is no water.</summary>
    public static bool IsOne(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        return OnlyMap(reader.Dataset) is { Dimensions.Length: 2 } map && map.MetresOfWater() is null;
    }

    public static List<Feature> Read(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        if (OnlyMap(reader.Dataset) is not { } only || new GridVariable(file, reader.Dataset, only) is not { Times: null or [_] } grid)
        {
            throw new BadInputException(
                file.Name, "this NetCDF file is no mask, which is one variable with one map", "Give an outline, or save the mask alone");
        }

        double[] values = Array.ConvertAll(grid.Map(0), value => value > 0 ? value : 0);
        if (!Array.TrueForAll(values, value => double.IsInteger(value) && value < int.MaxValue))
        {
            throw new BadInputException(file.Name, $"{only.Name} is no mask, since it has fractions", "Round it to 1 inside and 0 outside");
        }

        double[] numbers = [.. values.Distinct().Where(value => value != 0).Order()];
        Limits.Require(file.Name, numbers.Length, MostNumbers, "basins in the mask", "Keep only those that you need");
        var runs = new GridCells(grid.Longitudes.Edges, grid.Latitudes.Edges).ToMap()
            .Renumber(cell => values[cell] == 0 ? ZoneMap.None : Array.BinarySearch(numbers, values[cell]))
            .Runs.ToLookup(item => item.Run.Zone);
        return [.. runs.OrderBy(zone => zone.Key).Select(zone => new Feature(
            [.. zone.Select(item => Box(item.Row, item.Run))], [(only.Name, FormattableString.Invariant($"{numbers[zone.Key]}"))]))];
    }

    private static NetCdfVariable? OnlyMap(NetCdfDataset dataset) =>
        dataset.Variables.Where(variable => GridVariable.IsMap(dataset, variable)).ToList() is [var only] ? only : null;

    /// <summary>The points in the middle keep every side under half a circle, so that it cannot be taken the other way round.</summary>
    private static Polygon Box(int row, Run run)
    {
        double[] along = [.. Enumerable.Range(0, 4).Select(i => double.Lerp(run.West, run.East, i / 3.0) / Raster.UnitsPerDegree)];
        var south = along.Select(longitude => new Place(longitude, Raster.Latitude(row)));
        var north = along.Reverse().Select(longitude => new Place(longitude, Raster.Latitude(row + 1)));
        return new([[.. south, .. north]]);
    }
}

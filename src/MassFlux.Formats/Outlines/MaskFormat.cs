using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Formats.Outlines;

/// <summary>A NetCDF grid of whole numbers, as land masks and maps of basins are published.</summary>
internal static class MaskFormat
{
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
                file.Name,
                "this NetCDF file is not a mask, which must be one variable with one map",
                "Give an outline, or save the mask alone");
        }

        double[] values = grid.Map(0);
        var (across, up) = (grid.Longitudes.Edges, grid.Latitudes.Edges);
        int columns = across.Length - 1;
        var cells = new MaskCells(file, only.Name, MaskCells.WithinPoles);
        for (int row = 0; row < up.Length - 1; row++)
        {
            cells.AddRow(values.AsSpan(row * columns, columns), across, up[row], up[row + 1]);
        }

        return cells.AsFeatures();
    }

    private static NetCdfVariable? OnlyMap(NetCdfDataset dataset) =>
        dataset.Variables.Where(variable => GridVariable.IsMap(dataset, variable)).ToList() is [var only] ? only : null;
}

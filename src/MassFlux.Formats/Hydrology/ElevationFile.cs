using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Land;

namespace MassFlux.Formats.Hydrology;

/// <summary>A user's own elevations: one map in NetCDF, in metres.</summary>
internal static class ElevationFile
{
    public static ElevationModel Read(InputFile file)
    {
        FileFormat.Require(file, "a map of elevations in NetCDF", FileFormat.NetCdf, FileFormat.NetCdf4);
        using var reader = INetCdfReader.Open(file);
        var maps = reader.Dataset.Variables.Where(variable => GridVariable.IsMap(reader.Dataset, variable)).ToList();
        static bool IsInMetres(NetCdfVariable map) =>
            map.Units().ToLowerInvariant() is "" or "m" or "meter" or "meters" or "metre" or "metres";
        var chosen = maps.FindAll(IsInMetres) is [var only]
            ? only
            : throw new BadInputException(
                file.Name, "the file must hold exactly one map in metres", "Keep only the elevations, with the units m");
        var grid = new GridVariable(file, reader.Dataset, chosen);
        double[] heights = grid.Map(0);
        if (Array.Exists(heights, height => height > LandParameter.Elevation.Most))
        {
            throw new BadInputException(
                file.Name, $"{chosen.Name} is higher than any mountain", "Give metres, and declare the mark for no value");
        }

        double[] east = grid.Longitudes.Edges;
        double[] north = grid.Latitudes.Edges;
        static int Place(double[] edges, double at) => Array.BinarySearch(edges, at) is var found && found < 0 ? ~found - 1 : found;
        return new(file.Name, north[1] - north[0], (longitude, latitude) =>
        {
            int column = Place(east, east[0] + ((longitude - east[0]) % 360 + 360) % 360);
            int row = Place(north, latitude);
            double height = column < east.Length - 1 && row >= 0 && row < north.Length - 1
                ? Math.Max(0, heights[row * (east.Length - 1) + column])
                : double.NaN;
            return new(height, 0, height);
        });
    }
}

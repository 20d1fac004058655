using System.CommandLine;
using MassFlux.Analysis;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that turn maps into series at points or over basins, which series and compare share.</summary>
internal static class PlaceFlags
{
    public const string GadHelp = "Add these GAD files to the maps, which gives ocean bottom pressure";

    public const string BasinHelp =
        "Choose a basin by a name from massflux basins (amazon, country:india), a whole kind (rivers), a box (WEST,EAST,SOUTH,NORTH) "
        + "or an outline file. Each feature of a file is a basin, FILE:NAME joins those that match NAME, and A+B joins two basins";

    public static Option<string[]> Without() => Flags.Many("--without", "BASIN", "Cut these basins out of every chosen basin");

    public static Option<Station[]> Points() => Places("--point", "Take the series of the tile at this longitude and latitude, in degrees");

    public static Option<Station?> Place(string name, string description) =>
        Flags.Parsed<Station?>(name, "LON,LAT", description, ParsePoint);

    public static Option<Station[]> Places(string name, string description) => Flags.Repeated(name, "LON,LAT", description, ParsePoint);

    /// <summary>It is named as 60W 3S, since a spreadsheet would take -60,-3 for a formula.</summary>
    private static Station ParsePoint(string text)
    {
        if (Flags.NumbersIn(text) is not [>= -360 and <= 360 and var longitude, >= -90 and <= 90 and var latitude])
        {
            throw new FormatException($"'{text}' is not a longitude and a latitude, such as -60,-3.");
        }

        double east = Math.IEEERemainder(longitude, 360);
        return new(
            $"{Math.Abs(east):0.####}{(east < 0 ? 'W' : 'E')} {Math.Abs(latitude):0.####}{(latitude < 0 ? 'S' : 'N')}", east, latitude);
    }
}

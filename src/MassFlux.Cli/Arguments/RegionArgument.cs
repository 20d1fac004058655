using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The value of --region: WEST,EAST,SOUTH,NORTH in degrees, or anything that --basin takes, with its features joined.</summary>
internal static class RegionArgument
{
    public static Footprint Parse(string text)
    {
        if (!IsBox(text))
        {
            var parts = OutlineFiles.ReadBasins(text).Select(basin => basin.Footprint);
            return parts.Aggregate((all, next) => all.Union(next));
        }

        if (BoxProblem(text) is { } problem)
        {
            throw new BadInputException("--region", problem, "Write, say, -90,-30,-60,20");
        }

        double[] edges = Edges(text);
        return Footprint.Box(edges[0], edges[1], edges[2], edges[3]);
    }

    /// <summary>The outline file that the text refers to, if any.</summary>
    public static string? FileOf(string text) => IsBox(text) ? null : OutlineFiles.FileOf(text);

    /// <summary>What is wrong with a text that is meant as a box; null for a sound box and for any other text.</summary>
    public static string? BoxProblem(string text)
    {
        if (!IsBox(text))
        {
            return null;
        }

        double[] edges = Edges(text);
        if (edges is not [var west, var east, var south, var north] || edges.Any(double.IsNaN))
        {
            return $"'{text}' is not the four numbers WEST,EAST,SOUTH,NORTH";
        }

        if (west is < -360 or > 360 || east is < -360 or > 360 || west == east || east - west is > 360 or <= -360)
        {
            return $"'{text}' does not begin with two longitudes, WEST,EAST, that are between 0 and 360 degrees apart";
        }

        return south < -90 || north > 90 || Raster.RowFrom(north) <= Raster.RowFrom(south)
            ? $"'{text}' does not end with two latitudes, SOUTH,NORTH, that rise between -90 and 90"
            : null;
    }

    private static bool IsBox(string text) =>
        !Path.Exists(text) && text.All(letter => char.IsAsciiDigit(letter) || letter is ',' or '.' or '-' or '+' or ' ' or '/');

    private static double[] Edges(string text) => Flags.NumbersIn(text.Replace('/', ','));
}

using System.Globalization;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>A box as WEST,EAST,SOUTH,NORTH in degrees.</summary>
internal static class BoxText
{
    /// <summary>Whether a text is meant as a box.</summary>
    public static bool IsOne(string text) =>
        !Path.Exists(text) && text.All(letter => char.IsAsciiDigit(letter) || letter is ',' or '.' or '-' or '+' or ' ' or '/');

    /// <summary>What is wrong with a text that is meant as a box; null for a sound box and for any other text.</summary>
    public static string? Problem(string text)
    {
        if (!IsOne(text))
        {
            return null;
        }

        double[] edges = Edges(text);
        if (edges is not [var west, var east, var south, var north] || edges.Any(double.IsNaN))
        {
            return $"'{text}' is not the four numbers WEST,EAST,SOUTH,NORTH";
        }

        if (west is < -360 or > 360 || east is < -360 or > 360 || Math.Abs(east - west) < 1e-5 || east - west is > 360 or <= -360)
        {
            return $"'{text}' does not begin with two longitudes, WEST,EAST, that are between 0 and 360 degrees apart";
        }

        return south < -90 || north > 90 || Raster.RowFrom(north) <= Raster.RowFrom(south)
            ? $"'{text}' does not end with two latitudes, SOUTH,NORTH, that rise between -90 and 90"
            : null;
    }

    /// <summary>It is named as 90W 30W 60S 20N, since a spreadsheet would take -90,-30 for a formula.</summary>
    public static Basin Read(string text)
    {
        if (Problem(text) is { } problem)
        {
            throw new BadInputException(null, problem, "Write a box like -90,-30,-60,20");
        }

        static string Angle(double degrees, char positive, char negative) =>
            FormattableString.Invariant($"{Math.Abs(degrees):0.####}{(degrees < 0 ? negative : positive)}");
        double[] edges = Edges(text);
        string name = string.Join(' ', edges.Select((edge, i) => i < 2 ? Angle(edge, 'E', 'W') : Angle(edge, 'N', 'S')));
        return new(name, Footprint.Box(edges[0], edges[1], edges[2], edges[3]));
    }

    private static double[] Edges(string text) => Array.ConvertAll(
        text.Split(',', '/'),
        part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double edge) ? edge : double.NaN);
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace MassFlux.Formats.Outlines;

/// <summary>The nodes of a reference system in OGC's or Esri's well-known text, version 1, in the order in which they stand.</summary>
internal sealed partial class WellKnownText
{
    private readonly List<(string Kind, string Name, double[] Numbers)> nodes;

    /// <param name="source">What messages call it.</param>
    public WellKnownText(string text, string source)
    {
        if (text.Count('[') != text.Count(']'))
        {
            throw new BadInputException(source, "the projection is cut off", "Copy the outline's parts together again");
        }

        static double Parse(Capture number) => double.Parse(number.Value, CultureInfo.InvariantCulture);
        nodes = [.. Node().Matches(text).Select(match =>
            (match.Groups[1].Value.ToUpperInvariant(), match.Groups[2].Value, match.Groups[3].Captures.Select(Parse).ToArray()))];
    }

    public string Name => nodes.FirstOrDefault().Name ?? "unnamed";

    public bool IsProjected => nodes.Exists(node => node.Kind is "PROJCS" or "PROJCRS");

    public string Method => nodes.Find(node => node.Kind is "PROJECTION" or "METHOD").Name ?? "unnamed";

    /// <summary>The radius in metres, and the inverse flattening or zero; null if there is none.</summary>
    public (double Radius, double InverseFlattening)? Spheroid =>
        nodes.Find(node => node.Kind == "SPHEROID").Numbers is [> 0 and var radius, var inverse, ..] ? (radius, inverse) : null;

    /// <summary>In one unit of the angles. The first unit is that of the geographic system, if it is small enough to be an angle.</summary>
    public double Degrees => nodes.Find(node => node.Kind is "UNIT" or "ANGLEUNIT").Numbers is [> 0 and < 0.1 and var radians, ..]
        ? Math.Round(double.RadiansToDegrees(radians), 9)
        : 1;

    /// <summary>In one unit of a projection's coordinates.</summary>
    public double Metres => nodes.FindLast(node => node.Kind == "UNIT").Numbers is [>= 0.1 and var metres, ..] ? metres : 1;

    /// <summary>Degrees east of Greenwich. Writers differ on the unit only where it is not the degree, which is at Paris.</summary>
    public double PrimeMeridian => nodes.Find(node => node.Kind == "PRIMEM") is (_, { } name, [var longitude, ..])
        ? name.StartsWith("Paris", StringComparison.OrdinalIgnoreCase) ? 2.33722917 : longitude
        : 0;

    /// <summary>The first of some parameters that it has, as it stands.</summary>
    public double? Parameter(params string[] names) => names
        .Select(name => nodes.Find(node => node.Kind == "PARAMETER" && node.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Numbers)
        .FirstOrDefault(numbers => numbers is [_, ..])?[0];

    /// <summary>The same in degrees.</summary>
    public double? Angle(params string[] names) => Parameter(names) * Degrees;

    [GeneratedRegex("""(\w+)\s*\[\s*"([^"]*)"(?:\s*,\s*([-+]?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?))*""")]
    private static partial Regex Node();
}

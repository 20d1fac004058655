using System.Globalization;
using System.Text.RegularExpressions;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// The horizontal part of a reference system in OGC's or Esri's well-known text, version 1 or 2. A unit belongs to the node that holds
/// it, so that of a compound system's heights plays no part.
/// </summary>
internal sealed partial class WellKnownText
{
    private readonly Node horizontal;
    private readonly Node geographic;

    /// <param name="source">What messages call it.</param>
    public WellKnownText(string text, string source)
    {
        var nodes = Parse(text)
            ?? throw new BadInputException(source, "the projection is cut off", "Copy the outline's parts together again");
        var none = new Node("", "unnamed", Parent: null);
        geographic = nodes.Find(node => node.Kind is "GEOGCS" or "GEOGCRS" or "BASEGEOGCRS" or "GEODCRS" or "BASEGEODCRS") ?? none;
        horizontal = nodes.Find(node => node.Kind is "PROJCS" or "PROJCRS") ?? geographic;
    }

    public string Name => horizontal.Name;

    public bool IsProjected => horizontal.Kind is "PROJCS" or "PROJCRS";

    public string Method => (horizontal.Child("PROJECTION") ?? Conversion.Child("METHOD"))?.Name ?? "unnamed";

    /// <summary>The radius in metres, and the inverse flattening or zero; null if there is none.</summary>
    public (double Radius, double InverseFlattening)? Spheroid =>
        geographic.Child("DATUM", "ENSEMBLE")?.Child("SPHEROID", "ELLIPSOID") is { Numbers: [> 0 and var radius, var inverse, ..] } figure
            ? (radius * (figure.Unit ?? 1), inverse)
            : null;

    /// <summary>In one unit of the geographic system's angles.</summary>
    public double Degrees => DegreesIn(geographic.Unit) ?? 1;

    /// <summary>In one unit of a projection's coordinates.</summary>
    public double Metres => horizontal.Unit ?? 1;

    /// <summary>Degrees east of Greenwich. Writers differ on the unit only where it is not the degree, which is at Paris.</summary>
    public double PrimeMeridian => geographic.Child("PRIMEM") is { Name: var name, Numbers: [var longitude, ..] }
        ? name.StartsWith("Paris", StringComparison.OrdinalIgnoreCase) ? 2.33722917 : longitude
        : 0;

    /// <summary>The node that holds the parameters.</summary>
    private Node Conversion => horizontal.Child("CONVERSION") ?? horizontal;

    /// <summary>The first of some parameters that it has, as it stands. Only the letters and digits of a name count.</summary>
    public double? Parameter(params string[] names) => Find(names)?.Numbers[0];

    /// <summary>The same in degrees.</summary>
    public double? Angle(params string[] names) => Find(names) is { } angle ? angle.Numbers[0] * (DegreesIn(angle.Unit) ?? Degrees) : null;

    /// <summary>The same in metres.</summary>
    public double? Length(params string[] names) => Find(names) is { } length ? length.Numbers[0] * (length.Unit ?? Metres) : null;

    private static double? DegreesIn(double? radians) => radians is < 0.1 ? Math.Round(double.RadiansToDegrees(radians.Value), 9) : null;

    /// <summary>All nodes in the order in which they stand; null if the brackets do not match.</summary>
    private static List<Node>? Parse(string text)
    {
        var nodes = new List<Node>();
        Node? open = null;
        foreach (Match token in Token().Matches(text))
        {
            if (token.Groups["kind"].Success)
            {
                open = new(token.Groups["kind"].Value.ToUpperInvariant(), token.Groups["name"].Value, open);
                open.Parent?.Children.Add(open);
                nodes.Add(open);
            }
            else if (token.Groups["number"].Success)
            {
                open?.Numbers.Add(double.Parse(token.Value, CultureInfo.InvariantCulture));
            }
            else if (token.Value == "]")
            {
                if (open is null)
                {
                    return null;
                }

                open = open.Parent;
            }
        }

        return open is null ? nodes : null;
    }

    [GeneratedRegex("""(?<kind>\b\w+)\s*\[\s*("(?<name>[^"]*)")?|"[^"]*"|(?<number>[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?)|\]""")]
    private static partial Regex Token();

    private Node? Find(string[] names) => (
        from name in names
        from node in Conversion.Children
        where node is { Kind: "PARAMETER", Numbers.Count: > 0 } && NameKeys.Of(node.Name) == NameKeys.Of(name)
        select node).FirstOrDefault();

    private sealed record Node(string Kind, string Name, Node? Parent)
    {
        public List<double> Numbers { get; } = [];

        public List<Node> Children { get; } = [];

        /// <summary>In metres or radians. The second version may give it with each axis.</summary>
        public double? Unit => (OwnUnit ?? Child("AXIS")?.OwnUnit)?.Numbers is [> 0 and var size, ..] ? size : null;

        private Node? OwnUnit => Child("UNIT", "LENGTHUNIT", "ANGLEUNIT");

        public Node? Child(params string[] kinds) => Children.Find(child => kinds.Contains(child.Kind));
    }
}

using System.Text.RegularExpressions;
using System.Xml.Linq;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>The polygons of the placemarks in KML, as Google Earth saves them. A .kmz is a zip archive with such a file.</summary>
internal static partial class KmlFormat
{
    public static List<Feature> Read(InputFile file) => [.. Inside(XmlFile.Read(file), "Placemark").Select(placemark => new Feature(
        [.. Inside(placemark, "Polygon")
            .Select(polygon => new Polygon([.. Inside(polygon, "coordinates").Select(ring => Ring(ring, file))]))],
        [
            .. Inside(placemark, "name").Select(name => ("name", name.Value.Trim())),
            .. Inside(placemark, "Data", "SimpleData").Select(data => (data.Attribute("name")?.Value ?? "", data.Value.Trim())),
        ]))];

    /// <summary>The namespace differs between versions.</summary>
    private static IEnumerable<XElement> Inside(XElement element, params string[] names) =>
        element.Descendants().Where(inner => names.Contains(inner.Name.LocalName, StringComparer.OrdinalIgnoreCase));

    private static Place[] Ring(XElement coordinates, InputFile file) => Array.ConvertAll(
        Comma().Replace(coordinates.Value, ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
        point => Array.ConvertAll(point.Split(','), word => NumberSpellings.OrNaN(word)) is { Length: 2 or 3 } numbers
            && numbers.All(double.IsFinite)
            ? new Place(numbers[0], numbers[1])
            : throw new BadInputException(
                file.Name, $"{Quoting.Quoted(point)} is not a longitude,latitude pair", "Export the outline again"));

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex Comma();
}

using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>Reads an outline file of any format, and names its features.</summary>
internal static class Features
{
    /// <summary>Those that enclose something. Features of one name make up one basin.</summary>
    public static List<(string Name, Feature Feature)> Read(InputFile file)
    {
        var format = FileFormat.Require(
            file, "an outline", FileFormat.GeoJson, FileFormat.Shapefile, FileFormat.Bln, FileFormat.GeoPackage, FileFormat.Kml,
            FileFormat.NetCdf, FileFormat.NetCdf4);
        var features = format == FileFormat.GeoJson ? GeoJsonFormat.Read(file)
            : format == FileFormat.Bln ? BlnFormat.Read(file)
            : format == FileFormat.Shapefile ? ShapefileFormat.Read(file)
            : format == FileFormat.GeoPackage ? GeoPackageFormat.Read(file)
            : format == FileFormat.Kml ? KmlFormat.Read(file)
            : MaskFormat.Read(file);
        features.RemoveAll(feature => feature.Polygons.Count == 0);
        return [.. Names(features, file.Stem).Zip(features)];
    }

    /// <summary>
    /// An attribute called name wins; then one with "name" in its key that tells the features apart; then any that does, a measure last.
    /// </summary>
    private static IEnumerable<string> Names(List<Feature> features, string stem)
    {
        string?[] Column(string key) => [.. features.Select(feature => feature.Attributes.FirstOrDefault(item => item.Key == key).Value)];
        bool TellsApart(string key) => Column(key).Where(value => !string.IsNullOrWhiteSpace(value)).Distinct().Count() == features.Count;
        bool HasFractions(string key) =>
            Column(key).Any(value => NumberSpellings.TryParse(value, out double number) && !double.IsInteger(number));
        static bool MentionsName(string key) => key.Contains("name", StringComparison.OrdinalIgnoreCase);

        string? label = features.SelectMany(feature => feature.Attributes)
            .FirstOrDefault(item => item.Key.Equals("name", StringComparison.OrdinalIgnoreCase) && item.Value.Trim() != "").Key;
        label ??= features.Take(1).SelectMany(feature => feature.Attributes.Select(item => item.Key))
            .Where(TellsApart)
            .OrderBy(key => !MentionsName(key))
            .ThenBy(HasFractions)
            .FirstOrDefault(key => features.Count > 1 || MentionsName(key));

        string?[] names = label is null ? new string?[features.Count] : Column(label);
        string Numbered(int i) => features.Count == 1 ? stem : $"{stem}-{i + 1}";
        return names.Select((name, i) => string.IsNullOrWhiteSpace(name) ? Numbered(i) : name);
    }
}

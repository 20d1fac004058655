using MassFlux.Formats.Files;

namespace MassFlux.Formats.Outlines;

/// <summary>Reads an outline file of any format, and names its features.</summary>
internal static class Features
{
    /// <summary>Those that enclose something. Features of one name make up one basin.</summary>
    public static List<(string Name, Feature Feature)> Read(InputFile file)
    {
        var format = FileFormat.Require(
            file, "an outline", FileFormat.GeoJson, FileFormat.Shapefile, FileFormat.Bln, FileFormat.NetCdf, FileFormat.NetCdf4);
        var features = format == FileFormat.GeoJson ? GeoJsonFormat.Read(file)
            : format == FileFormat.Bln ? BlnFormat.Read(file)
            : format == FileFormat.Shapefile ? ShapefileFormat.Read(file)
            : MaskFormat.Read(file);
        features.RemoveAll(feature => feature.Polygons.Count == 0);
        return [.. Names(features, file.Stem).Zip(features)];
    }

    /// <summary>An attribute called name wins; then one with "name" in its key that tells the features apart; then any that does.</summary>
    private static IEnumerable<string> Names(List<Feature> features, string stem)
    {
        string?[] Column(string key) => [.. features.Select(feature => feature.Attributes.FirstOrDefault(item => item.Key == key).Value)];
        var keys = features.Take(1).SelectMany(feature => feature.Attributes.Select(item => item.Key))
            .Where(key => !Column(key).Any(string.IsNullOrWhiteSpace))
            .ToList();
        string? label = keys.Find(key => key.Equals("name", StringComparison.OrdinalIgnoreCase))
            ?? keys.Where(key => Column(key).Distinct().Count() == features.Count)
                .OrderBy(key => !key.Contains("name", StringComparison.OrdinalIgnoreCase))
                .FirstOrDefault(key => features.Count > 1 || key.Contains("name", StringComparison.OrdinalIgnoreCase));
        return label is null ? features.Select((_, i) => features.Count == 1 ? stem : $"{stem}-{i + 1}") : Column(label)!;
    }
}

using MassFlux.Formats.Files;

namespace MassFlux.Formats.Outlines;

/// <param name="Name">No other feature of its file has it.</param>
/// <param name="Label">What the file calls it, and perhaps others too.</param>
internal sealed record NamedFeature(InputFile File, string Name, string Label, Feature Feature);

/// <summary>Reads an outline file of any format, and names its features.</summary>
internal static class Features
{
    private static readonly Dictionary<FileFormat, Func<InputFile, List<Feature>>> Readers = new()
    {
        [FileFormat.GeoJson] = GeoJsonFormat.Read,
        [FileFormat.Shapefile] = ShapefileFormat.Read,
        [FileFormat.GeoPackage] = GeoPackageFormat.Read,
        [FileFormat.Kml] = KmlFormat.Read,
        [FileFormat.Bln] = BlnFormat.Read,
        [FileFormat.Corners] = CornersFormat.Read,
        [FileFormat.GeoTiff] = TiffMaskFormat.Read,
        [FileFormat.NetCdf] = MaskFormat.Read,
        [FileFormat.NetCdf4] = MaskFormat.Read,
    };

    /// <summary>Those that enclose something.</summary>
    public static List<NamedFeature> Read(InputFile file)
    {
        const string Wanted = "an outline (GeoJSON, a shapefile, a GeoPackage, KML, .bln, a mask, or just the two columns lon,lat)";
        var features = Readers[FileFormat.Require(file, Wanted, [.. Readers.Keys])](file);
        features.RemoveAll(feature => feature.Polygons.Count == 0);
        string[] labels = FeatureNames.Labels(features, file.Stem);
        string[] names = FeatureNames.Distinct(labels);
        return [.. features.Select((feature, i) => new NamedFeature(file, names[i], labels[i], feature))];
    }
}

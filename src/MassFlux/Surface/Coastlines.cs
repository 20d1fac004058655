using System.IO.Compression;

namespace MassFlux.Surface;

/// <summary>
/// Natural Earth's outlines at 1:50 million. The project MassFlux.Coastlines derives the resource and defines its layout.
/// </summary>
internal static class Coastlines
{
    private static readonly Polygon[][] Layers = Load();

    /// <summary>Without floating ice shelves. The Caspian Sea is a hole.</summary>
    public static IReadOnlyList<Polygon> Land => Layers[0];

    public static IReadOnlyList<Polygon> Greenland => Layers[1];

    private static Polygon[][] Load()
    {
        using var resource = typeof(Coastlines).Assembly.GetManifestResourceStream("coastlines.gz")!;
        using var reader = new BinaryReader(new BufferedStream(new GZipStream(resource, CompressionMode.Decompress)));
        T[] Several<T>(Func<T> one) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => one())];
        return Several(() => Several(() => new Polygon(Several(() =>
            Several(() => new Place(reader.ReadInt16() / 100.0, reader.ReadInt16() / 100.0))))));
    }
}

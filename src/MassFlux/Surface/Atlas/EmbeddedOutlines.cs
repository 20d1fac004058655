using System.IO.Compression;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>Reads a resource of outlines. The project MassFlux.Coastlines defines the layout.</summary>
internal sealed class EmbeddedOutlines(string resource) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(
        new GZipStream(typeof(EmbeddedOutlines).Assembly.GetManifestResourceStream(resource)!, CompressionMode.Decompress)));

    public T[] List<T>(Func<T> one) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => one())];

    public Polygon[] Layer() => List(() => new Polygon(List(() => List(Place))));

    public string Name() => reader.ReadString();

    public void Dispose() => reader.Dispose();

    private Place Place() => new(reader.ReadInt16() / 100.0, reader.ReadInt16() / 100.0);
}

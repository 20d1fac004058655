using System.IO.Compression;
using System.Runtime.InteropServices;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>Reads a resource of outlines. The project MassFlux.Coastlines defines the layout.</summary>
internal sealed class EmbeddedOutlines(string resource) : IDisposable
{
    private readonly BinaryReader reader = new(new BufferedStream(
        new GZipStream(typeof(EmbeddedOutlines).Assembly.GetManifestResourceStream(resource)!, CompressionMode.Decompress)));

    public T[] List<T>(Func<T> one) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => one())];

    public Polygon[] Layer() => List(() => new Polygon(List(Ring)));

    public string Name() => reader.ReadString();

    public void Dispose() => reader.Dispose();

    /// <summary>Longitudes and latitudes in turn, in hundredths of a degree.</summary>
    private Place[] Ring()
    {
        var ring = new Place[reader.ReadInt32()];
        var numbers = MemoryMarshal.Cast<byte, short>(reader.ReadBytes(2 * sizeof(short) * ring.Length));
        for (int i = 0; i < ring.Length; i++)
        {
            ring[i] = new(numbers[2 * i] / 100.0, numbers[2 * i + 1] / 100.0);
        }

        return ring;
    }
}

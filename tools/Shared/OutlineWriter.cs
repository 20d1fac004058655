using System.IO.Compression;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface;

/// <summary>Writes what <see cref="EmbeddedOutlines"/> reads.</summary>
internal sealed class OutlineWriter(string path) : IDisposable
{
    private readonly BinaryWriter writer = new(new GZipStream(File.Create(path), CompressionLevel.SmallestSize));

    public void List<T>(IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void Layer(IReadOnlyList<Polygon> layer) => List(layer, polygon => List(polygon.Rings, ring => List(ring, Place)));

    public void Name(string name) => writer.Write(name);

    public void Dispose() => writer.Dispose();

    private void Place(Place place)
    {
        writer.Write(checked((short)Math.Round(100 * place.Longitude)));
        writer.Write(checked((short)Math.Round(100 * place.Latitude)));
    }
}

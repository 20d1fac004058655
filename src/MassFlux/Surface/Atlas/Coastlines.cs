using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>
/// Natural Earth's outlines at 1:50 million. The project MassFlux.Coastlines derives the resource.
/// </summary>
internal static class Coastlines
{
    private static readonly Polygon[][] Layers = Load();

    /// <summary>Without floating ice shelves. The Caspian Sea is a hole.</summary>
    public static IReadOnlyList<Polygon> Land => Layers[0];

    public static IReadOnlyList<Polygon> Greenland => Layers[1];

    private static Polygon[][] Load()
    {
        using var outlines = new EmbeddedOutlines("coastlines.gz");
        return outlines.List(outlines.Layer);
    }
}

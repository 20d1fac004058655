using System.Text.Json.Nodes;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Maps;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>One of the views that a page's map switches between.</summary>
/// <param name="Frame">Inside its labels.</param>
internal sealed record PageView(string Name, MapView View, Box Frame)
{
    private const double PixelsPerUnit = 2;

    /// <summary>The given view; for the globe, the poles too.</summary>
    /// <param name="width">With the labels.</param>
    public static PageView[] For(MapView view, double width) => view.IsRegional
        ? [Of("Region", view, width)]
        : [Of("Globe", view, width), Of("Arctic", MapView.Polar(north: true), width), Of("Antarctic", MapView.Polar(north: false), width)];

    /// <summary>With the labels.</summary>
    public Point Size => View.IsRegional ? new(Frame.Right + MapLines.BottomRoom, Frame.Bottom + MapLines.BottomRoom) : new(
        Frame.Right + 1, Frame.Bottom + 1);

    /// <param name="mustShow">Whether it is an error that no zone is in view.</param>
    public ZonePixels Pixels(ZoneMap map, bool mustShow = false) =>
        mustShow ? View.Pixels(map, (int)(PixelsPerUnit * Frame.Width)) : View.Sample(map, (int)(PixelsPerUnit * Frame.Width));

    /// <summary>Coasts, graticule and labels.</summary>
    public string Lines()
    {
        using var lines = new StringWriter();
        SvgCanvas.Draw(lines, Size.X, Size.Y, new MapLines(View, Frame).Draw);
        return lines.ToString();
    }

    public JsonObject ToJson(ZonePixels cells, ZoneMap basins) => new()
    {
        ["name"] = Name,
        ["projection"] = View.Projection.Name,
        ["frame"] = Json.List([Frame.Left / Size.X, Frame.Top / Size.Y, Frame.Width / Size.X, Frame.Height / Size.Y]),
        ["pixels"] = RunsOf(cells),
        ["basins"] = RunsOf(Pixels(basins)),
    };

    private static PageView Of(string name, MapView view, double width)
    {
        double margin = view.IsRegional ? MapLines.LeftRoom : 1;
        return new(name, view, view.FrameIn(new(0, 1, width - margin, 520)) with { Left = margin });
    }

    /// <summary>In pairs: the change of zone, and the number of pixels.</summary>
    private static JsonObject RunsOf(ZonePixels pixels)
    {
        var runs = new List<int>();
        int last = 0;
        foreach (var (zone, length) in pixels.Runs())
        {
            runs.AddRange([zone - last, length]);
            last = zone;
        }

        return new() { ["width"] = pixels.Width, ["height"] = pixels.Height, ["runs"] = Json.List(runs) };
    }
}

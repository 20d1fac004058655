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

    /// <summary>With the labels.</summary>
    private const double Widest = 880, Tallest = 460;

    /// <summary>The given view; for the globe, the Arctic and the Antarctic too.</summary>
    public static PageView[] For(MapView view) => view.IsRegional
        ? [Of("Region", view)]
        : [Of("Globe", view), Of("Arctic", MapView.Polar(north: true)), Of("Antarctic", MapView.Polar(north: false))];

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

    public JsonObject ToJson(ZonePixels cells, ZonePixels patches) => new()
    {
        ["name"] = Name,
        ["projection"] = View.Projection.Name,
        ["frame"] = Json.List([Frame.Left / Size.X, Frame.Top / Size.Y, Frame.Width / Size.X, Frame.Height / Size.Y]),
        ["aspect"] = Size.X / Size.Y,
        ["width"] = cells.Width,
        ["height"] = cells.Height,
        ["cells"] = RunsOf(cells),
        ["patches"] = RunsOf(patches),
    };

    private static PageView Of(string name, MapView view)
    {
        double margin = view.IsRegional ? MapLines.LeftRoom : 1;
        return new(name, view, view.FrameIn(new(0, 1, Widest - margin, Tallest)) with { Left = margin });
    }

    /// <summary>In pairs: the change of zone, and the number of pixels.</summary>
    private static string RunsOf(ZonePixels pixels)
    {
        var runs = new List<int>();
        int last = 0;
        foreach (var (zone, length) in pixels.Runs())
        {
            runs.AddRange([zone - last, length]);
            last = zone;
        }

        return Packed.Pattern([.. runs]);
    }
}

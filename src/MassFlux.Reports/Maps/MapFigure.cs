using MassFlux.Numerics;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Figures;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>A field as a map with its title and colour bar.</summary>
internal sealed class MapFigure : Figure
{
    private const double TitleRoom = 50, BarRoom = 66, TallestMap = 560, BarWidth = 320, BarHeight = 11, Margin = 8;
    private const string Hatched = "Hatched: the trend is within two sigma of zero";

    private readonly Field field;
    private readonly MapView view;
    private readonly Box frame;
    private readonly ZonePixels pixels;

    /// <param name="limit">Of the colour scale; null to suit the values in view.</param>
    public MapFigure(Field field, ZoneMap tiles, MapView view, double? limit = null)
    {
        this.field = field;
        this.view = view;
        double side = view.IsRegional ? MapLines.LeftRoom : Margin;
        frame = view.FrameIn(new(side, TitleRoom, Width - 2 * side, TallestMap));
        pixels = view.Pixels(tiles, (int)Math.Round(frame.Width * PrintScale));
        Colours = limit is { } given
            ? new(field.IsSigned, given)
            : ColourScale.Fitting(pixels.Sample().Select(tile => field.Values[tile]), field.IsSigned, view.IsPolar);
    }

    public ColourScale Colours { get; }

    /// <summary>A basin to draw the border of.</summary>
    public Footprint? Outline { get; init; }

    public override double Height => BarTop + BarRoom - 12 + (this.field.AreSignificant is null ? 0 : 16);

    private double BarTop => frame.Bottom + 12 + (view.IsRegional ? MapLines.BottomRoom : 0);

    protected override void Draw(ICanvas canvas)
    {
        canvas.Write(new Label(field.Title, new(Width / 2, 21), Label.Large, Anchor.Middle).Within(Width - 2 * Margin));
        var dates = new Label(field.Dates, new(Width / 2, 39), Anchor: Anchor.Middle) { Colour = Colour.Grey };
        canvas.Write(dates.Within(Width - 2 * Margin));

        var colours = Array.ConvertAll(field.Values, Colours.Of);
        var picture = new Bitmap(pixels.Width, pixels.Height);
        Workers.For(pixels.Height, y =>
        {
            for (int x = 0; x < pixels.Width; x++)
            {
                int zone = pixels.Zones[y * pixels.Width + x];
                picture[x, y] = zone < 0 ? zone == ZoneMap.None ? ColourScale.Missing : Colour.White
                    : field.AreSignificant?[zone] == false ? Hatch(colours[zone], x, y)
                    : colours[zone];
            }
        });

        canvas.Paste(picture, frame);
        new MapLines(view, frame).Draw(canvas);
        if (Outline is not null)
        {
            var border = view.Sample(Outline.Map, pixels.Width).Borders();
            double size = frame.Width / pixels.Width;
            canvas.Stroke(
                border.Select(edge => Array.ConvertAll(edge, corner => new Point(frame.Left, frame.Top) + corner * size)), Colour.Ink, 1.6);
        }

        DrawBar(canvas, new((Width - BarWidth) / 2, BarTop, BarWidth, BarHeight));
        if (field.AreSignificant is not null)
        {
            canvas.Write(new(Hatched, new(Width / 2, Height - 8), Label.Small, Anchor.Middle) { Colour = Colour.Grey });
        }
    }

    /// <summary>Paled, under diagonal lines a millimetre apart, which leave the colour readable.</summary>
    private static Colour Hatch(Colour colour, int x, int y) =>
        (x + y) % 14 < 2 ? colour.Towards(Colour.Grey, 0.6) : colour.Towards(Colour.White, 0.25);

    /// <summary>An end is pointed if values on the map go beyond it.</summary>
    private void DrawBar(ICanvas canvas, Box bar)
    {
        const int Shades = 512;
        double ValueAt(double share) => double.Lerp(Colours.Bottom, Colours.Limit, share);
        var shades = new Bitmap(Shades, 1);
        for (int i = 0; i < Shades; i++)
        {
            shades[i, 0] = Colours.Of(ValueAt((i + 0.5) / Shades));
        }

        var shown = pixels.Visible().ConvertAll(zone => field.Values[zone]);
        Point low = new(bar.Left - (shown.Exists(value => value < Colours.Bottom) ? BarHeight : 0), bar.Centre.Y);
        Point high = new(bar.Right + (shown.Exists(value => value > Colours.Limit) ? BarHeight : 0), bar.Centre.Y);
        var corners = bar.Ring;
        canvas.Fill([[corners[0], low, corners[3]]], Colours.Stops[0]);
        canvas.Fill([[corners[1], high, corners[2]]], Colours.Stops[^1]);
        canvas.Paste(shades, bar);
        canvas.Stroke([[corners[0], corners[1], high, corners[2], corners[3], low, corners[0]]], Colour.Grey, 0.6);
        foreach (double share in Enumerable.Range(0, 5).Select(i => i / 4.0))
        {
            var foot = new Point(bar.Left + share * bar.Width, bar.Bottom);
            canvas.Stroke([[foot, foot + new Point(0, 3)]], Colour.Grey, 0.6);
            canvas.Write(new(Scale.Number(ValueAt(share)), foot + new Point(0, 16), Anchor: Anchor.Middle));
        }

        canvas.Write(new(field.Legend, new(bar.Centre.X, bar.Bottom + 34), Anchor: Anchor.Middle));
    }
}

using MassFlux.Reports.Drawing;
using MassFlux.Reports.Figures;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>What lies over a map's colours: coasts, meridians, parallels and the border.</summary>
internal sealed class MapLines(MapView view, Box frame)
{
    /// <summary>The labels of a regional map need this much room to the left of the frame, and below it.</summary>
    public const double LeftRoom = 44, BottomRoom = 18;

    /// <summary>Shorter steps on the canvas add bytes and nothing to see.</summary>
    private const double LeastStep = 0.5;

    private static readonly double[] Spacings = [0.5, 1, 2, 5, 10, 15, 30];

    public static string Longitude(double degrees)
    {
        double east = Math.IEEERemainder(degrees, 360);
        return Math.Abs(east) == 180 ? "180°" : Angle(east, "E", "W");
    }

    public static string Latitude(double degrees) => Angle(degrees, "N", "S");

    public void Draw(ICanvas canvas)
    {
        DrawGraticule(canvas);
        var rings = Coastlines.Land.SelectMany(polygon => polygon.Rings);
        var coasts = rings.SelectMany(ring => Trace([.. ring, ring[0]], IsCut)).Select(Thinned);
        canvas.Stroke(coasts.Where(line => line.Length > 2 || line[0] != line[^1]), Colour.Ink, view.IsRegional ? 0.7 : 0.45);
        canvas.Stroke(view.IsRegional ? [frame.Ring] : Trace(EdgeOfTheWorld(), (_, _) => false).Select(Thinned), Colour.Grey, 0.8);
    }

    private static string Angle(double degrees, string positive, string negative) =>
        $"{Scale.Number(Math.Abs(degrees))}°{(degrees > 0 ? positive : degrees < 0 ? negative : "")}";

    private static IEnumerable<double> Steps(double from, double to, double step) =>
        Enumerable.Range(0, (int)Math.Round((to - from) / step) + 1).Select(i => from + i * step);

    private static Point[] Thinned(Point[] line)
    {
        var kept = new List<Point> { line[0] };
        foreach (var point in line[1..^1])
        {
            if ((point - kept[^1]).Length >= LeastStep)
            {
                kept.Add(point);
            }
        }

        return [.. kept, line[^1]];
    }

    /// <summary>Outlines are closed along the date line and the pole, where there is no coast.</summary>
    private bool IsCut(Place from, Place to) => view.Projection.Tears(from, to)
        || Math.Min(Math.Abs(from.Longitude), Math.Abs(to.Longitude)) >= 179.99
        || Math.Min(from.Latitude, to.Latitude) < -89;

    private Place[] EdgeOfTheWorld()
    {
        const double Side = 179.999;
        double middle = view.Projection.Meridian;
        return
        [
            .. Steps(-90, 90, 1).Select(latitude => new Place(middle - Side, latitude)),
            .. Steps(-90, 90, 1).Select(latitude => new Place(middle + Side, -latitude)),
            new(middle - Side, -90),
        ];
    }

    private void DrawGraticule(ICanvas canvas)
    {
        double SpacingFor(double radians) => Spacings.FirstOrDefault(step => 7 * step >= double.RadiansToDegrees(radians), Spacings[^1]);
        double extent = Math.Max(view.Size.X, view.Size.Y);
        double apart = SpacingFor(extent);
        double fine = Math.Max(0.25, apart / 10);
        double latitude = view.Projection is LambertAzimuthal { Centre: var centre } ? centre.Latitude : 0;
        double across = SpacingFor(extent / Math.Max(0.01, double.CosPi(latitude / 180)));

        var meridians = Steps(-180, 180 - across, across).SelectMany(east =>
            Trace([.. Steps(-90, 90, fine).Select(north => new Place(east, north))], view.Projection.Tears)
                .Select(line => (Text: Longitude(east), Line: line))).ToList();
        var parallels = Steps(apart - 90, 90 - apart, apart).SelectMany(north =>
            Trace([.. Steps(-180, 180, fine).Select(east => new Place(view.Projection.Meridian + east, north))], view.Projection.Tears)
                .Select(line => (Text: Latitude(north), Line: line))).ToList();
        canvas.Stroke(meridians.Concat(parallels).Select(item => item.Line), Colour.Grey with { Opacity = 0.3f }, 0.5);
        if (view.IsRegional)
        {
            DrawLabels(canvas, meridians, end => frame.Bottom - end.Y, new(0, 13), Anchor.Middle);
            DrawLabels(canvas, parallels, end => end.X - frame.Left, new(-4, 3.5), Anchor.End);
        }
    }

    /// <summary>Where lines end on one side of the frame, unless another label is too near.</summary>
    private static void DrawLabels(
        ICanvas canvas, List<(string Text, Point[] Line)> lines, Func<Point, double> distanceToSide, Point offset, Anchor anchor)
    {
        var taken = new List<Point>();
        foreach (var (text, end) in lines.SelectMany(item => new[] { (item.Text, item.Line[0]), (item.Text, item.Line[^1]) }))
        {
            if (distanceToSide(end) < 1e-6 && taken.TrueForAll(other => (other - end).Length > 36))
            {
                taken.Add(end);
                canvas.Write(new(text, end + offset, Label.Small, anchor) { Colour = Colour.Grey });
            }
        }
    }

    /// <summary>The unbroken pieces of a path that lie in the frame.</summary>
    private IEnumerable<Point[]> Trace(Place[] path, Func<Place, Place, bool> breaks)
    {
        var points = Array.ConvertAll(path, place => view.OnCanvas(place, frame));
        var piece = new List<Point>();
        for (int i = 1; i <= path.Length; i++)
        {
            var step = i < path.Length && Clipped(points[i - 1], points[i]) is { } inside && !breaks(path[i - 1], path[i]) ? inside : null;
            if (piece.Count > 0 && step?[0] != piece[^1])
            {
                yield return [.. piece];
                piece.Clear();
            }

            piece.AddRange(step?.Skip(piece.Count > 0 ? 1 : 0) ?? []);
        }
    }

    /// <summary>The ends of the part of a step that lies in the frame, if any does (Liang and Barsky 1984).</summary>
    private Point[]? Clipped(Point from, Point to)
    {
        var step = to - from;
        double enter = 0, leave = 1;
        ReadOnlySpan<(double, double)> sides =
        [
            (-step.X, from.X - frame.Left), (step.X, frame.Right - from.X), (-step.Y, from.Y - frame.Top), (step.Y, frame.Bottom - from.Y),
        ];
        foreach (var (outward, distance) in sides)
        {
            if (outward < 0)
            {
                enter = Math.Max(enter, distance / outward);
            }
            else if (outward > 0)
            {
                leave = Math.Min(leave, distance / outward);
            }
            else if (outward == 0 && distance < 0)
            {
                return null;
            }
        }

        return enter > leave ? null : [from + step * enter, leave < 1 ? from + step * leave : to];
    }
}

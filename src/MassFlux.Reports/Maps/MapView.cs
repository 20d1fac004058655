using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reports.Drawing;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>The part of the globe that a map shows.</summary>
/// <param name="Low">The lower left corner in the projection's plane.</param>
/// <param name="Size">Its width and height there.</param>
internal sealed record MapView(Projection Projection, Point Low, Point Size)
{
    /// <summary>A region that reaches further from its centre, 70°, gets the projection of the globe.</summary>
    private static readonly double WidestRegion = 2 * double.SinPi(35.0 / 180);

    private static readonly MapView Globe = Framing(new EqualEarth(0), [.. Outline(Footprint.Globe.Map)], margin: 1.005);

    public bool IsRegional => this != Globe;

    /// <summary>Whether it has a pole in its middle.</summary>
    public bool IsPolar => Projection is LambertAzimuthal { Centre.Latitude: 90 or -90 };

    /// <summary>The globe if the map's zones are spread over most of it, and else their region.</summary>
    public static MapView Showing(ZoneMap map)
    {
        const double Margin = 1.04;
        var area = Footprint.OfZones(map, _ => true).Map;
        Place[] places = [.. Outline(area)];
        var azimuthal = new LambertAzimuthal(CentreOf(area));
        if (places.All(place => azimuthal.Forward(place).Length <= WidestRegion))
        {
            return Framing(azimuthal, places, Margin);
        }

        var grid = Grid.Showing(area, 1);
        var wide = Framing(new EqualEarth(grid.Columns < 360 ? grid.West + grid.Columns / 2.0 : 0), places, Margin);
        return wide.Size.X * wide.Size.Y > 0.75 * Globe.Size.X * Globe.Size.Y ? Globe : wide;
    }

    /// <summary>The largest frame of the view's shape that fits in the middle of a box, at its top.</summary>
    public Box FrameIn(Box room)
    {
        var (width, height) = Size * Math.Min(room.Width / Size.X, room.Height / Size.Y);
        return new(room.Centre.X - width / 2, room.Top, width, height);
    }

    public Point OnCanvas(Place place, Box frame)
    {
        var (x, y) = Projection.Forward(place) - Low;
        return new(frame.Left + frame.Width * x / Size.X, frame.Bottom - frame.Height * y / Size.Y);
    }

    /// <summary>From a pole to 55° N or 60° S, with Greenland or the Antarctic Peninsula where they are usually shown.</summary>
    public static MapView Polar(bool north)
    {
        var projection = new LambertAzimuthal(north ? new(-45, 90) : new(0, -90));
        double reach = projection.Forward(new(0, north ? 55 : -60)).Length;
        return new(projection, new(-reach, -reach), new(2 * reach, 2 * reach));
    }

    /// <exception cref="BadInputException">No zone is in view.</exception>
    public ZonePixels Pixels(ZoneMap map, int width) => Sample(map, width) is var pixels && Array.Exists(pixels.Zones, zone => zone >= 0)
        ? pixels
        : throw new BadInputException(null, "No tile is large enough to be seen on this map", "Choose a region that fits the tiles");

    public ZonePixels Sample(ZoneMap map, int width)
    {
        int height = (int)Math.Round(width * Size.Y / Size.X);
        var zones = new int[width * height];
        Workers.For(height, row =>
        {
            for (int column = 0; column < width; column++)
            {
                var point = Low + new Point(Size.X * (column + 0.5) / width, Size.Y * (1 - (row + 0.5) / height));
                zones[row * width + column] =
                    Projection.Inverse(point) is var (longitude, latitude) ? map.ZoneAt(longitude, latitude) : ZonePixels.OffGlobe;
            }
        });
        return new(width, height, zones);
    }

    /// <summary>A thin region gets some surroundings, so that its frame has room for labels.</summary>
    private static MapView Framing(Projection projection, Place[] places, double margin)
    {
        var points = Array.ConvertAll(places, projection.Forward);
        Point low = new(points.Min(point => point.X), points.Min(point => point.Y));
        var size = new Point(points.Max(point => point.X), points.Max(point => point.Y)) - low;
        var padded = new Point(Math.Max(size.X, size.Y / 2), Math.Max(size.Y, size.X / 4)) * margin;
        return new(projection, low - (padded - size) * 0.5, padded);
    }

    /// <summary>Places along both edges of each run, a few degrees apart at most.</summary>
    private static IEnumerable<Place> Outline(ZoneMap area) =>
        from item in area.Runs
        let steps = 1 + (item.Run.East - item.Run.West) / (10 * Raster.UnitsPerDegree)
        from step in Enumerable.Range(0, steps + 1)
        from edge in Enumerable.Range(item.Row, 2)
        select new Place(double.Lerp(item.Run.West, item.Run.East, (double)step / steps) / Raster.UnitsPerDegree, Raster.Latitude(edge));

    /// <summary>The centroid; or the pole, if that is near, with Greenwich to the top or the bottom as is usual.</summary>
    private static Place CentreOf(ZoneMap area)
    {
        var (longitude, latitude) = Ellipsoid.Under(new Tiling(area, [0], [""]).Tiles[0].Centre);
        return Math.Abs(latitude) < 80 ? new(longitude, latitude) : new(0, latitude < 0 ? -90 : 90);
    }
}

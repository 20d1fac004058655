using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reports.Drawing;
using MassFlux.Surface;

namespace MassFlux.Reports;

/// <summary>The zone under each pixel of a map, row by row from the top.</summary>
internal sealed record ZonePixels(int Width, int Height, int[] Zones)
{
    public const int OffGlobe = ZoneMap.None - 1;

    /// <summary>Some thousands of zones, each about as often as its visible area asks.</summary>
    public int[] Sample()
    {
        int[] covered = Array.FindAll(Zones, zone => zone >= 0);
        int count = Math.Min(covered.Length, 5003);
        return [.. Enumerable.Range(0, count).Select(i => covered[(long)i * covered.Length / count])];
    }
}

/// <summary>The part of the globe that a map shows.</summary>
/// <param name="Low">The lower left corner in the projection's plane.</param>
/// <param name="Size">Its width and height there.</param>
internal sealed record MapView(Projection Projection, Point Low, Point Size)
{
    /// <summary>A region that reaches further from its centre, 70°, is shown like the globe.</summary>
    private static readonly double WidestRegion = 2 * double.SinPi(35.0 / 180);

    public bool IsRegional => Projection is LambertAzimuthal;

    public static MapView Showing(ZoneMap map)
    {
        var area = Footprint.OfZones(map, _ => true).Map;
        Place[] places = [.. area.Runs.SelectMany(item => Corners(item.Row, item.Run))];
        Projection projection = new LambertAzimuthal(CentreOf(area));
        if (places.Any(place => projection.Forward(place).Length > WidestRegion))
        {
            var grid = Grid.Showing(area, 1);
            projection = new EqualEarth(grid.Columns > 300 ? 0 : grid.West + grid.Columns / 2.0);
        }

        var points = Array.ConvertAll(places, projection.Forward);
        Point low = new(points.Min(point => point.X), points.Min(point => point.Y));
        var size = new Point(points.Max(point => point.X), points.Max(point => point.Y)) - low;

        // A thin region gets some surroundings, so that its frame has room for labels.
        double longest = Math.Max(size.X, size.Y), margin = projection is EqualEarth ? 1.005 : 1.04;
        var padded = new Point(Math.Max(size.X, longest / 2), Math.Max(size.Y, longest / 4)) * margin;
        return new(projection, low - (padded - size) * 0.5, padded);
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

    public ZonePixels Pixels(ZoneMap map, int width)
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

    /// <summary>Places along both edges of a run, a few degrees apart at most.</summary>
    private static IEnumerable<Place> Corners(int row, Run run)
    {
        double west = (double)run.West / Raster.UnitsPerDegree, east = (double)run.East / Raster.UnitsPerDegree;
        int steps = (int)Math.Ceiling((east - west) / 5);
        return Enumerable.Range(0, steps + 1).Select(i => double.Lerp(west, east, (double)i / steps))
            .SelectMany(longitude => new Place[] { new(longitude, Raster.Latitude(row)), new(longitude, Raster.Latitude(row + 1)) });
    }

    /// <summary>The centroid; or the pole, if the area lies around it, with Greenwich to the top or bottom as is usual.</summary>
    private static Place CentreOf(ZoneMap area)
    {
        var centroid = new Tiling(area, [0], [""]).Tiles[0].Centre;
        var (longitude, latitude) = Ellipsoid.Under(centroid);
        return Math.Abs(latitude) < 80 ? new(longitude, latitude)
            : area.ZoneAt(0, latitude) == area.ZoneAt(180, latitude) || double.IsNaN(latitude) ? new(0, latitude < 0 ? -90 : 90)
            : new(longitude, latitude);
    }
}

namespace MassFlux.Surface.Geometry;

/// <summary>Geodetic degrees.</summary>
internal readonly record struct Place(double Longitude, double Latitude)
{
    /// <summary>The starts of so many equal pieces of the straight line to another place.</summary>
    public IEnumerable<Place> Toward(Place end, int pieces)
    {
        var start = this;
        return Enumerable.Range(0, pieces).Select(piece => (double)piece / pieces).Select(along =>
            new Place(double.Lerp(start.Longitude, end.Longitude, along), double.Lerp(start.Latitude, end.Latitude, along)));
    }
}

/// <summary>
/// The places inside an odd number of the rings, so holes need no marking. Edges are straight in longitude and latitude
/// and take the short way across the date line. A ring that goes round the globe encloses the nearer pole.
/// </summary>
internal sealed record Polygon(IReadOnlyList<Place[]> Rings)
{
    /// <summary>More than any longitude, however often its ring has gone round the globe.</summary>
    private const long PackedRow = 1L << 50;

    /// <summary>One ring from longitudes and latitudes in turn.</summary>
    public static Polygon Of(params double[] coordinates) => new([[.. coordinates.Chunk(2).Select(pair => new Place(pair[0], pair[1]))]]);

    /// <summary>Where the middle of each row lies inside.</summary>
    public IEnumerable<(int Row, Run Run)> Runs()
    {
        // The ends of each ring's runs are borders, and every second stretch between the borders of all rings lies inside.
        var borders = new List<long>();
        var pieces = new List<Run>();
        foreach (var ring in Rings)
        {
            var crossings = Crossings(Unwrap(ring));
            crossings.Sort();
            for (int i = 0; i < crossings.Count; i += 2)
            {
                var (row, west) = Unpacked(crossings[i]);
                pieces.Clear();
                Raster.AddWrapped(pieces, west, Unpacked(crossings[i + 1]).Longitude, 0);
                pieces.ForEach(piece => borders.AddRange(Packed(row, piece.West), Packed(row, piece.East)));
            }
        }

        borders.Sort();
        var runs = new (int Row, Run Run)[borders.Count / 2];
        for (int i = 0; i < runs.Length; i++)
        {
            var (row, west) = Unpacked(borders[2 * i]);
            runs[i] = (row, new((int)west, (int)Unpacked(borders[2 * i + 1]).Longitude, 0));
        }

        return runs;
    }

    /// <summary>One number that sorts by row, and then from west to east.</summary>
    private static long Packed(int row, long longitude) => row * PackedRow + longitude + PackedRow / 2;

    private static (int Row, long Longitude) Unpacked(long place) => ((int)(place / PackedRow), place % PackedRow - PackedRow / 2);

    /// <summary>The ring as a closed figure in the plane, with longitudes that run on past ±180°.</summary>
    private static List<Place> Unwrap(Place[] ring)
    {
        Place[] corners = [.. ring.Where((corner, i) => corner != ring[(i + 1) % ring.Length])];
        var path = new List<Place>(corners.Length + 4);
        double shift = 0, latitudeMoment = 0;
        for (int i = 0; i < corners.Length; i++)
        {
            Place start = corners[i];
            Place end = corners[(i + 1) % corners.Length];
            path.Add(start with { Longitude = start.Longitude + shift });
            double step = end.Longitude - start.Longitude;
            bool betweenMeridians = corners[(i + corners.Length - 1) % corners.Length].Longitude == start.Longitude
                && corners[(i + 2) % corners.Length].Longitude == end.Longitude;

            // The side of a wide box, or of a band round the globe, means what it says.
            bool literal = betweenMeridians && Math.Abs(step) is <= 270 or 360;
            double jump = literal ? 0 : 360 * Math.Round(step / 360);
            shift -= jump;
            latitudeMoment += (step - jump) * (start.Latitude + end.Latitude);
        }

        if (shift != 0)
        {
            double pole = latitudeMoment * shift >= 0 ? 90 : -90;
            double seam = path[0].Longitude;
            path.AddRange([new(seam + shift, path[0].Latitude), new(seam + shift, pole), new(seam, pole)]);
        }

        return path;
    }

    private static List<long> Crossings(List<Place> path)
    {
        var crossings = new List<long>();
        for (int i = 0; i < path.Count; i++)
        {
            Place a = path[i];
            Place b = path[(i + 1) % path.Count];
            var (south, north) = a.Latitude < b.Latitude ? (a, b) : (b, a);
            for (int row = FirstRowAbove(south); row < FirstRowAbove(north); row++)
            {
                double along = (Raster.Latitude(row + 0.5) - south.Latitude) / (north.Latitude - south.Latitude);
                crossings.Add(Packed(row, Raster.Units(double.Lerp(south.Longitude, north.Longitude, along))));
            }
        }

        return crossings;
    }

    private static int FirstRowAbove(Place place) =>
        Math.Clamp((int)Math.Ceiling((place.Latitude + 90) * Raster.RowsPerDegree - 0.5), 0, Raster.Rows);
}

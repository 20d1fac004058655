using MassFlux.Earth;

namespace MassFlux.Surface.Geometry;

/// <summary>
/// The lattice that every shape is drawn on: rows an eighth of a degree high, from the south pole, and whole microdegrees
/// of longitude. Integers make the borders of neighbouring shapes meet exactly.
/// </summary>
internal static class Raster
{
    public const int RowsPerDegree = 8;
    public const int Rows = 180 * RowsPerDegree;
    public const int UnitsPerDegree = 1_000_000;
    public const int West = -180 * UnitsPerDegree;
    public const int East = 180 * UnitsPerDegree;
    public const int FullCircle = East - West;

    private static readonly double[] UnitAreas =
        [.. Enumerable.Range(0, Rows).Select(row => Ellipsoid.BandArea(Latitude(row), Latitude(row + 1)) / FullCircle)];

    /// <summary>The latitude of a row's southern edge; add a half for its middle.</summary>
    public static double Latitude(double row) => row / RowsPerDegree - 90;

    /// <summary>The row whose southern edge is nearest.</summary>
    public static int RowFrom(double latitude) => (int)Math.Round((latitude + 90) * RowsPerDegree);

    public static long Units(double longitude) => (long)Math.Round(longitude * UnitsPerDegree);

    public static double Area(int row, int west, int east) => UnitAreas[row] * (east - west);

    /// <summary>Adds the stretch between two longitudes of any size, in two parts where it crosses the date line.</summary>
    public static void AddWrapped(List<Run> runs, long west, long east, int zone)
    {
        long start = ((west - West) % FullCircle + FullCircle) % FullCircle + West;
        long end = start + Math.Min(east - west, FullCircle);
        if (end > start)
        {
            runs.Add(new((int)start, (int)Math.Min(end, East), zone));
        }

        if (end > East)
        {
            runs.Add(new(West, (int)(end - FullCircle), zone));
        }
    }
}

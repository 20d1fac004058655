using System.IO.Compression;
using MassFlux.Surface.Geometry;

namespace MassFlux.Hydrology.Land;

/// <summary>The heights of some ground, in metres.</summary>
/// <param name="Spread">Their standard deviation.</param>
internal readonly record struct Relief(double Mean, double Spread, double Lowest);

/// <param name="Step">Degrees between the places that it tells apart.</param>
/// <param name="At">For a longitude and a latitude; NaN where it has no value.</param>
internal sealed record ElevationModel(string Source, double Step, Func<double, double, Relief> At)
{
    /// <summary>Of the embedded model, whose cells are a quarter of a degree wide.</summary>
    public const int Columns = 1440, Cells = Columns * Columns / 2;

    /// <summary>A height is stored as the root of its number of these metres, which keeps most digits for the lowlands.</summary>
    public const double Unit = 0.1;

    /// <summary>NOAA's ETOPO5. The project MassFlux.Elevation derives the resource.</summary>
    public static ElevationModel BuiltIn => field ??= Embedded();

    /// <exception cref="BadInputException">A cell has no value.</exception>
    public Relief[] Over(LandDomain domain)
    {
        double step = Math.Max(Step / 2, 1 / 64.0);
        int lines = (int)Math.Ceiling(1 / (Raster.RowsPerDegree * step));
        var sums = new (double Area, double First, double Second, double Lowest)[domain.Cells.Count];
        foreach (var (row, run) in domain.Map.Runs)
        {
            double west = (double)run.West / Raster.UnitsPerDegree;
            double width = (double)run.East / Raster.UnitsPerDegree - west;
            int columns = (int)Math.Ceiling(width / step);
            double area = Raster.Area(row, run.West, run.East) / (lines * columns);
            ref var sum = ref sums[run.Zone];
            for (int i = 0; i < lines * columns; i++)
            {
                var (mean, spread, lowest) =
                    At(west + (i % columns + 0.5) * width / columns, Raster.Latitude(row + (i / columns + 0.5) / lines));
                if (!double.IsNaN(mean))
                {
                    lowest = sum.Area > 0 ? Math.Min(sum.Lowest, lowest) : lowest;
                    sum = (sum.Area + area, sum.First + area * mean, sum.Second + area * (mean * mean + spread * spread), lowest);
                }
            }
        }

        return [.. sums.Select((sum, cell) => sum.Area > 0 && sum.First / sum.Area is var mean
            ? new Relief(mean, Math.Sqrt(Math.Max(0, sum.Second / sum.Area - mean * mean)), sum.Lowest)
            : throw new BadInputException(
                Source, $"there is no elevation at {domain.Cells[cell]}", "Give a model that covers the basins"))];
    }

    private static ElevationModel Embedded()
    {
        using var stream =
            new GZipStream(typeof(ElevationModel).Assembly.GetManifestResourceStream("elevation.gz")!, CompressionMode.Decompress);
        var planes = new byte[3 * Cells];
        stream.ReadExactly(planes);
        const double Step = 360.0 / Columns;
        return new("ETOPO5", Step, (longitude, latitude) =>
        {
            int cell = (int)((latitude + 90) / Step) * Columns + (int)((longitude + 360) / Step) % Columns;
            double Metres(int plane) => Unit * Math.Pow(planes[plane * Cells + cell], 2);
            return new(Metres(0), Metres(1), Metres(2));
        });
    }
}

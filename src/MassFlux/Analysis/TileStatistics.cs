using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>RMS values over the tiles of a region. The first two stand for signal, the last two for noise.</summary>
/// <param name="Tiles">The number of tiles that reach into the region.</param>
/// <param name="Trend">Metres a year; null for less than about two years.</param>
/// <param name="Amplitude">Of the annual wave, in metres; null for a series that does not go round the year.</param>
/// <param name="Jump">The largest change from an epoch to the next, in metres; null if no epoch has a neighbour.</param>
/// <param name="Fit">The RMS about the mean, the trend and the annual wave, in metres; null if both of those are.</param>
public sealed record RegionStatistics(int Tiles, double? Trend, double? Amplitude, double? Jump, double? Fit);

/// <summary>
/// The statistics of table 1 in Sabaka et al. (2010), for every tile. Unlike the paper's, the tiles differ in area and the epochs have
/// gaps: a tile counts with its area, and no jump is taken across a gap.
/// </summary>
internal sealed class TileStatistics
{
    private readonly Tiling tiling;
    private readonly double[]? trends, amplitudes, jumps, fits;

    public TileStatistics(MassSeries series)
    {
        var fit = new SeasonalRegression(series.Epochs, series.Heights, withSemiannual: false);
        tiling = series.Tiling;
        trends = fit.Trend;
        amplitudes = fit.AnnualAmplitude;
        jumps = LargestJumps(series);
        fits = (trends ?? amplitudes) is null ? null : [.. fit.ResidualSquares.Select(sum => Math.Sqrt(sum / series.Epochs.Count))];
    }

    /// <summary>A tile counts with the area that it has inside, which must not be none for all.</summary>
    public RegionStatistics Over(Footprint region)
    {
        double[] areas = tiling.AreasInside(region);
        double? Rms(double[]? values) =>
            values is null ? null : Math.Sqrt(values.Zip(areas, (value, area) => area * value * value).Sum() / areas.Sum());
        return new(areas.Count(area => area > 0), Rms(trends), Rms(amplitudes), Rms(jumps), Rms(fits));
    }

    private static double[]? LargestJumps(MassSeries series)
    {
        double[]? largest = null;
        int held = 0;
        var before = series.Heights.RowRange(0, 1);
        foreach (int k in Sampling.Successors(series.Epochs))
        {
            before = held == k - 1 ? before : series.Heights.RowRange(k - 1, 1);
            var map = series.Heights.RowRange(k, 1);
            largest ??= new double[map.Columns];
            for (int tile = 0; tile < largest.Length; tile++)
            {
                largest[tile] = Math.Max(largest[tile], Math.Abs(map[0, tile] - before[0, tile]));
            }

            held = k;
            before = map;
        }

        return largest;
    }
}

using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>RMS values over the tiles of a region. The first two stand for signal, the last two for noise.</summary>
/// <param name="Tiles">The number of tiles that reach into the region.</param>
/// <param name="Trend">Metres a year. Like the amplitude and the fit, null for a series that does not go round the year.</param>
/// <param name="Amplitude">Of the annual wave, in metres.</param>
/// <param name="Jump">The largest change from an epoch to the next, in metres; null if no epoch has a neighbour.</param>
/// <param name="Fit">The RMS about the mean, the trend and the annual wave, in metres.</param>
internal sealed record RegionStatistics(int Tiles, double? Trend, double? Amplitude, double? Jump, double? Fit);

/// <summary>
/// The statistics of table 1 in Sabaka et al. (2010), for every tile. Unlike the paper's, the tiles differ in area and the epochs have
/// gaps: a tile counts with its area, and no jump is taken across a gap.
/// </summary>
internal sealed class TileStatistics
{
    private const int Terms = SeasonalTerms.Annual + 2;

    private readonly Tiling tiling;
    private readonly double[]? trends, amplitudes, jumps, fits;

    public TileStatistics(MassSeries series)
    {
        tiling = series.Tiling;
        var epochs = series.Epochs;
        var design = SeasonalTerms.Design(epochs).ColumnRange(0, Terms).Copy();
        var sums = new Matrix(Terms, tiling.Count);
        double[] squares = new double[tiling.Count], first = series.Heights.RowRange(0, 1).Row(0).ToArray(), previous = [];
        for (int k = 0; k < epochs.Count; k++)
        {
            // Without its first map, a product of whole storage loses no digits in the sum of squares.
            double[] map = series.Heights.RowRange(k, 1).Row(0).ToArray();
            map.AsSpan().AddScaled(first, -1);
            for (int term = 0; term < Terms; term++)
            {
                sums.Row(term).AddScaled(map, design[k, term]);
            }

            TensorPrimitives.MultiplyAdd(map, map, squares, squares);
            if (k > 0 && DatedSeries.AreAdjacent(epochs[k - 1], epochs[k]))
            {
                jumps ??= new double[tiling.Count];
                for (int tile = 0; tile < map.Length; tile++)
                {
                    jumps[tile] = Math.Max(jumps[tile], Math.Abs(map[tile] - previous[tile]));
                }
            }

            previous = map;
        }

        if (SeasonalFit.GoesRoundTheYear(epochs))
        {
            var fitted = Cholesky.Consuming(SymmetricMatrix.Gram(design)).Solve(sums.Copy());
            double Explained(int tile) => Enumerable.Range(0, Terms).Sum(term => fitted[term, tile] * sums[term, tile]);
            trends = Vectors.Of(tiling.Count, tile => fitted[SeasonalTerms.Trend, tile]);
            amplitudes = Vectors.Of(tiling.Count, tile =>
                double.Hypot(fitted[SeasonalTerms.Annual, tile], fitted[SeasonalTerms.Annual + 1, tile]));
            fits = Vectors.Of(tiling.Count, tile => Math.Sqrt(Math.Max(0, squares[tile] - Explained(tile)) / epochs.Count));
        }
    }

    /// <summary>A tile counts with the area that it has inside, which must not be none for all.</summary>
    public RegionStatistics Over(Footprint region)
    {
        double[] areas = tiling.AreasInside(region);
        double? Rms(double[]? values) =>
            values is null ? null : Math.Sqrt(values.Zip(areas, (value, area) => area * value * value).Sum() / areas.Sum());
        return new(areas.Count(area => area > 0), Rms(trends), Rms(amplitudes), Rms(jumps), Rms(fits));
    }
}

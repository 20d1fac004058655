using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Lets the noise follow each epoch's own residuals, since drag and the instruments' state change from day to day. The spectrum is
/// measured by second differences over 1 to 64 steps, and counts where the usual day's is mostly noise.
/// </summary>
internal sealed class NoiseOfTheDay
{
    private static readonly int[] Lags = [1, 2, 4, 8, 16, 32, 64];

    private readonly TrackNoise usual;
    private readonly (double Power, int Count)[] usualBands;

    /// <summary>For each band, what each kind of noise adds to it.</summary>
    private readonly double[][] parts;

    /// <param name="arcs">Of days that the usual noise was estimated from.</param>
    public NoiseOfTheDay(TrackNoise usual, List<MeasuredArc> arcs)
    {
        this.usual = usual;
        usualBands = Bands(arcs);
        double step =
            arcs.SelectMany(arc => arc.Arc.Seconds.Zip(arc.Arc.Seconds.Skip(1), (a, b) => b - a).Take(9)).DefaultIfEmpty().Median();
        double Part(int kind, int lag) => 6 - 8 * TrackNoise.Correlation(kind, lag, step) + 2 * TrackNoise.Correlation(kind, 2 * lag, step);
        parts = Array.ConvertAll(Lags, lag => Vectors.Of(usual.Variances.Length, kind => usual.Variances[kind] * Part(kind, lag)));
    }

    public TrackNoise Of(List<MeasuredArc> arcs)
    {
        var bands = Bands(arcs);
        double[] changes = Vectors.Of(Lags.Length, b =>
        {
            if (!(bands[b].Power > 0 && usualBands[b].Power > 0) || parts[b].Sum() < usualBands[b].Power / 2)
            {
                return 0;
            }

            // A change within three sigmas of its own sampling is none.
            double change = Math.Log(bands[b].Power / usualBands[b].Power);
            double doubt = 9 * 6.0 * Lags[b] / bands[b].Count;
            return change * change > doubt ? change - doubt / change : 0;
        });
        return new(Vectors.Of(usual.Variances.Length, kind =>
        {
            double[] shares = Array.ConvertAll(parts, band => Math.Pow(band[kind] / band.Sum(), 2));
            return shares.Sum() > 0 ? usual.Variances[kind] * Math.Exp(shares.Dot(changes) / shares.Sum()) : usual.Variances[kind];
        }));
    }

    private static (double Power, int Count)[] Bands(List<MeasuredArc> arcs) => Array.ConvertAll(Lags, lag =>
    {
        double sum = 0;
        int count = 0;
        foreach (var (_, values, scales) in arcs)
        {
            for (int i = lag; i + lag < values.Length; i++, count++)
            {
                double scale = Math.Max(scales[i], Math.Max(scales[i - lag], scales[i + lag]));
                double difference = (values[i - lag] - 2 * values[i] + values[i + lag]) / scale;
                sum += difference * difference;
            }
        }

        return (sum / count, count);
    });
}

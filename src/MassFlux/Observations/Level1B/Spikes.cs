using MassFlux.Numerics;

namespace MassFlux.Observations.Level1B;

/// <summary>Finds the samples that stand out from their neighbours. Gravity is smooth at the orbit's height, however large it is.</summary>
internal static class Spikes
{
    private const int Window = 11;

    /// <summary>About five sigmas of a normal distribution, in medians of the absolute value.</summary>
    private const double Limit = 8.5;

    /// <param name="values">NaN where there is none.</param>
    /// <param name="least">A smaller miss is never a spike, which spares the signal where there is next to no noise.</param>
    public static bool[] In(double[] seconds, double[] values, double least)
    {
        int[] given = [.. Enumerable.Range(0, values.Length).Where(i => !double.IsNaN(values[i]))];
        var spikes = new bool[values.Length];
        if (given.Length >= Window)
        {
            double[] misses = Misses(Array.ConvertAll(given, i => seconds[i]), Array.ConvertAll(given, i => values[i]));
            double limit = Math.Max(least, Limit * misses.Median());
            foreach (var (i, miss) in given.Zip(misses))
            {
                spikes[i] = miss > limit;
            }
        }

        return spikes;
    }

    /// <summary>Each sample's distance from a line through its neighbours, whose slope and level are medians.</summary>
    private static double[] Misses(double[] seconds, double[] values)
    {
        var misses = new double[values.Length];
        Span<double> slopes = stackalloc double[Window - 1];
        Span<double> levels = stackalloc double[Window - 1];
        for (int i = 0; i < values.Length; i++)
        {
            int first = Math.Clamp(i - Window / 2, 0, values.Length - Window);
            for (int k = 0, j = first; k < slopes.Length; k++, j++)
            {
                slopes[k] = (values[j + 1] - values[j]) / (seconds[j + 1] - seconds[j]);
            }

            double slope = Middle(slopes);
            for (int k = 0; k < levels.Length; k++)
            {
                int j = first + k < i ? first + k : first + k + 1;
                levels[k] = values[j] - slope * (seconds[j] - seconds[i]);
            }

            misses[i] = Math.Abs(values[i] - Middle(levels));
        }

        return misses;
    }

    private static double Middle(Span<double> values)
    {
        values.Sort();
        return (values[values.Length / 2 - 1] + values[values.Length / 2]) / 2;
    }
}

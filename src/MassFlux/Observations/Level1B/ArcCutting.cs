using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>Cuts samples into arcs.</summary>
internal static class ArcCutting
{
    /// <summary>Seconds. A shorter arc is all absorbed by its own parameters.</summary>
    public const double Shortest = 180;

    /// <summary>
    /// Equal parts, at most the given seconds long, of the runs of samples that lie within one stretch of every instrument.
    /// </summary>
    public static IEnumerable<Sampled<T>> Cut<T>(IEnumerable<Sampled<T>> stretches, IReadOnlyList<Coverage> instruments, double longest) =>
        stretches.SelectMany(stretch => Runs(stretch, instruments))
            .Where(run => run.Seconds[^1] - run.Seconds[0] >= Shortest && run.Count >= 4)
            .SelectMany(run =>
            {
                int parts = Math.Min(run.Count / 4, (int)((run.Seconds[^1] - run.Seconds[0]) / longest) + 1);
                return Enumerable.Range(0, parts).Select(k => run[(k * run.Count / parts)..((k + 1) * run.Count / parts)]);
            });

    /// <summary>The samples with NaN in their gaps, so that the times are about a step apart throughout.</summary>
    public static Sampled<double> Filled(Sampled<double> arc, double step)
    {
        var filled = new List<(double Time, double Value)> { (arc.Seconds[0], arc.Values[0]) };
        for (int i = 1; i < arc.Count; i++)
        {
            double gap = arc.Seconds[i] - arc.Seconds[i - 1];
            double parts = Math.Round(gap / step);
            for (int k = 1; k < parts; k++)
            {
                filled.Add((arc.Seconds[i - 1] + k * gap / parts, double.NaN));
            }

            filled.Add((arc.Seconds[i], arc.Values[i]));
        }

        return new(arc.Source, [.. filled.Select(sample => sample.Time)], [.. filled.Select(sample => sample.Value)]);
    }

    private static IEnumerable<Sampled<T>> Runs<T>(Sampled<T> samples, IReadOnlyList<Coverage> instruments)
    {
        int[][] stretches = Array.ConvertAll(samples.Seconds, time => instruments.Select(coverage => coverage.StretchAt(time)).ToArray());
        for (int start = 0, end = 1; end <= samples.Count; end++)
        {
            if (end == samples.Count || !stretches[end].SequenceEqual(stretches[start]))
            {
                if (!stretches[start].Contains(-1))
                {
                    yield return samples[start..end];
                }

                start = end;
            }
        }
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>The amplitude spectrum of a series with gaps and unequal spans, by least squares (Lomb 1976).</summary>
internal static class Spectrum
{
    /// <summary>
    /// Cycles a year, from one in the whole record to just under half a cycle a step. They lie four to the record's resolution,
    /// and no closer than a plot on a logarithmic axis can show.
    /// </summary>
    public static double[] Frequencies(IReadOnlyList<Epoch> spans)
    {
        double lowest = Epoch.DaysPerYear / Epoch.Covering(spans).Days;
        double step = Math.Max(Sampling.TypicalStep(spans), spans.Select(span => span.Days).Median());
        double highest = Epoch.DaysPerYear / (2 * step) - lowest / 2;
        double Next(double frequency) => frequency + Math.Max(lowest / 4, 0.004 * frequency);
        var frequencies = new List<double> { lowest };
        for (double frequency = Next(lowest); frequency <= highest; frequency = Next(frequency))
        {
            frequencies.Add(frequency);
        }

        return [.. frequencies];
    }

    /// <summary>
    /// For each frequency, √2 times the RMS of the wave that fits best together with a mean. For a pure wave that is its amplitude.
    /// </summary>
    public static double[] Amplitudes(IReadOnlyList<Epoch> spans, double[] values, double[] cyclesPerYear)
    {
        double[] years = [.. spans.Select(span => Epoch.YearsSinceOrigin(span.Middle))];
        double[] y = Skill.Centred(values);
        return Workers.Map(cyclesPerYear.Length, i =>
        {
            double n = y.Length;
            double c = 0;
            double s = 0;
            double cc = 0;
            double cs = 0;
            double yc = 0;
            double ys = 0;
            for (int k = 0; k < y.Length; k++)
            {
                var (sin, cos) = double.SinCosPi(2 * cyclesPerYear[i] * years[k]);
                c += cos;
                s += sin;
                cc += cos * cos;
                cs += cos * sin;
                yc += y[k] * cos;
                ys += y[k] * sin;
            }

            // The normal equations of the two centred waves. The small ridge serves where the samples see only one of them.
            double ridge = 1e-9 * n;
            double a = cc - c * c / n + ridge;
            double b = cs - c * s / n;
            double d = n - cc - s * s / n + ridge;
            double explained = (d * yc * yc - 2 * b * yc * ys + a * ys * ys) / (a * d - b * b);
            return Math.Sqrt(2 * Math.Max(0, explained) / n);
        });
    }
}

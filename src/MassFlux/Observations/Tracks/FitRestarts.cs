using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// Finds where the orbit fit behind range rates starts anew, for tracks that do not say. Gravity is smooth at the orbit's height, and
/// a new fit makes a step and a kink. So each window of samples is fitted with a polynomial, and the test is how much more of it these
/// two explain. A cut where there was no restart costs only one more set of an arc's parameters.
/// </summary>
internal static class FitRestarts
{
    /// <summary>The samples on each side, and the degree of the polynomial.</summary>
    private const int Reach = 12, Degree = 4;

    /// <summary>In medians of the test. White noise makes it χ² with two degrees of freedom, above this once in 2¹⁴.</summary>
    private const double Limit = 14;

    /// <summary>For a restart at each place of a window, the step and the kink: orthonormal, and free of the polynomial.</summary>
    private static readonly double[][][] Shapes = [.. Enumerable.Range(0, 2 * Reach).Select(ShapesAt)];

    /// <summary>The parts between the restarts.</summary>
    /// <param name="runs">A day's unbroken stretches.</param>
    public static IEnumerable<TrackSample[]> Split(List<TrackSample[]> runs)
    {
        var tests = runs.ConvertAll(Tests);
        double limit = Limit * tests.SelectMany(run => run).Where(test => test > 0).DefaultIfEmpty().Median();
        return runs.Zip(tests).SelectMany(pair =>
        {
            var (run, test) = pair;
            bool IsRestart(int i) => test[i] > limit && test[i] >= test[Math.Max(0, i - Reach)..Math.Min(run.Length, i + Reach)].Max();
            int[] starts = [0, .. Enumerable.Range(0, run.Length).Where(IsRestart), run.Length];
            return starts.Zip(starts.Skip(1), (start, end) => run[start..end]);
        });
    }

    /// <summary>For a restart just before each sample; zero where there is no test.</summary>
    private static double[] Tests(TrackSample[] run)
    {
        double[] values = Array.ConvertAll(run, sample => sample.Value);
        return Vectors.Of(run.Length, i =>
        {
            if (i == 0 || run.Length < 2 * Reach)
            {
                return 0;
            }

            int first = Math.Clamp(i - Reach, 0, run.Length - 2 * Reach);
            return Shapes[i - first].Sum(shape => Math.Pow(Vectors.Dot(shape, values.AsSpan(first, 2 * Reach)), 2));
        });
    }

    /// <summary>By Gram and Schmidt. Beside an end of the window, the kink adds nothing to the step and is dropped.</summary>
    private static double[][] ShapesAt(int place)
    {
        var powers = Enumerable.Range(0, Degree + 1).Select(power => Vectors.Of(2 * Reach, i => Math.Pow(i / (double)Reach - 1, power)));
        double[] step = Vectors.Of(2 * Reach, i => i < place ? 0 : 1);
        double[] kink = Vectors.Of(2 * Reach, i => Math.Max(0, i - place));
        List<double[]> basis = [];
        foreach (double[] shape in powers.Append(step).Append(kink))
        {
            basis.ForEach(earlier => shape.AsSpan().AddScaled(earlier, -Vectors.Dot(shape, earlier)));
            if (Math.Sqrt(Vectors.SumOfSquares(shape)) is > 1e-6 and var length)
            {
                basis.Add(Array.ConvertAll(shape, value => value / length));
            }
        }

        return [.. basis.Skip(Degree + 1)];
    }
}

namespace MassFlux.Numerics;

/// <summary>Integrals from the first of some rising times to each of them. Each step takes the polynomial through its neighbours.</summary>
internal sealed class RunningIntegral
{
    private const int Neighbours = 8;

    private readonly double[][] weights;

    public RunningIntegral(double[] times)
    {
        Count = times.Length;
        Width = Math.Min(Neighbours, times.Length);
        weights = new double[Count][];
        weights[0] = new double[Width];
        for (int i = 1; i < Count; i++)
        {
            var nodes = times.AsSpan(FirstOfStepTo(i), Width);
            bool repeats = i > 1 && FirstOfStepTo(i) > FirstOfStepTo(i - 1) && IsEven(times.AsSpan(FirstOfStepTo(i - 1), Width + 1));
            weights[i] = repeats ? weights[i - 1] : Lagrange.IntegralWeights(nodes, times[i - 1], times[i]);
        }
    }

    public int Count { get; }

    /// <summary>The number of samples that one step uses.</summary>
    public int Width { get; }

    /// <summary>The first sample that the step from i − 1 to i uses.</summary>
    public int FirstOfStepTo(int i) => Math.Clamp(i - Width / 2, 0, Count - Width);

    /// <summary>The weights of the samples in the step from i − 1 to i; zeros for the first sample.</summary>
    public ReadOnlySpan<double> WeightsOfStepTo(int i) => weights[i];

    public Vector3D[] Of(ReadOnlySpan<Vector3D> values)
    {
        var integral = new Vector3D[Count];
        for (int i = 1; i < Count; i++)
        {
            integral[i] = integral[i - 1] + values.Slice(FirstOfStepTo(i), Width).Weighted(weights[i]);
        }

        return integral;
    }

    private static bool IsEven(ReadOnlySpan<double> times)
    {
        int i = 2;
        while (i < times.Length && times[i] - times[i - 1] == times[1] - times[0])
        {
            i++;
        }

        return i == times.Length;
    }
}

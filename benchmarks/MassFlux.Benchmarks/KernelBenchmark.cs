using System.Diagnostics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Benchmarks;

/// <summary>Each kernel beside OpenBLAS, on the same matrices and in turns, so that both meet the same machine.</summary>
internal static class KernelBenchmark
{
    private const int Repeats = 7;

    public static void Run(IEnumerable<int> orders)
    {
        Console.WriteLine($"{KernelSet.Best.Bits}-bit kernels beside {OpenBlas.Description}; GFLOP/s, best of {Repeats}");
        Console.WriteLine("| kernel | order | threads | MassFlux | OpenBLAS | ratio |\n|---|---|---|---|---|---|");
        foreach (int order in orders)
        {
            var kernels = KernelSet.Best;
            var random = new RandomStream(1);
            Matrix a = random.Normal(order, order), b = random.Normal(order, order);
            var definite = Matrix.Identity(order);
            definite.AddProduct(a, a.Transposed, 1.0 / order);
            var factor = definite.Copy();
            kernels.Factor(factor);
            Packing.MirrorLower(factor);

            Compare("product", 2, b, c => kernels.Multiply(a, b, c, 1, ProductMode.Add), c => OpenBlas.Multiply(a, b, c));
            Matrix<float> left = a.As<float>(), right = b.As<float>(), sum = new(order, order);
            Compare(
                "product in single precision",
                2,
                b,
                _ => KernelSet<float>.Best.Multiply(left, right, sum, 1, ProductMode.Add),
                _ => OpenBlas.Multiply(left, right, sum));
            Compare(
                "rank-k update", 1, b, c => kernels.Multiply(a, a.Transposed, c, 1, ProductMode.AddLower), c => OpenBlas.RankUpdate(a, c));
            Compare("triangular solve", 1, b, c => kernels.Solve(factor, Triangle.Lower, c), c => OpenBlas.Solve(factor, c));
            Compare("Cholesky", 1 / 3.0, definite, c => kernels.Factor(c), c => OpenBlas.Factor(c, 'U'), c => OpenBlas.Factor(c, 'L'));
            Compare("inverse", 2 / 3.0, factor, kernels.InvertFactored, c => OpenBlas.Invert(c, 'U'), c => OpenBlas.Invert(c, 'L'));
        }
    }

    /// <summary>The unit G: the seconds that OpenBLAS takes for one product of order 2000.</summary>
    public static double MeasureUnit()
    {
        var a = new RandomStream(1).Normal(2000, 2000);
        return BestSeconds(a, c => OpenBlas.Multiply(a, a, c))[0];
    }

    /// <summary>The first contender is ours; the peer is credited with the fastest of the others.</summary>
    private static void Compare(string name, double flopsPerCube, Matrix start, params Action<Matrix>[] contenders)
    {
        double[] speeds = [.. BestSeconds(start, contenders).Select(time => flopsPerCube * Math.Pow(start.Rows, 3) / time / 1e9)];
        double ours = speeds[0], peer = speeds.Skip(1).Max();
        Console.WriteLine($"| {name} | {start.Rows} | {Environment.ProcessorCount} | {ours:F0} | {peer:F0} | {ours / peer:F2} |");
    }

    private static double[] BestSeconds(Matrix start, params Action<Matrix>[] contenders)
    {
        var work = start.Copy();
        double[] best = [.. contenders.Select(_ => double.MaxValue)];
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            for (int i = 0; i < contenders.Length; i++)
            {
                // Both thread pools spin for a while after a call, which would slow whoever came next.
                Thread.Sleep(Environment.ProcessorCount > 1 ? 200 : 0);
                work.CopyFrom(start);
                long begin = Stopwatch.GetTimestamp();
                contenders[i](work);
                best[i] = Math.Min(best[i], Stopwatch.GetElapsedTime(begin).TotalSeconds);
            }
        }

        return best;
    }
}

using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Observations.Tracks;

/// <summary>
/// What one metre of water on each tile does to an observable (Ramillien et al. 2020, eq. 6). The papers take a tile as a point on the
/// sphere. Here it lies on the ellipsoid, and is integrated over wherever it is near enough for its size to matter.
/// </summary>
internal sealed class TileOperator : TrackOperator
{
    /// <summary>Beyond this many of its own widths, a tile acts as a point.</summary>
    private const double NearWidths = 6;

    /// <summary>Radians. A small tile's integral must not fade in faster than gravity changes along the track.</summary>
    private const double NearestPoint = 0.15;

    private readonly LoadKernel kernel;
    private readonly PointLoads centres, points;
    private readonly int[] starts;
    private readonly int mostPoints;
    private readonly double[] nearCosines;

    /// <summary>For satellites between two distances from the Earth's centre.</summary>
    /// <param name="clearance">For a tile, metres that no ground track comes nearer than; its integral can then be coarser.</param>
    public TileOperator(
        Tiling tiling,
        LoveNumbers love,
        Observable observable,
        double lowestRadius,
        double highestRadius,
        Func<int, double>? clearance = null)
        : base(observable)
    {
        (lowestRadius, highestRadius) = Rounded(lowestRadius, highestRadius);
        kernel = new(love, lowestRadius, highestRadius);
        var rules = TileQuadrature.Of(tiling, tile => 0.6 * double.Hypot(lowestRadius - Planet.Radius, clearance?.Invoke(tile) ?? 0));
        centres = new([.. tiling.Tiles.Select(tile => new QuadraturePoint(TileQuadrature.OnSurface(tile.Centre), tile.Area))]);
        points = new([.. rules.SelectMany(rule => rule)]);
        mostPoints = rules.Max(rule => rule.Length);
        starts = new int[rules.Length + 1];
        nearCosines = new double[rules.Length];
        for (int tile = 0; tile < rules.Length; tile++)
        {
            starts[tile + 1] = starts[tile] + rules[tile].Length;
            nearCosines[tile] = NearCosine(rules[tile], tiling.Tiles[tile].Centre.Direction, tiling.Tiles[tile].Area);
        }
    }

    /// <summary>Sets what some consecutive loads do to each of a sample's rows.</summary>
    private delegate void Effect(int sample, PointLoads loads, int first, int count, double[][] rows);

    public override int Count => centres.Count;

    /// <summary>The range that an operator is built for: rounded outward, so that like orbits get the very same numbers.</summary>
    public static (double Lowest, double Highest) Rounded(double lowestRadius, double highestRadius)
    {
        const double Step = 40e3;
        return (Math.Max(TrackSample.LowestRadius, Math.Floor(lowestRadius / Step) * Step), Math.Ceiling(highestRadius / Step) * Step);
    }

    protected override void Differences(Arc arc, bool alongSight, Matrix target) =>
        Fill(target, rowsPerSample: 1, i => arc.A[i] + arc.B[i], (i, loads, first, count, rows) =>
        {
            Vector3D? along = alongSight ? (arc.B[i] - arc.A[i]).Direction : null;
            Array.Clear(rows[0], 0, count + Vector<double>.Count);
            kernel.Add(loads, first, count, arc.B[i], along, 1, rows[0]);
            kernel.Add(loads, first, count, arc.A[i], along, -1, rows[0]);
        });

    protected override void Accelerations(Vector3D[] points, Matrix target) =>
        Fill(target, rowsPerSample: 3, i => points[i], (i, loads, first, count, rows) =>
            kernel.SetPull(loads, first, count, points[i], rows));

    /// <summary>The cosine of the angle within which a tile is integrated over; below −1 if that is everywhere.</summary>
    private static double NearCosine(QuadraturePoint[] rule, Vector3D centre, double area)
    {
        double secondMoment = rule.Sum(point => point.Area * Math.Pow((point.Position.Direction - centre).Length, 2));
        double width = Math.Sqrt(6 * secondMoment / area);
        double reach = Math.Max(NearWidths * width, NearestPoint);
        return reach < Math.PI ? Math.Cos(reach) : -3;
    }

    /// <param name="above">For a sample, a point straight above or below it.</param>
    private void Fill(Matrix target, int rowsPerSample, Func<int, Vector3D> above, Effect effect) =>
        Workers.ForRanges(target.Rows / rowsPerSample, 32, (first, count) =>
        {
            double[][] Buffers(int length) =>
                [.. Enumerable.Range(0, rowsPerSample).Select(_ => new double[length + Vector<double>.Count])];
            double[][] far = Buffers(Count);
            double[][] near = Buffers(mostPoints);
            for (int i = first; i < first + count; i++)
            {
                Sample(i, above(i).Direction, effect, far, near);
                for (int row = 0; row < rowsPerSample; row++)
                {
                    far[row].AsSpan(0, Count).CopyTo(target.Row(rowsPerSample * i + row));
                }
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(int sample, Vector3D up, Effect effect, double[][] rows, double[][] work)
    {
        effect(sample, centres, 0, Count, rows);
        for (int tile = 0; tile < Count; tile++)
        {
            double cosine = centres.X[tile] * up.X + centres.Y[tile] * up.Y + centres.Z[tile] * up.Z;
            if (cosine > nearCosines[tile])
            {
                int count = starts[tile + 1] - starts[tile];
                effect(sample, points, starts[tile], count, work);

                // The integral fades in, because a step along the track would look like signal at every frequency.
                double inside = Math.Min(1, 2 * (cosine - nearCosines[tile]) / (1 - nearCosines[tile]));
                double smoothstep = inside * inside * (3 - 2 * inside);
                for (int row = 0; row < rows.Length; row++)
                {
                    double integral = TensorPrimitives.Sum<double>(work[row].AsSpan(0, count));
                    rows[row][tile] = double.Lerp(rows[row][tile], integral, smoothstep);
                }
            }
        }
    }
}

using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Observations;

/// <summary>
/// What one metre of water on each tile does to an observable (Ramillien et al. 2020, eq. 6). The papers take a tile as a point on the
/// sphere. Here it lies on the ellipsoid, and is integrated over wherever it is near enough for its size to matter.
/// </summary>
internal sealed class TileOperator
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
        Tiling tiling, LoveNumbers love, Observable observable, double lowestRadius, double highestRadius, Func<int, double>? clearance =
            null)
    {
        (lowestRadius, highestRadius) = Rounded(lowestRadius, highestRadius);
        (Observable, kernel) = (observable, new(love, lowestRadius, highestRadius));
        var rules = TileQuadrature.Of(tiling, tile => 0.6 * double.Hypot(lowestRadius - Planet.Radius, clearance?.Invoke(tile) ?? 0));
        centres = new([.. tiling.Tiles.Select(tile => new QuadraturePoint(TileQuadrature.OnSurface(tile.Centre), tile.Area))]);
        points = new([.. rules.SelectMany(rule => rule)]);
        mostPoints = rules.Max(rule => rule.Length);
        int total = 0;
        starts = [0, .. rules.Select(rule => total += rule.Length)];
        nearCosines = [.. rules.Select((rule, tile) =>
        {
            double squares = rule.Sum(point =>
                point.Area * Math.Pow((point.Position.Direction - tiling.Tiles[tile].Centre.Direction).Length, 2));
            double reach = Math.Max(NearWidths * Math.Sqrt(6 * squares / tiling.Tiles[tile].Area), NearestPoint);
            return reach < Math.PI ? Math.Cos(reach) : -3;
        })];
    }

    public Observable Observable { get; }

    public int Count => centres.Count;

    /// <summary>The range that an operator is built for: rounded outward, so that like orbits get the very same numbers.</summary>
    public static (double Lowest, double Highest) Rounded(double lowestRadius, double highestRadius)
    {
        const double Step = 40e3;
        return (Math.Max(TrackSample.LowestRadius, Math.Floor(lowestRadius / Step) * Step), Math.Ceiling(highestRadius / Step) * Step);
    }

    /// <summary>Fills a matrix that has a row for each sample and a column for each tile.</summary>
    public void Partials(Arc arc, Matrix target)
    {
        target.RequireShape(arc.Count, Count);
        Workers.ForRanges(arc.Count, 32, (first, count) =>
        {
            double[] far = new double[Count + Vector<double>.Count], near = new double[mostPoints + Vector<double>.Count];
            for (int i = first; i < first + count; i++)
            {
                Row(arc.A[i], arc.B[i], far, near);
                far.AsSpan(0, Count).CopyTo(target.Row(i));
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Row(Vector3D a, Vector3D b, double[] row, double[] work)
    {
        Vector3D? along = Observable == Observable.LosGravity ? (b - a).Direction : null;
        void Difference(PointLoads loads, int first, int count, double[] target)
        {
            Array.Clear(target, 0, count + Vector<double>.Count);
            kernel.Add(loads, first, count, b, along, 1, target);
            kernel.Add(loads, first, count, a, along, -1, target);
        }

        Difference(centres, 0, Count, row);
        var up = (a + b).Direction;
        for (int tile = 0; tile < Count; tile++)
        {
            double cosine = centres.X[tile] * up.X + centres.Y[tile] * up.Y + centres.Z[tile] * up.Z;
            if (cosine > nearCosines[tile])
            {
                int count = starts[tile + 1] - starts[tile];
                Difference(points, starts[tile], count, work);

                // The integral fades in, because a step along the track would look like signal at every frequency.
                double inside = Math.Min(1, 2 * (cosine - nearCosines[tile]) / (1 - nearCosines[tile]));
                row[tile] = double.Lerp(row[tile], TensorPrimitives.Sum<double>(work.AsSpan(0, count)), inside * inside * (3 - 2 * inside));
            }
        }
    }
}

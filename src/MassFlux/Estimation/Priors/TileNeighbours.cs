using System.Numerics.Tensors;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Priors;

/// <summary>
/// An order of the tiles from coarse to fine, with each tile's nearest predecessors in its region. A random field can be built
/// along it, each tile from its predecessors alone (Vecchia's approximation).
/// </summary>
internal sealed class TileNeighbours
{
    private const int Predecessors = 12;

    public TileNeighbours(Tiling tiling)
    {
        Tiling = tiling;
        var steps = new List<(int Tile, int[] Predecessors)>();
        foreach (var (_, members) in tiling.ByRegion())
        {
            int[] order = CoarseToFine(members);
            var centres = new Centres(tiling, order);
            steps.AddRange(Workers.Map(order.Length, i => (order[i], Array.ConvertAll(centres.NearestBefore(i), place => order[place]))));
        }

        Steps = steps;
        Distances = Workers.Map(steps.Count, i =>
        {
            Vector3D[] centres = [.. steps[i].Predecessors.Append(steps[i].Tile).Select(tile => tiling.Tiles[tile].Centre)];
            return centres.SelectMany((centre, a) => centres.Take(a).Select(other => (centre - other).Length)).ToArray();
        });

        var forward = ForwardTerms(steps);
        Forward = new(forward);
        Backward = new(Transposed(forward));
    }

    public Tiling Tiling { get; }

    public IReadOnlyList<(int Tile, int[] Predecessors)> Steps { get; }

    /// <summary>
    /// For each step, the chords between its predecessors and its tile, which comes last: the lower triangle, row by row.
    /// </summary>
    public double[][] Distances { get; }

    public Pattern Forward { get; }

    public Pattern Backward { get; }

    /// <summary>For each step its own tile and then its predecessors, numbered in that order.</summary>
    private static List<(int Row, int Place)[]> ForwardTerms(List<(int Tile, int[] Predecessors)> steps)
    {
        var terms = new List<(int Row, int Place)[]>();
        int first = 0;
        foreach (var (tile, predecessors) in steps)
        {
            terms.Add([.. predecessors.Prepend(tile).Select((row, k) => (row, first + k))]);
            first += 1 + predecessors.Length;
        }

        return terms;
    }

    /// <summary>The transposed recursion visits the tiles backward, and takes from each one's successors with their weights.</summary>
    private static List<(int Row, int Place)[]> Transposed(List<(int Row, int Place)[]> forward)
    {
        var links = forward.SelectMany(step => step.Skip(1).Select(term => (Predecessor: term.Row, Successor: step[0].Row, term.Place)));
        var successors = links.ToLookup(link => link.Predecessor, link => (link.Successor, link.Place));
        var tiles = Enumerable.Reverse(forward).Select(step => step[0].Row).Where(successors.Contains);
        return [.. tiles.Select(tile => successors[tile].Prepend((tile, -1)).ToArray())];
    }

    /// <summary>
    /// Each next tile is the farthest from all before it. Tiles of a like spacing then go by number, which suits the caches.
    /// </summary>
    private int[] CoarseToFine(int[] members)
    {
        var centres = new Centres(Tiling, members);
        var order = new int[members.Length];
        float[] nearness = new float[members.Length];
        float[] candidate = new float[members.Length];
        Array.Fill(nearness, float.MinValue);
        for (int i = 0; i < order.Length; i++)
        {
            int farthest = nearness.AsSpan().IndexOf(TensorPrimitives.Min<float>(nearness));
            order[i] = members[farthest];
            centres.Nearness(farthest, candidate);
            TensorPrimitives.Max(nearness, candidate, nearness);
            nearness[farthest] = float.MaxValue;
        }

        for (int first = 16; first < order.Length; first += first / 2)
        {
            Array.Sort(order, first, Math.Min(first / 2, order.Length - first));
        }

        return order;
    }

    /// <summary>
    /// Which rows a sweep combines, and the place of each term's factor among those of the forward sweep; −1 stands for one.
    /// </summary>
    internal sealed class Pattern(List<(int Row, int Place)[]> steps)
    {
        private readonly int[] rows = [.. steps.SelectMany(step => step.Select(term => term.Row))];
        private readonly int[] places = [.. steps.SelectMany(step => step.Select(term => term.Place))];

        /// <summary>Where each step's terms end.</summary>
        public int[] Ends { get; } = RunningTotals(steps);

        public SparseSweep With(double[] factors) => new(Ends, rows, Array.ConvertAll(places, place => place < 0 ? 1 : factors[place]));

        private static int[] RunningTotals(List<(int Row, int Place)[]> steps)
        {
            var totals = new int[steps.Count];
            for (int i = 0, total = 0; i < totals.Length; i++)
            {
                total += steps[i].Length;
                totals[i] = total;
            }

            return totals;
        }
    }

    private sealed class Centres(Tiling tiling, int[] tiles)
    {
        private readonly float[] x = Array.ConvertAll(tiles, tile => (float)tiling.Tiles[tile].Centre.Direction.X);
        private readonly float[] y = Array.ConvertAll(tiles, tile => (float)tiling.Tiles[tile].Centre.Direction.Y);
        private readonly float[] z = Array.ConvertAll(tiles, tile => (float)tiling.Tiles[tile].Centre.Direction.Z);

        /// <summary>The cosines of the angles from one centre to as many of the first as the target holds.</summary>
        public void Nearness(int centre, Span<float> target)
        {
            TensorPrimitives.Multiply(x.AsSpan(0, target.Length), x[centre], target);
            TensorPrimitives.MultiplyAdd(y.AsSpan(0, target.Length), y[centre], target, target);
            TensorPrimitives.MultiplyAdd(z.AsSpan(0, target.Length), z[centre], target, target);
        }

        /// <summary>The nearest first. Each is looked for only in the stretch of centres that holds it.</summary>
        public int[] NearestBefore(int centre)
        {
            const int Stretch = 256;
            float[] nearness = GC.AllocateUninitializedArray<float>(centre);
            Nearness(centre, nearness);
            Span<float> Of(int stretch) => nearness.AsSpan(stretch * Stretch, Math.Min(Stretch, centre - stretch * Stretch));
            float[] best = [.. Enumerable.Range(0, (centre + Stretch - 1) / Stretch).Select(stretch => Greatest(Of(stretch)))];
            var nearest = new int[Math.Min(Predecessors, centre)];
            for (int i = 0; i < nearest.Length; i++)
            {
                int stretch = best.AsSpan().IndexOf(Greatest(best));
                nearest[i] = stretch * Stretch + Of(stretch).IndexOf(best[stretch]);
                nearness[nearest[i]] = float.MinValue;
                best[stretch] = Greatest(Of(stretch));
            }

            return nearest;
        }

        private static float Greatest(ReadOnlySpan<float> values) => TensorPrimitives.Max(values);
    }
}

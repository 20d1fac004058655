using System.Numerics;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Surface.Loading;

/// <summary>Some tiles of one band of latitude.</summary>
/// <param name="Moments">A row for each node of each block, and a column for each tile.</param>
/// <param name="FirstNode">Among those of all parts.</param>
internal sealed record LoadingPart<T>(int[] Tiles, Matrix<T> Moments, int Nodes, int FirstNode)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The rows of one node in the first blocks.</summary>
    public Matrix<T> MomentsOf(int node, int blocks) => Moments.RowRange(node, (blocks - 1) * Nodes + 1).EveryNthRow(Nodes);
}

/// <summary>The products with a <see cref="TileLoading"/>, by its two sparse factors.</summary>
internal class SparseLoading<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The spectra of more columns than these would fall out of the caches.</summary>
    private const int AtOnce = 48;

    private readonly LoadingPart<T>[] parts;

    /// <summary>For each order, a row for each degree and a column for each node of each part.</summary>
    private readonly Matrix<T>[] legendre;

    private readonly int nodeCount, mostTiles;

    protected SparseLoading(Harmonics harmonics, int tiles, (LoadingPart<T>[] Parts, Matrix<T>[] Legendre) factors)
    {
        Harmonics = harmonics;
        TileCount = tiles;
        (parts, legendre) = factors;
        nodeCount = parts.Sum(part => part.Nodes);
        mostTiles = parts.Max(part => part.Tiles.Length);
    }

    public Harmonics Harmonics { get; }

    public int TileCount { get; }

    /// <summary>A multiple of L in single precision.</summary>
    protected SparseLoading<float> Rounded(double factor)
    {
        // The moments hold a tile's area. Near the poles the Legendre functions would be subnormal, which is slow.
        const double Area = 1L << 33, Negligible = 1e-12;
        Matrix<float> Flushed(Matrix<T> values) => Matrix<float>.Of(values.Rows, values.Columns, (i, j) =>
            factor * Area * double.CreateTruncating(values[i, j]) is var value && Math.Abs(value) > Negligible ? (float)value : 0);
        var rounded = Array.ConvertAll(parts, part =>
            new LoadingPart<float>(part.Tiles, part.Moments.As<float>(1 / Area), part.Nodes, part.FirstNode));
        return new(Harmonics, TileCount, (rounded, Array.ConvertAll(legendre, Flushed)));
    }

    /// <summary>The rows of some of its harmonics, which are <see cref="Harmonics.Trimmed"/>.</summary>
    public SparseLoading<T> Trimmed(Harmonics kept) =>
        new(kept, TileCount, (parts, [.. legendre.Select((values, order) => values.RowRange(0, kept.Blocks[2 * order].Count))]));

    /// <summary>L X, for a row per tile.</summary>
    public Matrix<T> Apply(Matrix<T> heights)
    {
        var stokes = new Matrix<T>(Harmonics.Count, heights.Columns);
        Workers.ForRanges(
            heights.Columns, AtOnce, (first, count) => Apply(heights.ColumnRange(first, count), stokes.ColumnRange(first, count)));
        return stokes;
    }

    /// <summary>Fills the target with the leading rows of L X.</summary>
    public void Apply(Matrix<T> heights, Matrix<T> target)
    {
        int blocks = Harmonics.Blocks.Count(block => block.Start < target.Rows);
        using var scratch = new Scratch();
        Matrix<T> spectra = scratch.Borrow<T>(blocks * nodeCount, heights.Columns);
        var gathered = scratch.Borrow<T>(mostTiles, heights.Columns);
        foreach (var part in parts)
        {
            var own = gathered.RowRange(0, part.Tiles.Length);
            own.GatherRows(heights, part.Tiles);
            for (int node = 0; node < part.Nodes; node++)
            {
                spectra.RowRange((part.FirstNode + node) * blocks, blocks).SetProduct(part.MomentsOf(node, blocks), own);
            }
        }

        for (int w = 0; w < blocks; w++)
        {
            var block = Harmonics.Blocks[w];
            int rows = Math.Min(block.Count, target.Rows - block.Start);
            target.RowRange(block.Start, rows)
                .SetProduct(legendre[block.Order].RowRange(0, rows), OfBlock(spectra, w));
        }
    }

    /// <summary>Lᵀ X, in a new matrix.</summary>
    public Matrix<T> ApplyTransposed(Matrix<T> stokes)
    {
        var tiles = new Matrix<T>(TileCount, stokes.Columns);
        ApplyTransposed(stokes, tiles);
        return tiles;
    }

    /// <summary>The coefficients of maps that stand one to a row, likewise one to a row.</summary>
    public Matrix<T> ApplyToRows(Matrix<T> maps) => Apply(maps.Transposed.Copy()).Transposed.Copy();

    /// <summary>Fills the target, which has a row per tile, with LᵀY.</summary>
    public void ApplyTransposed(Matrix<T> stokes, Matrix<T> target) => Workers.ForRanges(stokes.Columns, AtOnce, (first, count) =>
    {
        int blocks = Harmonics.Blocks.Count;
        using var scratch = new Scratch();
        Matrix<T> spectra = scratch.Borrow<T>(blocks * nodeCount, count);
        for (int w = 0; w < blocks; w++)
        {
            var block = Harmonics.Blocks[w];
            OfBlock(spectra, w).SetProduct(legendre[block.Order].Transposed, stokes.Block(block.Start, first, block.Count, count));
        }

        SumParts(target.ColumnRange(first, count), (part, sums) =>
        {
            sums.SetProduct(part.MomentsOf(0, blocks).Transposed, spectra.RowRange(part.FirstNode * blocks, blocks));
            for (int node = 1; node < part.Nodes; node++)
            {
                sums.AddProduct(part.MomentsOf(node, blocks).Transposed, spectra.RowRange((part.FirstNode + node) * blocks, blocks));
            }
        });
    });

    /// <summary>Fills the target with consecutive columns of Lᵀ.</summary>
    public void TransposedColumns(int first, Matrix<T> target)
    {
        var pieces = new List<(int Block, int Column, Matrix<T> Legendre)>();
        foreach (var (w, block) in Harmonics.Blocks.Index())
        {
            int start = Math.Max(first, block.Start);
            int end = Math.Min(first + target.Columns, block.Start + block.Count);
            if (start < end)
            {
                pieces.Add((w, start - first, legendre[block.Order].RowRange(start - block.Start, end - start).Transposed));
            }
        }

        SumParts(target, (part, sums) => pieces.ForEach(piece => sums.ColumnRange(piece.Column, piece.Legendre.Columns).SetProduct(
            part.Moments.RowRange(piece.Block * part.Nodes, part.Nodes).Transposed,
            piece.Legendre.RowRange(part.FirstNode, part.Nodes))));
    }

    /// <summary>The spectra have a row for each block, node after node.</summary>
    private Matrix<T> OfBlock(Matrix<T> spectra, int block) =>
        spectra.RowRange(block, spectra.Rows - block).EveryNthRow(spectra.Rows / nodeCount);

    /// <summary>Sets each row of the target to the sum of what the parts give for that tile.</summary>
    private void SumParts(Matrix<T> target, Action<LoadingPart<T>, Matrix<T>> fill)
    {
        using var scratch = new Scratch();
        var sums = scratch.Borrow<T>(mostTiles, target.Columns);
        var begun = new bool[TileCount];
        foreach (var part in parts)
        {
            fill(part, sums.RowRange(0, part.Tiles.Length));
            for (int i = 0; i < part.Tiles.Length; i++)
            {
                if (begun[part.Tiles[i]])
                {
                    target.Row(part.Tiles[i]).AddScaled(sums.Row(i), 1);
                }
                else
                {
                    sums.Row(i).CopyTo(target.Row(part.Tiles[i]));
                    begun[part.Tiles[i]] = true;
                }
            }
        }
    }
}

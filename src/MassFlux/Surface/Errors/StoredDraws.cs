using System.Collections;
using System.Numerics.Tensors;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Surface.Errors;

/// <summary>
/// The groups of draws as a result's file has them: whole numbers of a step for each tile. They are most of a result, and a basin needs few
/// of their tiles, so a group is turned into metres only when it is asked for as a whole.
/// </summary>
internal sealed class StoredDraws : IReadOnlyList<Matrix>
{
    private readonly Matrix steps;
    private readonly int draws;
    private readonly Lazy<Matrix>[] widened;

    /// <summary>By group; null once it has been widened.</summary>
    private readonly short[]?[] counts;

    /// <param name="counts">For each group, its draws one after the other.</param>
    /// <param name="steps">A row for each group and a column for each tile.</param>
    public StoredDraws(short[][] counts, Matrix steps)
    {
        this.counts = counts;
        this.steps = steps;
        draws = counts[0].Length / steps.Columns;
        widened = [.. counts.Select((_, group) => new Lazy<Matrix>(() => Widen(group)))];
    }

    public int Count => widened.Length;

    public Matrix this[int group] => widened[group].Value;

    /// <summary>A group's draws, by draw and tile, without widening the rest of it.</summary>
    public static (int Draws, Func<int, int, double> At) ElementsOf(IReadOnlyList<Matrix> groups, int group)
    {
        if (groups is StoredDraws { steps: var steps } stored && stored.counts[group] is { } own)
        {
            return (stored.draws, (draw, tile) => own[draw * steps.Columns + tile] * steps[group, tile]);
        }

        var whole = groups[group];
        return (whole.Rows, (draw, tile) => whole[draw, tile]);
    }

    public IEnumerator<Matrix> GetEnumerator() => widened.Select(group => group.Value).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Matrix Widen(int group)
    {
        double[] values = LargeArrays.Uninitialised<double>(draws * steps.Columns);
        TensorPrimitives.ConvertTruncating<short, double>(counts[group], values);
        counts[group] = null;
        var metres = Matrix.Over(values, draws, steps.Columns);
        metres.ScaleColumns(steps.Row(group));
        return metres;
    }
}

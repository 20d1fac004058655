using System.Runtime.CompilerServices;
using MassFlux.Numerics;

namespace MassFlux.Surface.Geometry;

/// <summary>Averages from the zones of one map onto the zones of another, by their shared areas, which conserves mass.</summary>
internal sealed class Regridding
{
    /// <summary>The parts of all targets in one list, and where each target's begin.</summary>
    private readonly (int Source, double Share)[] shares;

    private readonly int[] starts;

    /// <summary>Each target gets the mean over its whole area, with nothing where the source has no zone.</summary>
    public Regridding(ZoneMap source, ZoneMap target, int targetCount)
    {
        var parts = new List<(int Source, double Area)>?[targetCount];
        source.ForEachOverlap(target, (from, to, area) =>
        {
            var list = parts[to] ??= [];
            int known = list.FindLastIndex(part => part.Source == from);
            if (known < 0)
            {
                list.Add((from, area));
            }
            else
            {
                list[known] = (from, list[known].Area + area);
            }
        });
        TargetAreas = target.Areas(targetCount);
        shares = [.. parts.SelectMany((list, to) => list?.Select(part => (part.Source, part.Area / TargetAreas[to])) ?? [])];
        int total = 0;
        starts = [0, .. parts.Select(list => total += list?.Count ?? 0)];
    }

    public double[] TargetAreas { get; }

    /// <summary>For each target, the share of its area where the source has a zone.</summary>
    public double[] Cover => Vectors.Of(TargetAreas.Length, to => shares[starts[to]..starts[to + 1]].Sum(part => part.Share));

    /// <summary>The area of a target where the source has zones, and each zone's share of that.</summary>
    public (double Area, (int Source, double Share)[] Parts) CoveredPart(int target)
    {
        var parts = shares[starts[target]..starts[target + 1]];
        double cover = parts.Sum(part => part.Share);
        return (cover * TargetAreas[target], Array.ConvertAll(parts, part => (part.Source, part.Share / cover)));
    }

    public bool Covers(int target) => starts[target + 1] > starts[target];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<double> source, Span<double> target)
    {
        for (int to = 0, i = 0; to < TargetAreas.Length; to++)
        {
            double sum = 0;
            for (int end = starts[to + 1]; i < end; i++)
            {
                sum += shares[i].Share * source[shares[i].Source];
            }

            target[to] = sum;
        }
    }

    /// <summary>The same for each row.</summary>
    public Matrix Apply(Matrix rows)
    {
        var result = new Matrix(rows.Rows, TargetAreas.Length);
        Workers.For(rows.Rows, i => Apply(rows.Row(i), result.Row(i)));
        return result;
    }
}

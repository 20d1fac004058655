using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>
/// The globe cut along the borders of many basins that may overlap. All of a patch lies in the same basins, so one map of patches gives
/// every basin its whole outline, and every place the basins that it lies in.
/// </summary>
internal sealed class Patches
{
    private readonly List<int[]> members = [[]];
    private readonly Dictionary<string, int> numbers = new() { [""] = 0 };
    private readonly Dictionary<(int Patch, int Basin), int> beyond = [];

    public Patches(IReadOnlyList<Footprint> basins) => Map = new(row =>
    {
        var edges = new List<(int At, int Basin)>();
        for (int basin = 0; basin < basins.Count; basin++)
        {
            foreach (var run in basins[basin].Map[row])
            {
                edges.AddRange((run.West, basin), (run.East, basin));
            }
        }

        edges.Sort();
        var runs = new List<Run>();
        for (int i = 0, patch = 0; i + 1 < edges.Count; i++)
        {
            patch = Across(patch, edges[i].Basin);
            runs.Add(new(edges[i].At, edges[i + 1].At, patch));
        }

        return runs;
    });

    public ZoneMap Map { get; }

    /// <summary>For each patch, the basins that it lies in.</summary>
    public IReadOnlyList<int[]> Members => members;

    /// <summary>The patch on the other side of a basin's border.</summary>
    private int Across(int patch, int basin)
    {
        if (!beyond.TryGetValue((patch, basin), out int other))
        {
            int[] inside = members[patch].Contains(basin) ? [.. members[patch].Except([basin])] : [.. members[patch].Append(basin).Order()];
            string key = string.Join(',', inside);
            if (numbers.TryAdd(key, members.Count))
            {
                members.Add(inside);
            }

            other = beyond[(patch, basin)] = numbers[key];
        }

        return other;
    }
}

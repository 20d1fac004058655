namespace MassFlux.Surface.Products;

/// <summary>Maps held in single precision, as products ship them, and only on the cells where the first has a value.</summary>
internal sealed class MapStack(WaterMaps source)
{
    private readonly List<float[]> maps = [];
    private readonly int[] valueCounts = new int[source.Cells.Count];
    private readonly List<int> mapCounts = [];
    private int[] held = [];

    /// <summary>The number of cells that have a value in some maps but not in all.</summary>
    public int PatchyCells => Enumerable.Range(0, valueCounts.Length).Count(IsPatchy);

    /// <summary>The number of the map with the fewest values.</summary>
    public int Emptiest => mapCounts.IndexOf(mapCounts.Min());

    public bool IsPatchy(int cell) => valueCounts[cell] > 0 && valueCounts[cell] < maps.Count;

    public bool IsComplete(int cell) => maps.Count > 0 && valueCounts[cell] == maps.Count;

    public MapStack Add(double[] map)
    {
        if (maps.Count == 0)
        {
            held = [.. Enumerable.Range(0, map.Length).Where(cell => double.IsFinite(map[cell]))];
            double bytes = (double)sizeof(float) * held.Length * source.Epochs.Count;
            MemoryBudget.Require(bytes, $"Reading {source.Source}", "Give fewer maps, or a coarser grid");
        }

        int count = 0;
        for (int cell = 0; cell < map.Length; cell++)
        {
            int known = double.IsFinite(map[cell]) ? 1 : 0;
            valueCounts[cell] += known;
            count += known;
        }

        mapCounts.Add(count);
        maps.Add(Array.ConvertAll(held, cell => (float)map[cell]));
        return this;
    }

    /// <summary>A row for each map, and a column for each of some complete cells.</summary>
    public IRows Over(int[] cells)
    {
        int[] places = Array.ConvertAll(cells, cell => Array.BinarySearch(held, cell));
        return new LazyRows(maps.Count, cells.Length, (k, row) =>
        {
            float[] map = maps[k];
            for (int i = 0; i < places.Length; i++)
            {
                row[i] = map[places[i]];
            }
        });
    }
}

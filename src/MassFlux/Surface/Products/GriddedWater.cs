using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>
/// A history from gridded maps. An epoch that holds the middles of several maps gets their mean; any other gets the value at its own
/// middle, on a straight line between maps. A single map holds for all time.
/// A missing value is no water, and an empty map is a gap.
/// </summary>
internal sealed class GriddedWater : IWaterHistory
{
    /// <summary>Degrees. Finer grids are averaged to this: from orbit, nothing smaller can be told apart.</summary>
    private const double FinestStep = 1;

    /// <summary>The longest hole that is bridged, in lengths of the maps beside it.</summary>
    private const double LongestHole = 3;

    private readonly WaterMaps maps;
    private readonly DateTime[] middles;
    private readonly double[] baseline;
    private readonly Regridding toTiles;
    private readonly Queue<(int Number, double[] Heights)> recent = [];

    /// <param name="keepMean">Whether to leave in each cell's mean over all the maps, as is always done for a single map.</param>
    /// <param name="keepEmptyCells">Whether cells that never have a value are tiles too. They cost as much as the others.</param>
    public GriddedWater(WaterMaps maps, bool keepMean, bool keepEmptyCells = false)
    {
        double[] sums = new double[maps.Cells.Count];
        double[] days = new double[maps.Cells.Count];
        var filled = new List<int>();
        foreach (var (k, epoch) in maps.Epochs.Index())
        {
            double[] map = maps.Read(k);
            filled.AddRange(Array.Exists(map, double.IsFinite) ? [k] : []);
            foreach (var (cell, height) in map.Index().Where(item => !double.IsNaN(item.Item)))
            {
                sums[cell] += height * epoch.Days;
                days[cell] += epoch.Days;
            }
        }

        if (days.Max() == 0)
        {
            throw new BadInputException(maps.Source, "every value is missing", "Choose another file or variable");
        }

        this.maps = maps with { Epochs = filled.ConvertAll(k => maps.Epochs[k]), Read = k => maps.Read(filled[k]) };
        middles = [.. this.maps.Epochs.Select(epoch => epoch.Middle)];
        baseline = Vectors.Of(days.Length, cell => keepMean || middles.Length == 1 || days[cell] == 0 ? 0 : sums[cell] / days[cell]);
        var cells = maps.Cells.ToMap().Renumber(cell => keepEmptyCells || days[cell] > 0 ? cell : ZoneMap.None);
        Tiling = maps.Cells.Step > 0.999 * FinestStep
            ? Tiling.Whole(cells)
            : Tiling.Whole(Grid.Global(FinestStep).ToMap(), Footprint.OfZones(cells, _ => true), leastShare: 0);
        toTiles = new(cells, Tiling.Map, Tiling.Count);
    }

    public Tiling Tiling { get; }

    /// <exception cref="BadInputException">The maps do not cover an epoch.</exception>
    public Matrix Heights(IReadOnlyList<Epoch> epochs)
    {
        var heights = new Matrix(epochs.Count, Tiling.Count);
        foreach (var (k, epoch) in epochs.Index())
        {
            Weights(epoch).ForEach(part => heights.Row(k).AddScaled(Map(part.Number), part.Weight));
        }

        return heights;
    }

    /// <summary>Refuses now, without reading a map, what <see cref="Heights"/> would refuse.</summary>
    public void RequireCovered(IEnumerable<Epoch> epochs)
    {
        foreach (var epoch in epochs)
        {
            Weights(epoch);
        }
    }

    private List<(int Number, double Weight)> Weights(Epoch epoch)
    {
        int first = FirstFrom(epoch.Start);
        int count = FirstFrom(epoch.End) - first;
        int next = FirstFrom(epoch.Middle);
        if (middles.Length == 1 || count > 1)
        {
            return middles.Length == 1 ? [(0, 1)] : [.. Enumerable.Range(first, count).Select(number => (number, 1.0 / count))];
        }

        if (epoch.Middle < maps.Epochs[0].Start || epoch.Middle > maps.Epochs[^1].End)
        {
            throw new BadInputException(
                maps.Source,
                $"the water covers {Epoch.Covering(maps.Epochs)}, but not {epoch.Middle:yyyy-MM-dd}",
                "Choose days inside that span, or add files");
        }

        if (next == 0 || next == middles.Length)
        {
            return [(Math.Min(next, middles.Length - 1), 1)];
        }

        var before = maps.Epochs[next - 1];
        var after = maps.Epochs[next];
        if ((after.Start - before.End).TotalDays > LongestHole * Math.Max(before.Days, after.Days))
        {
            return epoch.Middle <= before.End ? [(next - 1, 1)] : epoch.Middle >= after.Start ? [(next, 1)] : throw new BadInputException(
                maps.Source,
                $"the water has no map for {new Epoch(before.End, after.Start)}, which is too long to interpolate over",
                "Choose other days, or add files");
        }

        double share = (epoch.Middle - before.Middle) / (after.Middle - before.Middle);
        return [(next - 1, 1 - share), (next, share)];
    }

    private int FirstFrom(DateTime time) => Array.BinarySearch(middles, time) is var place && place < 0 ? ~place : place;

    /// <summary>Days come in order, so the last two maps are all that is worth keeping.</summary>
    private double[] Map(int number)
    {
        lock (recent)
        {
            if (recent.FirstOrDefault(item => item.Number == number).Heights is { } known)
            {
                return known;
            }

            double[] cells = maps.Read(number);
            double[] heights = new double[Tiling.Count];
            toTiles.Apply(Vectors.Of(cells.Length, cell => double.IsNaN(cells[cell]) ? 0 : cells[cell] - baseline[cell]), heights);
            recent.Enqueue((number, heights));
            if (recent.Count > 2)
            {
                recent.Dequeue();
            }

            return heights;
        }
    }
}

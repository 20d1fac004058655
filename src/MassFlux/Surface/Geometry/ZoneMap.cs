namespace MassFlux.Surface.Geometry;

/// <summary>A stretch of one row of the <see cref="Raster"/> that belongs to one zone.</summary>
internal readonly record struct Run(int West, int East, int Zone);

/// <summary>Part of the globe, divided into numbered zones: regions, tiles or grid cells. A row's runs are in order and disjoint.</summary>
internal sealed class ZoneMap
{
    /// <summary>The zone of a place that the map does not cover.</summary>
    public const int None = -1;

    private readonly Run[][] rows;

    /// <param name="runsOfRow">Disjoint runs, in any order.</param>
    public ZoneMap(Func<int, IEnumerable<Run>> runsOfRow) =>
        rows = [.. Enumerable.Range(0, Raster.Rows).Select(row => Tidy(runsOfRow(row)))];

    public Run[] this[int row] => rows[row];

    /// <summary>One more than the highest zone.</summary>
    public int ZoneCount => rows.Max(runs => runs.Select(run => run.Zone + 1).DefaultIfEmpty().Max());

    public IEnumerable<(int Row, Run Run)> Runs => rows.SelectMany((runs, row) => runs.Select(run => (row, run)));

    /// <summary>
    /// The map whose zones follow from this one's and another's. Either argument, and the result, may be <see cref="None"/>.
    /// </summary>
    public ZoneMap Overlay(ZoneMap other, Func<int, int, int> zone) => new(row => Overlaid(rows[row], other[row], zone));

    /// <summary>The same for a result that lies within this map. That spares the rows which this map lacks.</summary>
    public ZoneMap OverlayWithin(ZoneMap other, Func<int, int, int> zone) =>
        new(row => rows[row].Length == 0 ? rows[row] : Overlaid(rows[row], other[row], zone));

    public ZoneMap Renumber(Func<int, int> zone) => new(row => rows[row].Select(run => run with { Zone = zone(run.Zone) }));

    /// <summary>Calls back with this map's zone, the other's zone and an area, for each run that both cover.</summary>
    public void ForEachOverlap(ZoneMap other, Action<int, int, double> overlap)
    {
        foreach (int row in Enumerable.Range(0, Raster.Rows).Where(row => other[row].Length > 0))
        {
            Sweep(rows[row], other[row], (west, east, mine, theirs) =>
            {
                if (mine != None && theirs != None)
                {
                    overlap(mine, theirs, Raster.Area(row, west, east));
                }
            });
        }
    }

    /// <summary>For each zone here and zone of the other map that meet, the area that they share.</summary>
    public Dictionary<(int Mine, int Theirs), double> SharedAreas(ZoneMap other)
    {
        var areas = new Dictionary<(int, int), double>();
        ForEachOverlap(other, (mine, theirs, area) => areas[(mine, theirs)] = areas.GetValueOrDefault((mine, theirs)) + area);
        return areas;
    }

    public int ZoneAt(double longitude, double latitude)
    {
        var runs = rows[Math.Clamp((int)Math.Floor((latitude + 90) * Raster.RowsPerDegree), 0, Raster.Rows - 1)];
        int at = (int)Math.Min(Raster.Units(Math.IEEERemainder(longitude, 360)), Raster.East - 1);
        int found = runs.AsSpan().BinarySearch(new Meridian(at));
        return found < 0 ? None : runs[found].Zone;
    }

    public double[] Areas(int zones)
    {
        var areas = new double[zones];
        for (int row = 0; row < rows.Length; row++)
        {
            foreach (var run in rows[row])
            {
                areas[run.Zone] += Raster.Area(row, run.West, run.East);
            }
        }

        return areas;
    }

    private static List<Run> Overlaid(Run[] first, Run[] second, Func<int, int, int> zone)
    {
        var runs = new List<Run>();
        Sweep(first, second, (west, east, mine, theirs) => runs.Add(new(west, east, zone(mine, theirs))));
        return runs;
    }

    /// <summary>Sorts, drops what is empty, and joins runs of one zone that touch or overlap.</summary>
    private static Run[] Tidy(IEnumerable<Run> runs)
    {
        Run[] sorted = [.. runs];
        bool isInOrder = true;
        for (int i = 1; i < sorted.Length; i++)
        {
            isInOrder &= sorted[i - 1].West <= sorted[i].West;
        }

        if (!isInOrder)
        {
            Array.Sort(Array.ConvertAll(sorted, run => run.West), sorted);
        }

        int count = 0;
        foreach (var run in sorted)
        {
            if (run.Zone == None || run.East <= run.West)
            {
                continue;
            }

            if (count > 0 && sorted[count - 1] is var last && last.Zone == run.Zone && last.East >= run.West)
            {
                sorted[count - 1] = last with { East = Math.Max(last.East, run.East) };
            }
            else
            {
                sorted[count++] = run;
            }
        }

        return sorted[..count];
    }

    /// <summary>Walks two rows from west to east, and reports each stretch that at least one of them covers.</summary>
    private static void Sweep(Run[] first, Run[] second, Action<int, int, int, int> stretch)
    {
        for (int at = Raster.West, i = 0, j = 0; at < Raster.East;)
        {
            var (mine, myEnd) = ZoneFrom(first, ref i, at);
            var (theirs, theirEnd) = ZoneFrom(second, ref j, at);
            int end = Math.Min(myEnd, theirEnd);
            if (mine != None || theirs != None)
            {
                stretch(at, end, mine, theirs);
            }

            at = end;
        }
    }

    private static (int Zone, int Until) ZoneFrom(Run[] runs, ref int index, int at)
    {
        while (index < runs.Length && runs[index].East <= at)
        {
            index++;
        }

        return index == runs.Length ? (None, Raster.East)
            : runs[index].West > at ? (None, runs[index].West)
            : (runs[index].Zone, runs[index].East);
    }

    /// <summary>It compares as equal to the run that it crosses.</summary>
    private readonly struct Meridian(int at) : IComparable<Run>
    {
        public int CompareTo(Run run) => at < run.West ? -1 : at < run.East ? 0 : 1;
    }
}

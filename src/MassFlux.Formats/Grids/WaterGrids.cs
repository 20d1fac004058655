using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Formats.Grids;

/// <summary>Gridded water in one or more NetCDF files, as one series in order of time. One file is open at a time.</summary>
internal sealed class WaterGrids : IDisposable
{
    private readonly IReadOnlyList<string> names;
    private readonly List<(InputFile File, int Index, MapTime? Time)> places = [];
    private readonly bool[] ice;
    private WaterGridFile open;

    /// <param name="names">The variables to add up; none to let the files decide.</param>
    public WaterGrids(IReadOnlyList<InputFile> files, IReadOnlyList<string> names)
    {
        this.names = names;
        open = new(files[0], names);
        try
        {
            var first = open;
            foreach (var file in files)
            {
                RequireSameLayout(first, Open(file));
                places.AddRange(open.Layout.Times?.Select((time, index) => (file, index, (MapTime?)time)) ?? [(file, 0, null)]);
            }

            string source = files.Count == 1 ? files[0].Name : $"{files[0].Name} and {files.Count - 1} more";
            var cells = new GridCells(first.Layout.Longitudes.Edges, first.Layout.Latitudes.Edges);
            Variables = first.Names;
            Maps = new(source, cells, SortInTime(source), Read);
            ice = first.PilesUpSnow ? GlacierCells.Of(cells, ReadWhole(0), ReadWhole(places.Count - 1)) : new bool[cells.Count];
        }
        catch
        {
            open.Dispose();
            throw;
        }
    }

    /// <summary>The epoch that stands in for a lone map without a time.</summary>
    public static Epoch Undated { get; } = new(Epoch.Origin, Epoch.Origin.AddDays(1));

    /// <summary>Readable until this is disposed.</summary>
    public WaterMaps Maps { get; }

    /// <summary>Those that are added up.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The number of cells that are left out as ice.</summary>
    public int IceCells => ice.Count(masked => masked);

    /// <summary>False for a lone map without a time, whose epoch is only a placeholder.</summary>
    public bool IsDated => places[0].Time is not null;

    /// <inheritdoc cref="WaterGridFile.Sigmas"/>
    public double[]? Sigmas(int k) => Open(places[k].File).Sigmas(places[k].Index);

    /// <inheritdoc cref="WaterGridFile.MasconNumbers"/>
    public double[]? MasconNumbers() => open.MasconNumbers();

    /// <summary>Files of one kind have the same variables on grids of one size.</summary>
    public static (string? Kind, List<Epoch> Epochs) KindAndEpochs(InputFile file, IReadOnlyList<string> names)
    {
        using var grids = new WaterGrids([file], names);
        return ($"{string.Join(' ', grids.Variables)} {grids.Maps.Cells.Columns} {grids.Maps.Cells.Rows}", [.. grids.Maps.Epochs]);
    }

    public Provenance Describe() => Provenance.None
        .With("variables", string.Join(" + ", Variables))
        .WithWarningIf(IceCells > 0, $"{IceCells} cells of ice are left out, since the model piles up snow there without end.");

    public void Dispose() => open.Dispose();

    private static void RequireSameLayout(WaterGridFile first, WaterGridFile next)
    {
        if (!first.Layout.Longitudes.Matches(next.Layout.Longitudes) || !first.Layout.Latitudes.Matches(next.Layout.Latitudes))
        {
            throw new BadInputException(next.File.Name, $"its grid differs from that of {first.File.Name}", "Give files of one product");
        }

        if (!first.Names.SequenceEqual(next.Names))
        {
            throw new BadInputException(
                next.File.Name,
                $"its water is {string.Join(" + ", next.Names)}, but {first.File.Name} has {string.Join(" + ", first.Names)}",
                "Give files of one product");
        }
    }

    /// <summary>A map without bounds stands for its calendar month, or else for the usual step between maps, around its time.</summary>
    private List<Epoch> SortInTime(string source)
    {
        if (places is [(_, _, var only)])
        {
            return [only is not { Time: var time } dated ? Undated : dated.Bounds ?? new(time.AddHours(-12), time.AddHours(12))];
        }

        if (places.Count == 0 || places.Exists(place => place.Time is null))
        {
            throw places.Count == 0
                ? new BadInputException(source, "the time axis is empty", "Give a file with at least one map")
                : new(places.Find(place => place.Time is null).File.Name, "the map has no date", "Give it a time axis, or use it alone");
        }

        static DateTime Middle(MapTime? time) => time!.Value.Bounds?.Middle ?? time.Value.Time;
        places.Sort((a, b) => Middle(a.Time).CompareTo(Middle(b.Time)));
        var steps = places.Zip(places.Skip(1), (before, after) => Middle(after.Time) > Middle(before.Time)
            ? (Middle(after.Time) - Middle(before.Time)).TotalSeconds
            : throw new BadInputException(
                after.File.Name, $"its map of {Middle(after.Time):s} is also in {before.File.Name}", "Give each map once"));
        var half = TimeSpan.FromSeconds(steps.Median() / 2);
        bool byMonth = half.TotalDays < 16 && places.TrueForAll(place => place.Time!.Value.Time is { Day: 1, TimeOfDay.Ticks: 0 });
        Epoch Around(DateTime time) => byMonth ? new(time, time.AddMonths(1)) : new(time - half, time + half);
        return places.ConvertAll(place => place.Time!.Value.Bounds ?? Around(place.Time.Value.Time));
    }

    private double[] Read(int k)
    {
        double[] map = ReadWhole(k);
        for (int cell = 0; cell < map.Length; cell++)
        {
            map[cell] = ice[cell] ? double.NaN : map[cell];
        }

        return map;
    }

    private double[] ReadWhole(int k)
    {
        lock (places)
        {
            return Open(places[k].File).Map(places[k].Index);
        }
    }

    private WaterGridFile Open(InputFile file)
    {
        if (open.File != file)
        {
            var next = new WaterGridFile(file, names);
            open.Dispose();
            open = next;
        }

        return open;
    }
}

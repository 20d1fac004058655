using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Grids;

/// <summary>Gridded water in one or more NetCDF files, as one series in order of time. Only the files of one map are open.</summary>
internal sealed class WaterGrids : IDisposable
{
    private const string OneProduct = "Give files of one product";

    private readonly List<Part[]> steps;
    private readonly Dictionary<InputFile, WaterGridFile> open = [];
    private readonly GridLayout layout;
    private readonly bool[] ice;

    /// <summary>The whole storage of one product.</summary>
    /// <param name="names">The variables to add up; none to let the files decide.</param>
    public WaterGrids(IReadOnlyList<InputFile> files, IReadOnlyList<string> names)
        : this(WaterSources.Single(files, new(names)))
    {
    }

    /// <param name="sum">The variables to add up, in place of those that the source would choose.</param>
    public WaterGrids(WaterSource source, string[]? sum = null)
    {
        Source = source;
        Variables = sum ?? source.Sum();
        (layout, var parts) = PartsOf(source, Variables);
        steps = InOrderOfTime(parts);
        RequireNoMonthLost();
        var cells = new GridCells(layout.Longitudes.Edges, layout.Latitudes.Edges);
        Maps = new(source.Name, cells, Epochs(), Read);
        try
        {
            ice = source.Product?.PilesUpSnow == true || source.Files[0].IsOfGldas ? Glaciers() : new bool[cells.Count];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The epoch that stands in for a lone map without a time.</summary>
    public static Epoch Undated { get; } = new(Epoch.Origin, Epoch.Origin.AddDays(1));

    public WaterSource Source { get; }

    /// <summary>Readable until this is disposed.</summary>
    public WaterMaps Maps { get; }

    /// <summary>Those that are added up.</summary>
    public IReadOnlyList<string> Variables { get; }

    /// <summary>The number of cells that are left out as ice.</summary>
    public int IceCells => ice.Count(masked => masked);

    /// <summary>False for a lone map without a time, whose epoch is only a placeholder.</summary>
    public bool IsDated => steps[0][0].Time is not null;

    /// <inheritdoc cref="WaterGridFile.Sigmas"/>
    public double[]? Sigmas(int k) => steps[k] is [var only] ? Open(only).Sigmas(only.Index) : null;

    /// <inheritdoc cref="WaterGridFile.MasconNumbers"/>
    public double[]? MasconNumbers() => Open(steps[^1][0]).MasconNumbers();

    public Provenance Describe() => Provenance.None
        .With("variables", string.Join(" + ", Variables))
        .WithWarningIf(IceCells > 0, $"{IceCells} cells of ice are left out, since the model piles up snow there without end.");

    public void Dispose() => CloseAllBut([]);

    private static (GridLayout Layout, List<Part> Parts) PartsOf(WaterSource source, IReadOnlyList<string> sum)
    {
        GridLayout? first = null;
        var parts = new List<Part>();
        foreach (var contents in source.Files)
        {
            string[] names = [.. sum.Where(name => contents.Maps.Contains(name.TrimStart(WaterGridFile.Less)))];
            if (names.Length == 0)
            {
                continue;
            }

            using var file = new WaterGridFile(contents.File, names);
            var own = file.Layout;
            first ??= own;
            if (!first.HasCellsOf(own))
            {
                throw new BadInputException(contents.File.Name, $"its grid differs from that of {source.Files[0].File.Name}", OneProduct);
            }

            var whole = new Part(contents.File, names, 0, null);
            parts.AddRange(own.Times?.Select((time, index) => whole with { Index = index, Time = time }) ?? [whole]);
        }

        return parts.Count > 0
            ? (first!, parts)
            : throw new BadInputException(source.Name, "the time axis is empty", "Give a file with at least one map");
    }

    /// <summary>The parts of each map, which must have each variable once.</summary>
    private List<Part[]> InOrderOfTime(List<Part> parts)
    {
        List<Part[]> maps = [.. parts.GroupBy(part => part.Time?.Middle).OrderBy(map => map.Key).Select(map => map.ToArray())];
        if (parts.Find(part => part.Time is null) is { } undated && parts.Sum(part => part.Names.Length) > Variables.Count)
        {
            throw new BadInputException(undated.File.Name, "the map has no date", "Give it a time axis, or use it alone");
        }

        foreach (var map in maps)
        {
            foreach (string name in Variables)
            {
                var holders = Array.FindAll(map, part => part.Names.Contains(name));
                string when = $"{map[0].Time?.Middle:s}";
                if (holders is [var first, var second, ..])
                {
                    throw new BadInputException(second.File.Name, $"its map of {when} is also in {first.File.Name}", "Give each map once");
                }

                if (holders is [])
                {
                    throw new BadInputException(
                        map[0].File.Name,
                        $"it holds some stores for {when}, but no file has {name.TrimStart(WaterGridFile.Less)} for that time",
                        "Give every layer and store for the same times");
                }
            }
        }

        return maps;
    }

    /// <summary>A file whose water has another name than the user gave may be a month of the series, and must not become a gap.</summary>
    private void RequireNoMonthLost()
    {
        GridLayout kept = new(layout.Longitudes, layout.Latitudes, IsDated ? [.. steps.Select(map => map[0].Time!.Value)] : null);
        foreach (var other in Source.Companions.Where(file => !file.HasNoStore && file.Products.Count == 0 && file.Heights.Count > 0))
        {
            if (!other.LayoutOf(other.Heights[0]).Overlaps(kept))
            {
                throw new BadInputException(other.File.Name, $"there is no variable {Variables[0]}", OneProduct);
            }
        }
    }

    /// <summary>A map without bounds stands for the span that a row of a table would.</summary>
    private List<Epoch> Epochs()
    {
        if (!IsDated)
        {
            return [Undated];
        }

        var times = steps.ConvertAll(map => map[0].Time!.Value);
        var stamps = times.ConvertAll(time => new Stamp(time.Middle, Grain.Instant));
        var implied = new Lazy<Epoch[]>(() => SampleSpans.Of(stamps, Source.Name));
        return [.. times.Select((time, k) => time.Bounds ?? implied.Value[k])];
    }

    /// <summary>Groundwater may be metres deep where there is no ice, so a model that has it is judged by its snow.</summary>
    private bool[] Glaciers()
    {
        if (Source.Product is { Groundwater: not null } product && LandProduct.Among(Source.Known, product.Snow) is [var snow]
            && !Variables.SequenceEqual([snow]))
        {
            using var ofSnow = new WaterGrids(Source, [snow]);
            return ofSnow.ice;
        }

        return GlacierCells.Of(Maps.Cells, ReadWhole(0), ReadWhole(steps.Count - 1));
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
        lock (steps)
        {
            CloseAllBut(steps[k].Select(part => part.File));
            var sum = new double[Maps.Cells.Count];
            Array.ForEach(steps[k], part => Open(part).AddTo(sum, part.Index));
            return sum;
        }
    }

    private WaterGridFile Open(Part part) =>
        open.TryGetValue(part.File, out var file) ? file : open[part.File] = new(part.File, part.Names);

    private void CloseAllBut(IEnumerable<InputFile> needed)
    {
        foreach (var file in open.Keys.Except(needed).ToList())
        {
            open[file].Dispose();
            open.Remove(file);
        }
    }

    /// <summary>What one file has of one map.</summary>
    private sealed record Part(InputFile File, string[] Names, int Index, MapTime? Time);
}

using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Formats.Hydrology;

/// <summary>Forcing from NetCDF files, which may divide it by time, by variable or both.</summary>
internal sealed class GriddedForcing(ForcingRequest request)
{
    /// <summary>kg/m² by which packing may leave a step's precipitation below zero.</summary>
    private const double PackingError = 0.01;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1), Day = TimeSpan.FromDays(1);

    private readonly List<string> warnings = [];
    private CellSampler? sampler;

    public Forcing Read(string source, IReadOnlyList<InputFile> files)
    {
        var holders = files.SelectMany(file => MapsIn(file).Select(name => (name, file)))
            .ToLookup(item => item.name, item => item.file, StringComparer.OrdinalIgnoreCase);
        var chosen = ForcingNames.All.Select(item => (item.Variable, Name: item.Names.FirstOrDefault(holders.Contains)))
            .Where(item => item.Name is not null).ToList();
        var fields = chosen.ToDictionary(item => item.Variable, item => Field(item.Variable, item.Name!, holders[item.Name!]));
        string names = string.Join(", ", chosen.Select(item => item.Name));
        return new(source, fields, new Provenance([], warnings).With("forcing_variables", names));
    }

    private static List<string> MapsIn(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        return [.. reader.Dataset.Variables.Where(variable => GridVariable.IsMap(reader.Dataset, variable))
            .Select(variable => variable.Name)];
    }

    /// <summary>ERA5-Land's sums grow from 01:00 to the next midnight, and then begin anew.</summary>
    private static bool GrowsThroughTheDay(List<Map> maps)
    {
        var pairs = maps.Zip(maps.Skip(1), (before, after) => (before, after, Change: after.Cells.Average() - before.Cells.Average()))
            .ToList();
        double noise = 1e-3 * maps.Max(map => map.Cells.Average());
        return pairs.TrueForAll(pair => !SameSum(pair.before, pair.after) || pair.Change >= -noise)
            && pairs.Count(pair => SameSum(pair.before, pair.after) && pair.Change > noise) > 2
            && pairs.Exists(pair => !SameSum(pair.before, pair.after) && pair.Change < -noise);
    }

    private static bool SameSum(Map before, Map after) => StartOfSum(before) == StartOfSum(after);

    private static DateTime StartOfSum(Map map) => map.Stamp.Time.AddTicks(-1).Date;

    /// <summary>Each map less the one before it in its day, with bounds to say so.</summary>
    private static List<Map> Differenced(List<Map> maps) => [.. maps.Select((map, k) => k > 0 && SameSum(maps[k - 1], map)
        ? map with
        {
            Stamp = new(map.Stamp.Time, new(maps[k - 1].Stamp.Time, map.Stamp.Time)),
            Cells = [.. map.Cells.Zip(maps[k - 1].Cells, (now, before) => Math.Max(0, now - before))],
        }
        : map with { Stamp = new(map.Stamp.Time, new(StartOfSum(map), map.Stamp.Time)) })];

    private static Epoch SpanOf(MapTime stamp, string name, TimeSpan step) =>
        stamp.Bounds is { } bounds && !ForcingNames.IsInstant(name) ? bounds
        : step >= Day ? new(stamp.Time.Date, stamp.Time.Date + Day)
        : ForcingNames.IsStampedAtEnd(name) ? new(stamp.Time - step, stamp.Time)
        : new(stamp.Time - step / 2, stamp.Time + step / 2);

    private ForcingField Field(ForcingVariable variable, string name, IEnumerable<InputFile> files)
    {
        List<Map> maps =
            [.. files.SelectMany(file => Maps(file, name, variable)).OrderBy(map => map.Stamp.Time).DistinctBy(map => map.Stamp.Time)];
        var step = maps.Zip(maps.Skip(1), (before, after) => after.Stamp.Time - before.Stamp.Time).DefaultIfEmpty(Hour).Min();
        if (step > Day)
        {
            throw new BadInputException(
                maps[0].File, $"{name} has a map every {Math.Round(step.TotalDays)} days", "Give forcing that is hourly to daily");
        }

        bool hourlySums = ForcingNames.IsHourlySum(name)
            && maps.TrueForAll(map => map.Conversion.IsAccumulated && map.Stamp.Bounds is null);
        if (hourlySums && step < Day && maps.Count > 0 && GrowsThroughTheDay(maps))
        {
            maps = Differenced(maps);
            hourlySums = false;
            warnings.Add($"{name} grows through each day, so it is read as ERA5-Land's sums since midnight.");
        }
        else if (hourlySums && step > Hour)
        {
            warnings.Add($"Each value of {name} is read as the sum over {(step < Day ? "the hour before its time" : "its whole day")}.");
        }

        var field = new ForcingField(ForcingField.BinsFor(step, request.StepsPerDay));
        foreach (var map in maps)
        {
            var span = SpanOf(map.Stamp, name, step);
            field.Add(span, Converted(map, name, variable, (hourlySums && step < Day ? Hour : span.End - span.Start).TotalSeconds));
        }

        return field;
    }

    private float[] Converted(Map map, string name, ForcingVariable variable, double seconds)
    {
        var (factor, offset, isAccumulated) = map.Conversion;
        double noise = variable.IsPrecipitation ? PackingError / seconds : 0;
        for (int cell = 0; cell < map.Cells.Length; cell++)
        {
            double value = map.Cells[cell] * factor / (isAccumulated ? seconds : 1) + offset;
            value = value < 0 && value > -noise ? 0 : value;
            var fault = double.IsNaN(value)
                ? ("the forcing does not cover the basin, since it has no value there", "Give forcing with values over all of the basin")
                : variable.Fault(value);
            map.Cells[cell] = fault is var (cause, remedy)
                ? throw new BadInputException($"{map.File}, {name} on {map.Stamp.Time:s} at {request.Domain.Cells[cell]}", cause, remedy)
                : (float)value;
        }

        return map.Cells;
    }

    /// <summary>Without those that are empty, which count as gaps.</summary>
    private List<Map> Maps(InputFile file, string name, ForcingVariable variable)
    {
        using var reader = INetCdfReader.Open(file);
        var stored = reader.Dataset.Variables.First(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var grid = new GridVariable(file, reader.Dataset, stored);
        var conversion = ForcingNames.ConversionOf(stored, variable) ?? throw new BadInputException(
            file.Name,
            $"{stored.Name} is in '{stored.Units()}', which is no unit of {variable.Name}",
            $"Mend its units, or convert it to {variable.Unit}");
        var times = grid.Times ?? throw new BadInputException(file.Name, $"{stored.Name} has no date", "Give it a time axis");
        if (Array.Exists(times, time => time.Bounds?.Days > 1))
        {
            throw new BadInputException(
                file.Name, $"the maps of {stored.Name} stand for more than a day", "Give forcing that is hourly to daily");
        }

        var cells = sampler = sampler?.Fits(grid) == true ? sampler : new(file.Name, request.Domain, grid.Longitudes, grid.Latitudes);
        var wanted = times.Index()
            .Where(item => request.Span is not { } period || (item.Item.Time >= period.Start - Day && item.Item.Time <= period.End + Day))
            .ToList();
        MemoryBudget.Require(
            GC.GetTotalMemory(forceFullCollection: false) + (double)sizeof(float) * wanted.Count * request.Domain.Cells.Count,
            $"Reading {name} from {file.Name}",
            $"Raise {Setting.Grid}, or shorten the period");
        return
        [
            .. from item in wanted
               let map = grid.Map(item.Index)
               where Array.Exists(map, double.IsFinite)
               select new Map(file.Name, item.Item, conversion, cells.Apply(map)),
        ];
    }

    private sealed record Map(string File, MapTime Stamp, Conversion Conversion, float[] Cells);
}

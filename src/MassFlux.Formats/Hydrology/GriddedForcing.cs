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

    /// <summary>Of a variable's largest value in the basin. A file's packing is set by its extremes anywhere.</summary>
    private const double PackedShare = 0.01;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1), Day = TimeSpan.FromDays(1);

    private readonly List<Message> warnings = [];
    private CellSampler? sampler;
    private bool hasGuessedSums;

    public Forcing Read(string source, IReadOnlyList<InputFile> files)
    {
        var holders = files.SelectMany(file => MapsIn(file).Select(name => (name, file)))
            .ToLookup(item => item.name, item => item.file, StringComparer.OrdinalIgnoreCase);
        var chosen = ForcingNames.All.Select(item => (item.Variable, Name: item.Names.FirstOrDefault(holders.Contains)))
            .Where(item => item.Name is not null).ToList();
        var fields = chosen.ToDictionary(item => item.Variable, item => Field(item.Variable, item.Name!, holders[item.Name!]));
        string names = string.Join(", ", chosen.Select(item => item.Name));
        return new(source, fields, new Provenance([], warnings).With("forcing_variables", names)) { HasGuessedSums = hasGuessedSums };
    }

    private static List<string> MapsIn(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        return [.. reader.Dataset.Variables.Where(variable => GridVariable.IsMap(reader.Dataset, variable))
            .Select(variable => variable.Name)];
    }

    /// <summary>cdo's bounds run from the first time that it has averaged to the last, and so fall short of the step.</summary>
    private static Epoch SpanOf(MapTime stamp, string name, TimeSpan step)
    {
        var bounds = ForcingNames.IsInstant(name) ? null : stamp.Bounds;
        var time = bounds?.End ?? stamp.Time;
        return bounds is { } whole && whole.End - whole.Start >= step ? whole
            : step >= Day && (bounds?.Middle ?? stamp.Time).Date is var day ? new(day, day + Day)
            : ForcingNames.IsStampedAtEnd(name) ? new(time - step, time)
            : bounds ?? new(time - step / 2, time + step / 2);
    }

    /// <summary>Downloads may overlap. Where they do, they must agree to within what packing loses.</summary>
    private static List<ForcingMap> OnePerTime(string name, List<ForcingMap> maps)
    {
        static IEnumerable<double> Values(ForcingMap map) => map.Cells.Select(cell => cell * map.Conversion.Factor + map.Conversion.Offset);
        var tolerance = new Lazy<double>(() => PackedShare * maps.SelectMany(Values).Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs));
        foreach (var (first, second) in maps.Zip(maps.Skip(1)).Where(pair => pair.First.Stamp.Time == pair.Second.Stamp.Time))
        {
            if (Values(first).Zip(Values(second)).Any(pair => Math.Abs(pair.First - pair.Second) > tolerance.Value))
            {
                throw new BadInputException(
                    second.File, $"{first.File} has another {name} for {first.Stamp.Time:s}", "Give files of one product, each time once");
            }
        }

        return [.. maps.DistinctBy(map => map.Stamp.Time)];
    }

    private ForcingField Field(ForcingVariable variable, string name, IEnumerable<InputFile> files)
    {
        var maps = OnePerTime(name, [.. files.SelectMany(file => Maps(file, name, variable)).OrderBy(map => map.Stamp.Time)]);
        var step = maps.Zip(maps.Skip(1), (before, after) => after.Stamp.Time - before.Stamp.Time).DefaultIfEmpty(Hour).Min();
        if (step > Day)
        {
            throw new BadInputException(
                maps[0].File, $"{name} has a map every {Math.Round(step.TotalDays)} days", "Give forcing that is hourly to daily");
        }

        Accumulation? kind = null;
        if (ForcingNames.IsHourlySum(name) && maps.Count > 0 && maps.TrueForAll(map => map.Conversion.IsAccumulated))
        {
            (kind, var warning) = request.Accumulation is { } given ? (given, null) : Accumulations.Of(name, maps, step);
            warnings.AddRange(warning is null ? [] : [warning]);
            hasGuessedSums |= warning is not null;
            maps = kind == Accumulation.SinceMidnight ? Accumulations.Differenced(maps) : maps;
        }

        var field = new ForcingField(ForcingField.BinsFor(step, request.StepsPerDay));
        foreach (var map in maps)
        {
            var span = kind == Accumulation.SinceMidnight ? map.Stamp.Bounds!.Value : SpanOf(map.Stamp, name, step);
            var summed = kind switch { Accumulation.Hour => Hour, Accumulation.ThreeHours => 3 * Hour, _ => span.End - span.Start };
            field.Add(span, Converted(map, name, variable, summed.TotalSeconds));
        }

        return field;
    }

    private float[] Converted(ForcingMap map, string name, ForcingVariable variable, double seconds)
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
    private List<ForcingMap> Maps(InputFile file, string name, ForcingVariable variable)
    {
        using var reader = INetCdfReader.Open(file);
        var stored = reader.Dataset.Variables.First(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var grid = new GridVariable(file, reader.Dataset, stored);
        var conversion = ForcingNames.ConversionOf(stored, variable) ?? throw new BadInputException(
            file.Name,
            $"{stored.Name} is in '{stored.Units()}', which is not a unit of {variable.Name}",
            $"Correct its units, or convert it to {variable.Unit}");
        var times = grid.Times ?? throw new BadInputException(file.Name, $"{stored.Name} has no date", "Give it a time axis");
        if (Array.Exists(times, time => time.Bounds?.Days > 1))
        {
            throw new BadInputException(
                file.Name, $"the maps of {stored.Name} stand for more than a day", "Give forcing that is hourly to daily");
        }

        var cells = sampler = sampler?.Fits(grid) == true ? sampler : new(file.Name, request.Domain, grid.Longitudes, grid.Latitudes);
        var origin = SumOrigin.Of(reader.Dataset, stored, grid);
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
               select new ForcingMap(file.Name, item.Item, conversion, origin, cells.Apply(map)),
        ];
    }
}

using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;

namespace MassFlux.Formats.Hydrology;

/// <summary>Any record of discharge, as the monthly means of a basin's gauge.</summary>
internal static class RiverGaugeFile
{
    /// <summary>The file of FILE or BASIN=FILE.</summary>
    public static string PathOf(string argument) => Split(argument).Path;

    /// <param name="argument">BASIN=FILE, or the file alone where there is one basin, or one that has the file's name.</param>
    public static RiverGauge Read(string argument, LandDomain domain, Spelling spelling, Action<Message> warn)
    {
        var (name, path) = Split(argument);
        var file = InputPaths.Single(path, spelling);
        List<string> names = [.. domain.Basins.Select(basin => basin.Name)];
        int basin = name is null && names.Count == 1 ? 0 : names.FindIndex(own => NameKeys.Of(own) == NameKeys.Of(name ?? file.Stem));
        if (basin < 0)
        {
            string cause = name is null ? "it is not clear which basin's gauge this is" : $"there is no basin '{name}'";
            throw new BadInputException(path, cause, $"Write BASIN=FILE, with one of {Quoting.Listed(names)}");
        }

        var table = GaugeFiles.Read(file);
        table = table.Identities.Select(key => table.Where(key, names[basin])).FirstOrDefault(rows => rows is not null) ?? table;
        table.RequireOneSeries(_ => "Put each gauge in its own file");
        var column = table.Likeliest([Measure.Discharge]);
        if (column?.Unit.FactorTo(Unit.CubicMetresPerSecond) is not { } factor)
        {
            throw new BadInputException(
                path, "it is not clear which column is the discharge", "Name it with its unit, such as discharge_m3s");
        }

        var flows = table.Series(column);
        if (!column.Unit.IsStated)
        {
            RequireLikelyInCubicMetres(path, flows, domain.Basins[basin].Area);
            warn($"{path} states no unit, and is taken to be in m3/s.");
        }

        if (column.Warning is not null)
        {
            warn($"{path}: {column.Warning}");
        }

        Epoch[] months = [.. Interval.Month.Covering(flows.Period)];
        var means = months.Zip(flows.Over(months, Interval.Month.Days), (month, flow) =>
            (Month: month, Flow: factor * (double.IsFinite(flow) ? flow : OfSpotReadings(flows, month))));
        return means.Where(item => double.IsFinite(item.Flow)).ToList() is { Count: > 0 } known
            ? new(path, basin, known)
            : throw new BadInputException(path, "no month has readings in both of its halves", "Give a record with more readings");
    }

    /// <summary>Cubic feet make a flow 35 times too large and litres 1000 times, while millimetres a day make it far too small.</summary>
    /// <param name="area">Of the basin, in m².</param>
    private static void RequireLikelyInCubicMetres(string path, DatedSeries flows, double area)
    {
        const double LeastRunoff = 2, MostRunoff = 1500;
        double millimetresPerYear = 1000 * flows.Values.Average() * Epoch.DaysPerYear * Physics.SecondsPerDay / area;
        if (millimetresPerYear is < LeastRunoff or > MostRunoff)
        {
            throw new BadInputException(
                path,
                FormattableString.Invariant($"the flow states no unit, and in m3/s it would drain {millimetresPerYear:0.#} mm a year"),
                "End the column's name with its unit, as in discharge_m3s or discharge_cfs");
        }
    }

    /// <summary>Many gauges are read once a week. Each half of the month counts alike, and NaN if one has no reading.</summary>
    private static double OfSpotReadings(DatedSeries flows, Epoch month)
    {
        double Mean(Epoch half) => flows.Values.Where((_, i) => half.Contains(flows.Spans[i].Middle)).DefaultIfEmpty(double.NaN).Average();
        return (Mean(new(month.Start, month.Middle)) + Mean(new(month.Middle, month.End))) / 2;
    }

    private static (string? Basin, string Path) Split(string argument) =>
        !File.Exists(argument) && argument.Split('=', 2) is [var basin, var path] ? (basin, path) : (null, argument);
}

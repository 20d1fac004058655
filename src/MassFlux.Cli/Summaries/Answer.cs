using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Reports;

namespace MassFlux.Cli.Summaries;

/// <summary>What a summary leads with on a terminal, in words and units, and the command that usually comes next.</summary>
internal sealed record Answer(string Lead, string Next)
{
    private const int MostBasins = 10;

    /// <returns>Null for a command whose summary is its answer.</returns>
    public static Answer? Of(string command, JsonNode summary, ParseResult parsed)
    {
        if (summary is not JsonObject entries)
        {
            return null;
        }

        string output = Word(entries["output"]?.ToString() ?? "");
        string input = Word(
            parsed.CommandResult.Children.OfType<ArgumentResult>().FirstOrDefault()?.Tokens is [var first, ..] ? first.Value : "RESULT");
        string Day(string key) => entries[key]?.ToString()[..10] ?? "";
        string maps = $"{entries["epochs"]} maps from {Day("start")} to {Day("end")} are in {output}.";
        return command switch
        {
            "demo" => new($"The demo is done. Open {entries["reports"]![0]} in a browser.", "download -o grace"),
            "download" when entries["still_needed"] is JsonArray { Count: > 0 } =>
                new($"The instruments' files are in {output}. Add the models listed below.", $"residuals {output} -o tracks"),
            "download" => new($"The files are in {output}.", $"mascons {output} -o grace.nc"),
            "mascons" or "filter" => new(maps, $"series {output} --basin greenland --basin amazon -o basins.csv"),
            "kalman" => new(maps, $"report {output} -o report.html"),
            "sea-level" => new(
                $"The load has moved the mean sea level by {Number(entries["last_mean_sea_level_mm"])} mm at the end.",
                $"report {output} -o sea.html"),
            "series" when entries["basins"] is JsonArray basins =>
                new(string.Join('\n', basins.Take(MostBasins).Select(basin => Trend(basin!))), $"report {input} -o report.html"),
            "assimilate" or "land-model" => new(
                string.Join('\n', entries["basins"]!.AsArray().Take(MostBasins).Select(basin => Balance(basin!))),
                $"report {output} -o report.html"),
            "compare" when entries["correlation"] is { } correlation => new(
                $"The series correlate at {Number(correlation)} over {entries["count"]} values.", "compare --help"),
            "report" or "export" => new($"{output} is written.", $"export {input} --show trend-uncertainty -o trend-sigma.tif"),
            "simulate" =>
                new($"The simulation is in {output}.", $"kalman {Word(Path.Combine($"{entries["output"]}", "tracks"))} -o daily.nc"),
            "residuals" when output != "" =>
                new($"{entries["written"]} days of tracks are written.", $"kalman {output} --harmonics 40 -o daily.nc"),
            "normals" => new($"The normal equations of {entries["epochs"]} epochs are in {output}.", $"kalman {output} -o daily.nc"),
            "process-model" => new($"The model is in {output}.", $"kalman TRACKS --process-model {output} -o daily.nc"),
            _ => null,
        };
    }

    private static string Word(string path) => path.Any(char.IsWhiteSpace) ? $"\"{path}\"" : path;

    private static string Number(JsonNode? value) =>
        (double?)value is { } number ? number.ToString(Math.Abs(number) < 100 ? "G3" : "0", CultureInfo.InvariantCulture) : "?";

    private static string Trend(JsonNode basin)
    {
        string Text(string name, string unit) =>
            Rounding.Text(new Estimate((double)basin[$"{name}_{unit}"]!, (double)basin[$"{name}_sigma_{unit}"]!));
        string seasons =
            basin["annual_amplitude_cm"] is null ? "" : $" The annual wave has an amplitude of {Text("annual_amplitude", "cm")} cm.";
        return basin["trend_cm_per_year"] is null
            ? $"{basin["basin"]}: the series is too short for a trend.{seasons}"
            : $"{basin["basin"]}: the water changes by {Text("trend", "cm_per_year")} cm a year, "
                + $"or {Text("trend", "gt_per_year")} Gt.{seasons}";
    }

    private static string Balance(JsonNode basin)
    {
        var run = basin["assimilated"] ?? basin;
        return $"{basin["basin"]}: of {Number(run["precipitation_mm_per_year"])} mm of precipitation a year, "
            + $"{Number(run["evaporation_mm_per_year"])} evaporate and {Number(run["runoff_mm_per_year"])} run off.";
    }
}

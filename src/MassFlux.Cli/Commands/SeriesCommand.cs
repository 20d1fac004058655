using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SeriesCommand : Subcommand
{
    private readonly Argument<string> result;
    private readonly Option<string[]> basin;
    private readonly Option<string> output;

    public SeriesCommand(Terminal terminal)
        : base(terminal, "series", "Means over basins, with their sigmas, trends and seasons.",
            "series grace.nc --basin greenland --basin rivers.json:Amazonas -o basins.csv")
    {
        result = Declare(Flags.Result());
        basin = Declare(new Option<string[]>("--basin")
        {
            Description = $"{string.Join(", ", Basin.BuiltInNames)}; an outline file, for all its features; or FILE:NAME, for one",
            HelpName = "BASIN",
            Required = true,
            AllowMultipleArgumentsPerToken = true,
        });
        output = Declare(Flags.Output("The series, as CSV"));
        output.Required = false;
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string[] named = parsed.GetRequiredValue(basin);
        var basins = OutlineFiles.ReadBasins(named);
        string? path = parsed.GetValue(output);
        if (path is not null)
        {
            OutputFile.CheckWritable(path, named.Select(OutlineFiles.FileOf).OfType<string>().Append(parsed.GetRequiredValue(result)));
        }

        var series = ResultFiles.ReadAny([parsed.GetRequiredValue(result)]);
        var means = Workers.Map(basins.Count, i => series.MeanOver(basins[i]));
        if (path is not null)
        {
            ResultFiles.WriteSeries(means, path);
        }

        return new JsonObject
        {
            ["output"] = path,
            ["epochs"] = series.Epochs.Count,
            ["basins"] = new JsonArray([.. means.Select(Describe)]),
        };
    }

    private static JsonObject Describe(BasinSeries series)
    {
        var summary = new JsonObject
        {
            ["basin"] = series.Name,
            ["area_km2"] = Math.Round(series.Area / 1e6),
            ["median_sigma_cm"] = series.Sigmas.All(double.IsFinite) ? 100 * series.Sigmas.Median() : null,
        };
        void Add(string name, string unit, Estimate? estimate, double factor)
        {
            summary[$"{name}_{unit}"] = estimate?.Value * factor;
            summary[$"{name}_sigma_{unit}"] = estimate?.Sigma * factor;
        }

        var fit = SeasonalFit.Of(series);
        Add("trend", "cm_per_year", fit?.Trend, 100);
        Add("trend", "gt_per_year", fit?.Trend, series.GigatonnesPerMetre);
        Add("annual_amplitude", "cm", fit?.AnnualAmplitude, 100);
        Add("annual_phase", "days", fit?.AnnualPeakDay, 1);
        summary["note"] = fit is null ? "too short for trend and seasons"
            : fit.Trend is null ? "too short to tell a trend from the seasons, so any trend distorts the annual wave"
            : null;
        return summary;
    }
}

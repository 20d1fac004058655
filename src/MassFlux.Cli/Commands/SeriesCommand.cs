using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class SeriesCommand : Subcommand
{
    private readonly Argument<string[]> result;
    private readonly Option<string[]> basin, without, gad, variables;
    private readonly Option<Station[]> points;
    private readonly Option<string> uplift, love, output, trends, events;
    private readonly Option<int?> maxDegree, yearly;
    private readonly Option<bool> statistics, monthly, drought, detrend;
    private readonly Option<Epoch?> period;
    private readonly SubtractFlags subtract = new();

    public SeriesCommand(Terminal terminal)
        : base(terminal, "series", "Make time series of basins, points or uplift, with their uncertainties, trends and annual cycles.",
            "series grace.nc --basin amazon --basin country:india --period 2003/2020 -o answer.csv")
    {
        result = Declare(new Argument<string[]>("RESULT") { Description = "Read this result, or another centre's grids" });
        basin = Declare(Flags.Many("--basin", "BASIN", PlaceFlags.BasinHelp));
        without = Declare(PlaceFlags.Without());
        points = Declare(PlaceFlags.Points());
        period = Declare(SharedFlags.Period());
        monthly = Declare(Flags.Switch("--monthly", "Give a row for every calendar month, with the gaps filled and the change of storage"));
        drought = Declare(Flags.Switch("--drought", "Give every calendar month with its climatology and drought index"));
        detrend = Declare(Flags.Switch("--detrend", "Measure droughts from the long-term trend instead of the mean"));
        events = Declare(Flags.File("--events", "Write a CSV table with a row for each drought of three months or more").Only(".csv"));
        yearly = Declare(Flags.Month("--yearly", "Give each year's mass balance, for years that start in this month [default: January]"));
        trends = Declare(
            Flags.File("--trends", "Write a CSV table with each basin's trend, acceleration and contribution to sea level").Only(".csv"));
        DeclareAll([subtract.Stores, .. subtract.OfTables]);
        gad = Declare(Flags.Many("--gad", "FILES", PlaceFlags.GadHelp));
        statistics = Declare(Flags.Switch(
            "--statistics",
            "Give the RMS of the tiles' trend, amplitude, jump and misfit in each basin, or in each region if no basin is chosen"));
        uplift = Declare(
            Flags.File(
                "--uplift",
                "Give the elastic vertical displacement at the stations in this table, which has the columns station, lon and lat"));
        love = Declare(SharedFlags.Love());
        maxDegree = Declare(
            SharedFlags.MaxDegree($"Compute the uplift up to this degree [default: {UpliftJob.FullDegree}]", UpliftJob.FullDegree));
        variables = Declare(SharedFlags.Variables());
        output = Declare(
            SharedFlags.Output(
                "Write the series to this .csv file, or to a .nc file that also holds joint draws of their errors",
                required: false).Only(".csv", ".nc"));
        this.Exclude(uplift, basin, points, gad, statistics, monthly, drought, subtract.Stores, without, yearly, trends, events);
        this.Exclude(yearly, monthly, drought);
        this.Exclude(statistics, gad, subtract.Stores);
        this.OnlyWith(uplift, love, maxDegree);
        this.OnlyWith(subtract.Stores, [.. subtract.OfTables.Except([subtract.Spelling.Decimals])]);
        Validators.Add(CheckUsage);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        List<string> named = [.. parsed.GetValue(basin) ?? []];
        List<string> cut = [.. parsed.GetValue(without) ?? []];
        List<string> fields = [.. parsed.GetValue(gad) ?? []];
        var maps = new MapInput([.. parsed.GetValue(result) ?? [], .. TakeMaps(named), .. TakeMaps(cut), .. TakeMaps(fields)])
        {
            Variables = parsed.GetValue(variables) ?? [],
        };
        string? path = parsed.GetValue(output);
        if (parsed.GetValue(uplift) is { } stations)
        {
            var ofUplift = new UpliftJob(maps)
            {
                Table = stations,
                Spelling = subtract.Spelling.Read(parsed),
                Period = parsed.GetValue(period),
                Love = parsed.GetValue(love),
                MaxDegree = parsed.GetValue(maxDegree) ?? UpliftJob.FullDegree,
                Output = path,
            };
            return Run(parsed, ofUplift, found => new(SeriesSummary.Of(found, path)));
        }

        var job = new SeriesJob(maps, [.. named])
        {
            Without = [.. cut],
            Points = parsed.GetValue(points) ?? [],
            Period = parsed.GetValue(period),
            Monthly = parsed.GetValue(monthly),
            Drought = parsed.GetValue(drought),
            Detrends = parsed.GetValue(detrend),
            YearStart = parsed.Has(yearly) ? parsed.GetValue(yearly) ?? 1 : null,
            Subtract = subtract.Read(parsed),
            Gad = fields,
            Statistics = parsed.GetValue(statistics),
            Output = path,
            Trends = parsed.GetValue(trends),
            Events = parsed.GetValue(events),
        };
        return Run(parsed, job, found => new(
            SeriesSummary.Of(found, job), new(SeriesSummary.InWords(found), $"report {Answer.Word(maps.Paths[0])} -o report.html")));
    }

    /// <summary>Yearly balances stand last, as a table.</summary>
    protected override void PrintText(JsonNode summary)
    {
        var years = summary["years"];
        summary.AsObject().Remove("years");
        base.PrintText(summary);
        if (years is JsonArray rows)
        {
            Terminal.Output.WriteLine();
            Summary.PrintTable(Terminal.Output, rows);
        }
    }

    /// <summary>A flag that takes many values also takes the maps that follow them. Those are moved out of its list.</summary>
    private static List<string> TakeMaps(List<string> values)
    {
        List<string> maps = [.. values.Skip(1).Where(MapInput.NamesMaps)];
        values.RemoveAll(maps.Contains);
        return maps;
    }

    private void CheckUsage(CommandResult command)
    {
        int Count(Option option) => command.GetResult(option)?.Tokens.Count ?? 0;
        if (command.GetResult(result) is not { Tokens.Count: > 0 } && Count(basin) < 2 && Count(without) < 2 && Count(gad) < 2)
        {
            command.AddError("The argument RESULT is missing.");
        }
        else if (!new Option[] { basin, points, uplift, statistics }.Any(command.Has))
        {
            command.AddError("Give --basin, --point, --uplift or --statistics.");
        }
        else if (command.Has(detrend) && !command.Has(drought) && !command.Has(events))
        {
            command.AddError("--detrend needs --drought or --events.");
        }
        else if (command.GetResult(output)?.Tokens is [var path] && path.Value.EndsWith(".nc", StringComparison.OrdinalIgnoreCase)
            && Array.Find<Option>([uplift, yearly], command.Has) is { } table)
        {
            command.AddError($"--output: {table.Name} writes a table. End the name in .csv.");
        }
        else if (command.Has(subtract.Spelling.Decimals) && !command.Has(uplift) && !command.Has(subtract.Stores))
        {
            command.AddError("--decimal needs --uplift or --subtract.");
        }
    }
}

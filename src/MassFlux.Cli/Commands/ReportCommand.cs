using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string[]> result;
    private readonly Option<string> output, title, surveys;
    private readonly Option<string[]> basin, without;
    private readonly MapFlags map = new();
    private readonly Option<double?> limit;
    private readonly Option<bool> noHatching;

    public ReportCommand(Terminal terminal)
        : base(terminal, "report", "One page of maps and series to look at and send on, or a figure for a paper.",
            "report grace.nc --basin amazon -o report.html")
    {
        result = Declare(
            SharedFlags.Inputs("RESULT", "A result of massflux, the folder of an assimilation, or another centre's gridded product"));
        output = Declare(SharedFlags.Output("A page (.html) or a figure (.png, .svg, .pdf)"));
        basin = Declare(Flags.Many(
            "--basin",
            "BASIN",
            "Basins as for series. A figure then shows their series, or with --show their outlines [default: land, ocean, ice]"));
        without = Declare(PlaceFlags.Without());
        DeclareAll(map.All);
        limit = Declare(Flags.Positive("--limit", "CM", "For a figure: the end of the colour scale, in cm or cm a year"));
        noHatching = Declare(Flags.Switch("--no-hatching", "For --show trend: do not hatch the trends within two sigma of zero"));
        title = Declare(Flags.Text("--title", "TEXT", "The title of the page or the figure"));
        surveys = Declare(Flags.File("--surveys", "For a land model's folder: snow surveys with date, lon, lat and swe_mm"));
        Validators.Add(map.CheckUsage);
        Validators.Add(CheckCombination);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new ReportJob(map.Maps(parsed, result), parsed.GetRequiredValue(output))
        {
            Basins = parsed.Basins(basin),
            Without = parsed.Basins(without),
            Show = map.Read(parsed),
            ColourLimit = parsed.GetValue(limit),
            Hatches = !parsed.GetValue(noHatching),
            Title = parsed.GetValue(title),
            Surveys = parsed.GetValue(surveys),
        };
        return Run(parsed, job, written => new(
            new JsonObject
            {
                ["output"] = job.Output,
                ["stores"] = SubtractFlags.Describe(written.Stores),
                ["epochs"] = written.Epochs,
                ["shows"] = written.Title,
                ["dates"] = written.Dates,
                ["limit"] = written.ColourLimit,
                ["megabytes"] = written.Bytes / 1e6,
            },
            ExportCommand.Written(job.Maps, job.Output)));
    }

    /// <summary>A flag that would have no effect is an error.</summary>
    private void CheckCombination(CommandResult command)
    {
        string? TextOf(Option option) => command.GetResult(option)?.Tokens is [var first, ..] ? first.Value : null;
        void Refuse(string reason, params Option[] options) =>
            options.Where(option => TextOf(option) is not null).ToList().ForEach(option => command.AddError($"{option.Name} {reason}."));

        if (TextOf(output) is not { } path)
        {
            return;
        }

        if (command.Has(noHatching) && TextOf(map.Show) != "trend")
        {
            command.AddError($"{noHatching.Name} is for a figure with --show trend.");
        }

        Option[] ofMap = [map.Show, map.Minus, map.Against, limit];
        if (Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm")
        {
            Refuse("is for a figure; name the output .png, .svg or .pdf", ofMap);
        }
        else if (!ReportJob.IsFigure(path))
        {
            command.AddError($"--output: '{path}' does not end in .html, .png, .svg or .pdf.");
        }
        else if (TextOf(basin) is not null && TextOf(map.Show) is null)
        {
            Refuse("is for a map, but with --basin the figure shows series; add --show for a map", [.. ofMap, map.Region]);
        }
    }
}

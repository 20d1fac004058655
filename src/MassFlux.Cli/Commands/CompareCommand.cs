using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class CompareCommand : Subcommand
{
    private readonly Argument<string>[] inputs;
    private readonly PickFlags picks = new();
    private readonly Option<Interval?> interval;
    private readonly PeriodFlags period = new(required: false);
    private readonly Option<bool> dropZeros, detrend, spectra;
    private readonly Option<string> output, scores;
    private readonly Option<string[]> without;
    private readonly Option<double?> specificYield;

    public CompareCommand(Terminal terminal)
        : base(
            terminal,
            "compare",
            "Score one series against another. To choose from one input alone, write A=, B= or C= before the value, as in --column B=swe.",
            "compare grace.nc 17050001_Vazoes.csv --basin amazon -o obidos.png")
    {
        inputs =
        [
            Declare(new Argument<string>("A") { Description = "Score this series, set of maps, gauge record or land model's folder" }),
            Declare(new Argument<string>("B") { Description = "Score it against this series, set of maps, record or folder of records" }),
            Declare(new Argument<string>("C")
            {
                Description = "Also score this second estimate, and test it against A (Hotelling-Williams)",
                Arity = ArgumentArity.ZeroOrOne,
            }),
        ];
        interval = Declare(
            Flags.Parsed<Interval?>(
                "--interval", "DAYS", "Average the series first, over a number of days, or by month or year", ParseInterval));
        DeclareAll(period.All);
        dropZeros = Declare(Flags.Switch("--drop-zeros", "Leave out the times at which all series are zero"));
        detrend = Declare(Flags.Switch("--detrend", "Remove each series' own mean and trend"));
        output =
            Declare(SharedFlags.Output("Write a plot of the series (.png, .svg or .pdf), or their paired values (.csv)", required: false));
        spectra = Declare(Flags.Switch("--spectra", "Add the spectra of the series to the plot"));
        scores = Declare(Flags.File("--scores", "Write a CSV table with a row of scores for each basin").Only(".csv"));
        specificYield = Declare(Flags.Number(
            "--specific-yield",
            "S",
            "Read B as a table of wells, and convert their levels to groundwater with this specific yield, such as 0.15",
            share => share is > 0 and <= 1,
            "share between 0 and 1, such as 0.15"));
        without = Declare(PlaceFlags.Without());
        DeclareAll(picks.Options);

        Validators.Add(period.CheckUsage);
        Validators.Add(CheckUsage);
    }

    protected override Printout? Run(ParseResult parsed)
    {
        CompareInput? Input(int side) => parsed.GetValue(inputs[side]) is { } path ? new(path) { Picks = picks.Read(parsed, side) } : null;
        var job = new CompareJob(Input(0)!, Input(1)!, Input(2))
        {
            Picks = picks.Read(parsed, side: null),
            Points = parsed.GetValue(picks.Points) ?? [],
            Start = period.Start(parsed),
            End = period.End(parsed),
            Interval = parsed.GetValue(interval),
            DropsZeros = parsed.GetValue(dropZeros),
            Detrends = parsed.GetValue(detrend),
            Output = parsed.GetValue(output),
            Scores = parsed.GetValue(scores),
            SpecificYield = parsed.GetValue(specificYield),
            Without = parsed.Basins(without),
            PlotsSpectra = parsed.GetValue(spectra),
        };
        return Run(parsed, job, result => new(
            ComparisonSummary.Of(result, job), ComparisonSummary.InWords(result) is { } lead ? new(lead, "compare --help") : null));
    }

    private static Interval ParseInterval(string text) => text.ToLowerInvariant() switch
    {
        "month" => Interval.Month,
        "year" => Interval.Year,
        _ => Flags.NumberIn(text, "d") is >= 0.04 and <= 36525 and var days
            ? Interval.OfDays(days)
            : throw new FormatException($"'{text}' is not an interval. Write month, year, or a number of days from 0.04 to 36525."),
    };

    private void CheckUsage(CommandResult command)
    {
        string? path = command.GetResult(output)?.Tokens is [var token] ? token.Value : null;
        bool isFigure = path is not null && ReportJob.IsFigure(path);
        if (path is not null && !isFigure && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            command.AddError("--output must end in .png, .svg, .pdf or .csv.");
        }
        else if (command.Has(spectra) && !isFigure)
        {
            command.AddError("--spectra needs a plot, such as -o spectra.png.");
        }
        else if (command.GetResult(inputs[2]) is not { Tokens.Count: > 0 } && picks.Name(command, 2))
        {
            command.AddError("A value begins with C=, but there is no third series. Add one, or write A= or B=.");
        }
    }
}

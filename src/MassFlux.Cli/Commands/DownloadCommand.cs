using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class DownloadCommand : Subcommand
{
    private static readonly DownloadJob Defaults = new("");

    private readonly Argument<string[]> what;
    private readonly Option<string> output;
    private readonly Option<Centre[]> centres;
    private readonly Option<Epoch?> period;
    private readonly Option<Uri> source;
    private readonly Option<int?> timeout;

    public DownloadCommand(Terminal terminal)
        : base(
            terminal,
            "download",
            "Download the monthly gravity fields and their corrections, or bring a folder of them up to date.",
            "download -o grace")
    {
        what = Declare(new Argument<string[]>("WHAT")
        {
            Description =
                "Choose among level2 (fields, technical notes and GIA), gad, level1b (with AOD1B) and aod1b [default: level2 gad]",
            HelpName = "WHAT",
        });
        what.AcceptOnlyFromAmong([.. Enum.GetNames<ArchiveProduct>().Select(name => name.ToLowerInvariant())]);
        output = Declare(SharedFlags.Output("Save the files in this folder", "DIR"));
        centres = Declare(
            Flags.Repeated(
                "--centre",
                "NAME",
                "Download the fields of this centre: csr, gfz, jpl or itsg [default: csr, jpl and itsg]",
                Flags.Named<Centre>));
        centres.Aliases.Add("--center");
        period = Declare(SharedFlags.Period("all; level1b and aod1b need a period"));
        source = Declare(
            Flags.Parsed(
                "--source", "URL", $"Download from this mirror of the archives [default: {Defaults.Source} and TU Graz]", ParseSource));
        timeout = Declare(
            Flags.Whole(
                "--timeout",
                "SECONDS",
                $"Give up a request when the server is silent for this long [default: {Defaults.Timeout.TotalSeconds}]",
                1,
                3600,
                "s"));
        Validators.Add(result =>
        {
            if (!result.Has(period) && result.GetResult(what)?.Tokens.Any(token => token.Value is "level1b" or "aod1b") == true)
            {
                result.AddError("Level-1B and AOD1B are tens of megabytes a day. Choose the days with --period.");
            }
        });
    }

    protected override Printout? Run(ParseResult parsed)
    {
        var job = new DownloadJob(parsed.GetRequiredValue(output))
        {
            Products = parsed.GetValue(what) is [_, ..] kinds
                ? [.. kinds.Select(kind => Enum.Parse<ArchiveProduct>(kind, ignoreCase: true))]
                : Defaults.Products,
            Centres = parsed.GetValue(centres) is [_, ..] given ? given : Defaults.Centres,
            Period = parsed.GetValue(period),
            Source = parsed.GetValue(source) ?? Defaults.Source,
            Timeout = parsed.GetValue(timeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : Defaults.Timeout,
        };
        string folder = Answer.Word(job.Output);
        return Run(parsed, job, result => new(
            new JsonObject
            {
                ["output"] = job.Output,
                ["source"] = result.Source.AbsoluteUri,
                ["files"] = result.Fetched + result.Kept,
                ["fetched"] = result.Fetched,
                ["kept"] = result.Kept,
                ["megabytes"] = result.Bytes / 1e6,
                ["still_needed"] = result.StillNeeded.Count > 0 ? Summary.List(result.StillNeeded) : null,
            },
            result.StillNeeded.Count > 0
                ? new($"The instruments' files are in {folder}. Add the models listed below.", $"residuals {folder} -o tracks")
                : new($"The files are in {folder}.", $"mascons {folder} -o grace.nc")));
    }

    private static Uri ParseSource(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "http" or "https", UserInfo: "", Query: "" }
            ? address
            : throw new FormatException("the address must begin with http:// or https://, and have no login and no query.");
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Archive;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats.Files;

namespace MassFlux.Cli.Commands;

internal sealed class DownloadCommand : Subcommand
{
    private const int UsualTimeout = 30, FailuresNamed = 10;

    private static readonly string[] Kinds = ["level2", "gad", "level1b", "aod1b"], Centres = ["csr", "gfz", "jpl"];

    /// <summary>What residuals needs, and the archive does not have.</summary>
    private static readonly string[] BackgroundModels =
    [
        "a static field such as GGM05C from https://icgem.gfz.de/",
        "finals2000A.all from https://datacenter.iers.org/",
        "ocean tides such as fes2004_Cnm-Snm.dat from https://iers-conventions.obspm.fr/",
    ];

    private readonly Argument<string[]> what;
    private readonly Option<string> output;
    private readonly Option<string[]> centres;
    private readonly Option<Epoch?> period;
    private readonly Option<Uri> source;
    private readonly Option<int?> timeout;

    public DownloadCommand(Terminal terminal)
        : base(terminal, "download", "Fetch the monthly fields and their corrections, or bring them up to date.", "download -o grace")
    {
        what = Declare(new Argument<string[]>("WHAT")
        {
            Description = "level2 (the default: fields, notes and GIA), gad, level1b (with AOD1B) or aod1b",
            HelpName = "WHAT",
        });
        what.AcceptOnlyFromAmong(Kinds);
        output = Declare(SharedFlags.Output("The folder for the files", "DIR"));
        centres = Declare(Flags.Repeated(
            "--centre", "NAME", "csr (the default), gfz or jpl", text => Flags.Named(text, Centres, name => name).ToUpperInvariant()));
        centres.Aliases.Add("--center");
        period = Declare(SharedFlags.Period("all; Level-1B needs one"));
        source = Declare(Flags.Parsed("--source", "URL", $"A mirror of the archive [default: {ArchiveClient.Isdc}]", ParseSource));
        timeout = Declare(
            Flags.Whole("--timeout", "SECONDS", $"How long the server may be silent [default: {UsualTimeout}]", 1, 3600, "s"));
        Validators.Add(result =>
        {
            if (!result.Has(period) && result.GetResult(what)?.Tokens.Any(token => token.Value is "level1b" or "aod1b") == true)
            {
                result.AddError("Level-1B and AOD1B are tens of megabytes a day. Choose the days with --period.");
            }
        });
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(output);
        OutputFile.CheckWritable(Path.Combine(folder, Product.Fields.Folder, "field"), []);
        string[] kinds = parsed.GetValue(what) is [_, ..] given ? given : [Kinds[0]];
        var patience = TimeSpan.FromSeconds(parsed.GetValue(timeout) ?? UsualTimeout);
        using var archive = new ArchiveClient(parsed.GetValue(source) ?? ArchiveClient.Isdc, patience);
        var files = Find(parsed, kinds, archive).GetAwaiter().GetResult();

        using var copy = new LocalCopy(folder, archive, Warn);
        var outcomes = copy.Update(files, Terminal).GetAwaiter().GetResult();
        RequireAll(outcomes);
        return new JsonObject
        {
            ["output"] = folder,
            ["source"] = archive.Source.AbsoluteUri,
            ["files"] = outcomes.Length,
            ["fetched"] = outcomes.Count(outcome => outcome.Bytes is not null),
            ["kept"] = outcomes.Count(outcome => outcome.Bytes is null),
            ["megabytes"] = outcomes.Sum(outcome => outcome.Bytes ?? 0) / 1e6,
            ["still_needed"] = kinds.Contains("level1b") ? Summary.List(BackgroundModels) : null,
        };
    }

    private static Uri ParseSource(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "http" or "https", UserInfo: "", Query: "" }
            ? address
            : throw new FormatException("this is no address that begins with http:// or https://, without a login.");

    private async Task<List<Wanted>> Find(ParseResult parsed, string[] kinds, ArchiveClient archive)
    {
        // An archive that has nothing gets one error, and no warnings before it.
        List<string> lacks = [];
        var layout = new IsdcLayout(archive, parsed.GetValue(period), lacks.Add);
        List<Wanted> files = [];
        foreach (string centre in parsed.GetValue(centres) is [_, ..] given ? given : ["CSR"])
        {
            files.AddRange(kinds.Contains("level2") ? await layout.Level2(centre) : []);
            files.AddRange(kinds.Contains("gad") ? await layout.Gad(centre) : []);
        }

        files.AddRange(kinds.Contains("level1b") ? await layout.Level1B() : []);
        files.AddRange(kinds.Contains("level1b") || kinds.Contains("aod1b") ? await layout.Dealiasing() : []);
        lacks.ForEach(Warn);
        return [.. files.DistinctBy(file => file.Path)];
    }

    private void RequireAll(Outcome[] outcomes)
    {
        var failed = Array.FindAll(outcomes, outcome => outcome.Failure is not null);
        foreach (var (file, _, failure) in failed.Take(FailuresNamed))
        {
            Terminal.Error($"{file.Entry.Name}: {failure!.Message}.");
        }

        if (failed.Length > 0)
        {
            throw new BadInputException(
                null,
                $"{failed.Length} of the {outcomes.Length} files could not be fetched",
                "The others are in place, and the same command goes on from there");
        }
    }
}

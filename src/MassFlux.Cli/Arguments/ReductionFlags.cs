using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say what is taken from the observations: the corrections, the baseline and a forward model.</summary>
/// <param name="defaultDegree">Where the command cuts the observations.</param>
internal sealed class ReductionFlags(string defaultDegree)
{
    private readonly Option<string[]> degree1 =
        Flags.Repeated("--degree1", "FILE", "Technical Note 13, for the geocentre; one for each centre", text => text);

    private readonly Option<string> c20 = Flags.File("--c20", "Technical Note 14 or 11, for C20 and C30");

    private readonly Option<string[]> gia = Flags.Repeated(
        "--gia",
        "FILE|none",
        "Rates of glacial isostatic adjustment: the first is removed, the spread of all is its error "
            + "[default: the built-in ICE-6G_D for whole fields, none for residuals]",
        text => text);

    private readonly Option<(Epoch? Period, string? File)> baseline = Flags.Parsed<(Epoch?, string?)>(
        "--baseline",
        "FROM/TO|FILE",
        "The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]",
        text => !File.Exists(text) && IsPeriod(text) ? (Epoch.Parse(text), null) : (null, text));

    private readonly Option<Epoch?> baselineDate =
        Flags.Date("--baseline-date", "When the static field holds [default: its own date, else 2008-01-01]");

    private readonly Option<int?> maxDegree = SharedFlags.MaxDegree($"Where the observations are cut [default: {defaultDegree}]");
    private readonly Option<string[]> variables = SharedFlags.Variables();

    private readonly Option<string> restore =
        Flags.File("--restore", "Another result to remove and restore, which supplies the long wavelengths and the seasons");

    private readonly Option<bool> acceptDoubtful =
        Flags.Switch("--accept-doubtful", "Go on with fields that are refused as filtered or as of mixed releases");

    public Option<string[]> ForwardModel { get; } = Flags.Repeated(
        "--forward-model", "FILES", "Grids of the land's water, such as GLDAS, to remove before the estimation and restore", text => text);

    /// <summary>Those that leave anomalies of water.</summary>
    public IEnumerable<Option> OfCorrections => [degree1, c20, gia, baseline, baselineDate, maxDegree, acceptDoubtful];

    public IEnumerable<Option> OfRemoveAndRestore => [ForwardModel, variables, restore];

    /// <summary>Tells a command which of the flags go together.</summary>
    public void AddRules(Command command)
    {
        command.OnlyWith(ForwardModel, variables);
        command.Exclude(ForwardModel, restore);
    }

    public TJob Read<TJob>(ParseResult parsed, TJob job)
        where TJob : EstimatorJob => job with
        {
            MaxDegree = parsed.GetValue(maxDegree),
            AcceptDoubtful = parsed.GetValue(acceptDoubtful),
            Corrections = new()
            {
                Degree1 = parsed.GetValue(degree1) ?? [],
                C20 = parsed.GetValue(c20),
                Gia = parsed.GetValue(gia) ?? [],
                BaselinePeriod = parsed.GetValue(baseline).Period,
                BaselineField = parsed.GetValue(baseline).File,
                BaselineDate = parsed.GetValue(baselineDate)?.Start,
            },
        };

    /// <summary>Null if nothing is removed and restored.</summary>
    public RestoredModel? Model(ParseResult parsed) =>
        parsed.GetValue(ForwardModel) is [_, ..] grids ? RestoredModel.OfGrids(grids, parsed.GetValue(variables) ?? [])
        : parsed.GetValue(restore) is { } result ? RestoredModel.OfResult(result)
        : null;

    private static bool IsPeriod(string text) =>
        text.Contains('/') && text.All(letter => char.IsAsciiDigit(letter) || letter is '-' or '/');
}

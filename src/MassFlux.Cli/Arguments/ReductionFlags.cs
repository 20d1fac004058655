using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say what is taken from the observations: the corrections, the baseline and a forward model.</summary>
/// <param name="defaultDegree">Where the command cuts the observations.</param>
internal sealed class ReductionFlags(string defaultDegree)
{
    private readonly Option<string[]> degree1 =
        Flags.Repeated(
            "--degree1",
            "FILE",
            "Take degree 1, the geocentre, from this Technical Note 13. Give one for each centre [default: those among the inputs]",
            text => text);

    private readonly Option<string> c20 = Flags.File(
        "--c20", "Take C20 and C30 from this Technical Note 14, or C20 from Technical Note 11 [default: the one among the inputs]");

    private readonly Option<string[]> gia = Flags.Repeated(
        "--gia",
        "FILE|none",
        "Remove this model of glacial isostatic adjustment (GIA). Further models only add their spread to its error "
            + "[default: one among the inputs; otherwise ICE-6G_D for whole fields, and none for residuals]",
        text => text);

    private readonly Option<(Epoch? Period, string? File)> baseline = Flags.Parsed<(Epoch?, string?)>(
        "--baseline",
        "FROM/TO|FILE",
        "Give anomalies relative to the mean of this period, or to this static field "
            + "[default: 2004/2009 if the data cover it, otherwise all epochs]",
        text => !File.Exists(text) && IsPeriod(text) ? (Epoch.Parse(text), null) : (null, text));

    private readonly Option<Epoch?> baselineDate =
        Flags.Date("--baseline-date", "Set the reference date of the static field [default: its own date, otherwise 2008-01-01]");

    private readonly Option<int?> maxDegree =
        SharedFlags.MaxDegree($"Use the observations up to this spherical harmonic degree [default: {defaultDegree}]");
    private readonly Option<string[]> variables = SharedFlags.Variables();

    private readonly Option<string> restore =
        Flags.File(
            "--restore",
            "Remove this result before the estimation and restore it afterwards. It supplies the long wavelengths and the seasons");

    private readonly Option<bool> acceptDoubtful =
        Flags.Switch(
            "--accept-doubtful", "Accept fields that are already filtered or that mix releases, and maps that are too large to be water");

    public Option<string[]> ForwardModel { get; } = Flags.Repeated(
        "--forward-model",
        "FILES",
        "Remove these grids of land water, such as GLDAS, before the estimation, and restore them afterwards",
        text => text);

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

using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Observations;
using MassFlux.Reduction;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say what is taken from the observations: the corrections, the baseline and a forward model.</summary>
/// <param name="usualDegree">Where the command cuts the observations.</param>
internal sealed class ReductionFlags(string usualDegree)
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
        text => !File.Exists(text) && Dates.ParsePeriod(text) is { } period ? (period, null) : (null, text));

    private readonly Option<Epoch?> baselineDate =
        Flags.Date("--baseline-date", "When the static field holds [default: its own date, else 2008-01-01]");

    private readonly Option<int?> maxDegree = SharedFlags.MaxDegree($"Where the observations are cut [default: {usualDegree}]");
    private readonly Option<string[]> variables = SharedFlags.Variables();

    private readonly Option<string> restore =
        Flags.File("--restore", "Another result to remove and restore, which supplies the long wavelengths and the seasons");

    public Option<bool> AcceptDoubtful { get; } =
        Flags.Switch("--accept-doubtful", "Go on with fields that are refused as filtered or as of mixed releases");

    public Option<string[]> ForwardModel { get; } = Flags.Repeated(
        "--forward-model", "FILES", "Grids of the land's water, such as GLDAS, to remove before the estimation and restore", text => text);

    /// <summary>Those that leave anomalies of water.</summary>
    public IEnumerable<Option> OfCorrections => [degree1, c20, gia, baseline, baselineDate, maxDegree, AcceptDoubtful];

    public IEnumerable<Option> OfRemoveAndRestore => [ForwardModel, variables, restore];

    /// <summary>Tells a command which of the flags go together.</summary>
    public void AddRules(Command command)
    {
        command.OnlyWith(ForwardModel, variables);
        command.Exclude(ForwardModel, restore);
    }

    /// <summary>The files that the flags name; null for one that is absent.</summary>
    public IEnumerable<string?> Files(ParseResult parsed) =>
    [
        .. new[] { c20, restore }.Select(parsed.GetValue),
        .. parsed.GetValue(degree1) ?? [],
        .. parsed.GetValue(gia) ?? [],
        parsed.GetValue(baseline).File,
        .. ModelFiles(parsed).Select(file => file.Path),
    ];

    /// <summary>The forward model's grids, which must stay open while it is used; null if there is none.</summary>
    public WaterGrids? OpenModel(ParseResult parsed) =>
        ModelFiles(parsed) is [_, ..] files ? new(files, parsed.GetValue(variables) ?? []) : null;

    public Reducer Read(ParseResult parsed, SortedInputs inputs, WaterGrids? model, Action<string> warn) => new()
    {
        Corrections = ReadCorrections(parsed, inputs),
        Baseline = ReadBaseline(parsed, warn),
        ForwardModel = model is null
            ? parsed.Read(restore, path => new EarlierResult(path, ResultFiles.Read(path)))
            : LandForwardModel.Of(model.Maps),
        MaxDegree = parsed.GetValue(maxDegree),
        AcceptsDoubtful = parsed.GetValue(AcceptDoubtful),
    };

    /// <summary>A flag overrides what is found among the inputs.</summary>
    private Corrections ReadCorrections(ParseResult parsed, SortedInputs inputs)
    {
        static List<InputFile> Chosen(string?[]? paths, Func<IEnumerable<InputFile?>> found) =>
            paths is [not null, ..] ? [.. paths.Select(path => InputPaths.Single(path!))] : [.. found().OfType<InputFile>()];
        var notes = Chosen(parsed.GetValue(degree1), () => inputs.Degree1).ConvertAll(GravityFiles.ReadTechnicalNote);
        var geocentre = notes.Count > 0 ? TechnicalNote.MeanOf(notes) : null;
        var zonals = Chosen([parsed.GetValue(c20)], () => [inputs.Zonals]).Select(GravityFiles.ReadTechnicalNote).FirstOrDefault();
        List<GiaRates> models = parsed.GetValue(gia) is [_, ..] named
            ? [.. named.Select(GiaArgument.Read)]
            : [.. new[] { inputs.Gia }.OfType<InputFile>().Select(GravityFiles.ReadGiaRates)];
        if (models.Count > 1 && models.Contains(GiaRates.None))
        {
            throw new BadInputException(gia.Name, "none is given beside a model", "Give one or the other");
        }

        return new(geocentre, zonals, models.FirstOrDefault()) { OtherGia = [.. models.Skip(1)], Gad = GravityFiles.ReadFields(inputs.Gad) };
    }

    private List<InputFile> ModelFiles(ParseResult parsed) =>
        parsed.GetValue(ForwardModel) is [_, ..] paths ? InputPaths.Expand(paths) : [];

    private Baseline ReadBaseline(ParseResult parsed, Action<string> warn)
    {
        var (period, file) = parsed.GetValue(baseline);
        if (file is not null)
        {
            return Baseline.Of(GravityFiles.ReadField(file), parsed.GetValue(baselineDate)?.Start);
        }

        if (parsed.Has(baselineDate))
        {
            warn($"{baselineDate.Name} has no effect without a static field as {baseline.Name}.");
        }

        return period is { } span ? Baseline.MeanOver(span) : Baseline.Default;
    }
}

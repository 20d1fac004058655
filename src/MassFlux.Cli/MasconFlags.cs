using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using MassFlux.Estimation;
using MassFlux.Formats.Files;
using MassFlux.Numerics;

namespace MassFlux.Cli;

/// <summary>The flags that choose how mascons are estimated: Sabaka's constraints, the forward model, and the solver's limits.</summary>
internal sealed class MasconFlags
{
    private const double Auto = 0;

    private readonly Option<double?> damping = Flags.Parsed<double?>(
        "--damping",
        "LAMBDA",
        "Use Sabaka's constraints with this weight per cm², such as 1e-4, or auto [default with the next three flags: auto]",
        text => text == "auto" ? Auto : Positive(text, "", "weight such as 1e-4, nor auto"));

    private readonly Option<double?> length =
        Quantities.Length("--length", "Use Sabaka's constraints with this distance D [default: 200km]", allowZero: false);

    private readonly Option<double[]?> time = Flags.Parsed<double[]?>(
        "--time",
        "DAYS[,DAYS]",
        "Use Sabaka's constraints with this time T; for --hybrid, that of land and that of ocean [default: 10d,20d]",
        text => [.. text.Split(',', 2).Select(part => Positive(part, "d", "time in days, such as 20d"))]);

    private readonly Option<bool> withinMonth = new("--within-month") { Description = "Use Sabaka's constraints inside each month only" };

    private readonly Option<string[]> forwardModel = new("--forward-model")
    {
        Description = "Grids of the land's water, such as GLDAS, to remove before the inversion and restore after it",
        HelpName = "FILES",
    };

    private readonly Option<string[]> variable = new("--variable")
    {
        Description = "The forward model's variable; several are added up [default: told from the file]",
        HelpName = "NAME",
    };

    private readonly Option<bool> hybrid = new("--hybrid")
    {
        Description = "Take the land from a run without the forward model, and the ocean from a run with it",
    };

    private readonly Option<double?> tolerance =
        Flags.Parsed<double?>("--tolerance", "SHARE", "Where the solver stops [default: 0.001]", text =>
        Positive(text, "", "number") is < 1 and var share ? share : throw new FormatException($"'{text}' is not below 1."));

    private readonly Option<int?> maxIterations =
        Flags.Parsed<int?>("--max-iterations", "N", "When the solver gives up [default: 1000]", text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0
            ? count
            : throw new FormatException($"'{text}' is no positive whole number."));

    private readonly Option<double?> memory = Flags.Parsed<double?>(
        "--memory",
        "SIZE",
        "The most that a rank's normal matrices take of the memory; the rest stream from disk [default: what is free]",
        text => text == "0" ? 0
            : text.EndsWith("MB", StringComparison.OrdinalIgnoreCase) ? 1e6 * Positive(text, "MB", "size such as 500MB")
            : 1e9 * Positive(text, "GB", "size such as 8GB or 500MB"));

    private readonly Option<string> scratch =
        Flags.File("--scratch", "The folder for matrices that stream from disk [default: the output's]");

    public MasconFlags() => scratch.HelpName = "DIR";

    public List<Option> All =>
        [damping, length, time, withinMonth, forwardModel, variable, hybrid, tolerance, maxIterations, memory, scratch];

    /// <summary>Adds an error for flags that do not go together.</summary>
    public void Check(CommandResult command)
    {
        bool Has(Option flag) => command.GetResult(flag) is { Implicit: false };
        foreach (var flag in new Option[] { hybrid, variable }.Where(flag => Has(flag) && !Has(forwardModel)))
        {
            command.AddError($"{flag.Name} needs --forward-model.");
        }

        if (!Has(hybrid) && command.GetResult(time)?.Tokens is [var token] && token.Value.Contains(','))
        {
            command.AddError("--time takes two times only with --hybrid.");
        }
    }

    /// <summary>Null where no flag asks for them.</summary>
    public Constraints? Constraints(ParseResult parsed)
    {
        if (!parsed.GetValue(withinMonth) && new Option[] { damping, length, time }.All(flag => parsed.GetResult(flag) is null))
        {
            return null;
        }

        var usual = new Constraints();
        double[] times = parsed.GetValue(time) ?? [];
        return new()
        {
            Damping = parsed.GetValue(damping) is > Auto and var given ? given / Estimation.Constraints.SquareCentimetre : null,
            Length = parsed.GetValue(length) ?? usual.Length,
            Time = times.FirstOrDefault(usual.Time),
            OceanTime = times.LastOrDefault(usual.OceanTime),
            WithinMonth = parsed.GetValue(withinMonth),
        };
    }

    public IReadOnlyList<InputFile> ModelFiles(ParseResult parsed) =>
        parsed.GetValue(forwardModel) is { Length: > 0 } paths ? InputPaths.Expand(paths) : [];

    public string[] Variables(ParseResult parsed) => [.. (parsed.GetValue(variable) ?? []).SelectMany(names => names.Split(','))];

    public bool IsHybrid(ParseResult parsed) => parsed.GetValue(hybrid);

    public StoppingRule Stopping(ParseResult parsed) => new(
        parsed.GetValue(tolerance) ?? Mascons.UsualStopping.Tolerance,
        parsed.GetValue(maxIterations) ?? Mascons.UsualStopping.MaxIterations);

    public double? MemoryBytes(ParseResult parsed) => parsed.GetValue(memory);

    public string? ScratchFolder(ParseResult parsed) => parsed.GetValue(scratch);

    private static double Positive(string text, string unit, string what) =>
        text.EndsWith(unit, StringComparison.OrdinalIgnoreCase)
        && double.TryParse(text[..^unit.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && number is > 1e-30 and < 1e30
            ? number
            : throw new FormatException($"'{text}' is no positive {what}.");
}

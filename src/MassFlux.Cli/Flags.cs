using System.CommandLine;
using System.Globalization;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Formats;
using MassFlux.Surface;

namespace MassFlux.Cli;

/// <summary>The flags that mean the same in every command that has them.</summary>
internal static class Flags
{
    public const int HighestDegree = 180;

    public static Option<string> Output(string description, string helpName = "FILE") =>
        new("--output", "-o") { Description = description, HelpName = helpName, Required = true, Validators = { RequireText } };

    public static Option<string> File(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE", Validators = { RequireText } };

    public static Argument<string> Result() => new("RESULT") { Description = "A result of massflux" };

    public static Option<TileScheme?> Tiles() =>
        Parsed<TileScheme?>(
            "--tiles",
            "SCHEME",
            "equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]",
            TileScheme.Parse);

    /// <summary>For <see cref="RegionArgument.Parse"/>. A faulty box is a usage error; an outline is read only later.</summary>
    public static Option<string> Region() => Parsed(
        "--region",
        "REGION",
        "WEST,EAST,SOUTH,NORTH in degrees, or an outline as for --basin [default: the globe]",
        text => RegionArgument.BoxProblem(text) is { } problem ? throw new FormatException($"{problem}.") : text);

    public static Option<string> Regions() => File("--regions", "Outlines of your own regions, drawn over the built-in ones");

    public static Option<string> Love() => File("--love", "Your own table of load Love numbers");

    public static Option<int?> MaxDegree(string description) => Parsed<int?>("--max-degree", "N", $"{description} [default: 60]", text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int degree) && degree is >= 2 and <= HighestDegree
            ? degree
            : throw new FormatException($"'{text}' is no degree from 2 to {HighestDegree}."));

    public static Option<int?> Harmonics(string description) => Whole("--harmonics", "N", description, 2, HarmonicBasis.HighestDegree);

    /// <summary>A number of days, written 10 or 10d.</summary>
    public static Option<int?> Interval(string description) => Parsed<int?>("--interval", "DAYS", description, text =>
        int.TryParse(text.TrimEnd('d'), CultureInfo.InvariantCulture, out int days) && days is >= 1 and <= 366
            ? days
            : throw new FormatException($"'{text}' is no whole number of days from 1 to 366."));

    /// <summary>A period, or else the name of a static field's file.</summary>
    public static Option<(Epoch? Period, string? File)> Baseline(string description) => Parsed<(Epoch?, string?)>(
        "--baseline",
        "FROM/TO|FILE",
        description,
        text => !System.IO.File.Exists(text) && Dates.ParsePeriod(text) is { } period ? (period, null) : (null, text));

    public static Observations.Baseline ToBaseline((Epoch? Period, string? File) value, DateTime? date = null) =>
        value.Period is { } span ? Observations.Baseline.MeanOver(span)
        : value.File is { } file ? Observations.Baseline.Of(GravityFiles.ReadField(file), date)
        : Observations.Baseline.Default;

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<int?> Whole(string name, string helpName, string description, int least, int most) =>
        Parsed<int?>(name, helpName, description, text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
                ? number
                : throw new FormatException($"'{text}' is no whole number from {least} to {most}."));

    public static Option<double?> GridStep() =>
        Parsed<double?>("--grid", "DEGREES", "The step of the output grid [default: 1, or the step of latlon tiles]", text =>
            double.TryParse(text, CultureInfo.InvariantCulture, out double step) && Grid.IsValidStep(step)
                ? step
                : throw new FormatException(
                    $"'{text}' is no step that divides 180 and is a multiple of 0.125, such as 0.25, 0.5, 1 or 2."));

    /// <summary>A flag whose value is checked before the command starts.</summary>
    /// <param name="parse">Throws <see cref="FormatException"/> with a sentence for the user.</param>
    public static Option<T> Parsed<T>(string name, string helpName, string description, Func<string, T> parse) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (FormatException error)
            {
                result.AddError($"{name}: {error.Message}");
                return default;
            }
        },
    };

    private static void RequireText(System.CommandLine.Parsing.OptionResult result)
    {
        if (result.Tokens.Any(token => token.Value.Length == 0))
        {
            result.AddError($"{result.Option.Name} is empty.");
        }
    }
}

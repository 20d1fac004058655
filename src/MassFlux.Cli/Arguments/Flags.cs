using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;
using MassFlux.Earth;

namespace MassFlux.Cli.Arguments;

/// <summary>The kinds of flag. A value is checked before the command starts, and a faulty one is an error of usage.</summary>
internal static class Flags
{
    private static readonly (string Unit, double Size)[] Lengths = [("mm", 1e-3), ("cm", 1e-2), ("km", 1e3), ("m", 1)];
    private static readonly (string Unit, double Size)[] Bytes = [("MB", 1e6), ("GB", 1e9), ("TB", 1e12)];

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName, Validators = { RequireText } };

    public static Option<string> File(string name, string description) => Text(name, "FILE", description);

    /// <summary>Takes all the words that follow it, so that a shell may expand a pattern there.</summary>
    public static Option<string[]> Many(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
        Validators = { RequireText },
    };

    public static Option<int?> Whole(string name, string helpName, string description, int least, int most, string unit = "") =>
        Parsed<int?>(name, helpName, description, text =>
        {
            double number = NumberIn(text, unit);
            bool isValid = double.IsInteger(number) && number >= least && number <= most;
            return isValid ? (int)number : throw new FormatException($"'{text}' is not a whole number from {least} to {most}.");
        });

    /// <param name="wanted">What a message says that the value is not.</param>
    public static Option<double?> Number(string name, string helpName, string description, Predicate<double> isValid, string wanted) =>
        Parsed<double?>(name, helpName, description, text =>
        {
            double number = NumberIn(text);
            return isValid(number) ? number : throw new FormatException($"'{text}' is not a {wanted}.");
        });

    public static Option<double?> Positive(string name, string helpName, string description) =>
        Number(name, helpName, description, number => number > 0, "positive number");

    /// <summary>In metres. A unit is required, since the papers mix millimetres and metres.</summary>
    public static Option<double?> Length(string name, string description, bool allowZero) =>
        Parsed<double?>(name, "LENGTH", description, text =>
        {
            double metres = Quantity(text, Lengths);
            return metres > 0 || (allowZero && metres == 0)
                ? metres
                : throw new FormatException($"'{text}' is not a positive length with a unit, such as 200mm, 20cm or 200km.");
        });

    /// <summary>In bytes. A unit is required, since schedulers and people take a bare number differently.</summary>
    public static Option<double?> Size(string name, string description) => Parsed<double?>(name, "SIZE", description, text =>
        Quantity(text, Bytes) is >= 0 and var bytes
            ? bytes
            : throw new FormatException($"'{text}' is not a size with a unit, such as 8GB or 500MB."));

    public static Option<Epoch?> Date(string name, string description) =>
        Parsed<Epoch?>(name, "DATE", description, text => ParseDate(text));

    public static Option<Epoch?> Period(string name, string description) =>
        Parsed<Epoch?>(name, "PERIOD", description, text => Epoch.Parse(text));

    /// <summary>A number from 1 to 12, or an English name of which three letters will do. The flag may also stand without one.</summary>
    public static Option<int?> Month(string name, string description) =>
        Checked<int?>(name, "MONTH", description, ArgumentArity.ZeroOrOne, texts => texts.SingleOrDefault() is not { } text ? null
            : DateTime.TryParseExact(text, ["%M", "MMM", "MMMM"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? day.Month
            : throw new FormatException($"'{text}' is not a month. Write 10, oct or october."));

    /// <summary>A year, a month or a day, which stands for all of itself.</summary>
    public static Epoch ParseDate(string text) =>
        text.Contains('/') ? throw new FormatException($"'{text}' is not a date. Write 2008, 2008-04 or 2008-04-15.") : Epoch.Parse(text);

    public static Option<T?> Choice<T>(string name, string helpName, string description)
        where T : struct, Enum =>
        Parsed<T?>(name, helpName, description, text => Named<T>(text));

    /// <param name="parse">Throws <see cref="FormatException"/> with a sentence for the user.</param>
    public static Option<T> Parsed<T>(string name, string helpName, string description, Func<string, T> parse) =>
        Checked(name, helpName, description, ArgumentArity.ExactlyOne, texts => parse(texts.Single()));

    /// <summary>A flag that may be given several times.</summary>
    public static Option<T[]> Repeated<T>(string name, string helpName, string description, Func<string, T> parse) =>
        Checked<T[]>(name, helpName, $"{description}. It may be repeated", ArgumentArity.OneOrMore, texts => [.. texts.Select(parse)]);

    /// <summary>NaN for whatever is no number of a sane size.</summary>
    /// <param name="unit">May follow the number.</param>
    public static double NumberIn(string text, string unit = "")
    {
        string digits = text.EndsWith(unit, StringComparison.OrdinalIgnoreCase) ? text[..^unit.Length] : text;
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && (number == 0 || Math.Abs(number) is > 1e-50 and < 1e50) ? number : double.NaN;
    }

    /// <summary>The numbers between commas.</summary>
    public static double[] NumbersIn(string text) => Array.ConvertAll(text.Split(','), part => NumberIn(part));

    /// <summary>The choice that has a name, in any case.</summary>
    /// <exception cref="FormatException">There is none.</exception>
    public static T Named<T>(string text, IEnumerable<T> choices, Func<T, string> nameOf) =>
        choices.Where(choice => nameOf(choice).Equals(text, StringComparison.OrdinalIgnoreCase)).ToList() is [var named]
            ? named
            : throw new FormatException($"'{text}' is not one of {string.Join(", ", choices.Select(nameOf))}.");

    public static T Named<T>(string text)
        where T : struct, Enum =>
        Named(text, Enum.GetValues<T>(), NameOf);

    public static string NameOf<T>(T choice)
        where T : struct, Enum =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    /// <summary>NaN unless the number is zero or has one of the units.</summary>
    public static double Quantity(string text, params (string Unit, double Size)[] units) =>
        units.Where(known => text.EndsWith(known.Unit, StringComparison.OrdinalIgnoreCase))
            .Select(known => known.Size * NumberIn(text, known.Unit))
            .FirstOrDefault(NumberIn(text) == 0 ? 0 : double.NaN);

    private static Option<T> Checked<T>(
        string name, string helpName, string description, ArgumentArity arity, Func<IEnumerable<string>, T> parse) => new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = arity,
            CustomParser = result =>
            {
                try
                {
                    return parse(result.Tokens.Select(token => token.Value));
                }
                catch (FormatException error)
                {
                    result.AddError($"{name}: {error.Message}");
                    return default;
                }
            },
        };

    private static void RequireText(OptionResult result)
    {
        if (result.Tokens.Any(token => token.Value.Length == 0))
        {
            result.AddError($"{result.Option.Name} is empty.");
        }
    }
}

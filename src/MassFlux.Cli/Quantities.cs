using System.CommandLine;
using System.Globalization;

namespace MassFlux.Cli;

/// <summary>Flags whose values are sizes.</summary>
internal static class Quantities
{
    private static readonly (string Unit, double Metres)[] Lengths = [("mm", 1e-3), ("cm", 1e-2), ("km", 1e3), ("m", 1)];

    public static Option<double?> Positive(string name, string helpName, string description) =>
        Flags.Parsed<double?>(name, helpName, description, text => Number(text) is > 0 and < 1e100 and var number
            ? number
            : throw new FormatException($"'{text}' is no positive number."));

    /// <summary>In metres. A unit is required, since the papers mix millimetres and metres.</summary>
    public static Option<double?> Length(string name, string description, bool allowZero) =>
        Flags.Parsed<double?>(name, "LENGTH", description, text =>
        {
            var (unit, metres) = Lengths.FirstOrDefault(length => text.EndsWith(length.Unit, StringComparison.OrdinalIgnoreCase), ("", 0));
            double number = Number(text[..^unit.Length]);
            return (number is > 0 and < 1e100 && metres > 0) || (number == 0 && allowZero)
                ? number * metres
                : throw new FormatException($"'{text}' is no positive length with a unit, such as 200mm, 20cm or 200km.");
        });

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
}

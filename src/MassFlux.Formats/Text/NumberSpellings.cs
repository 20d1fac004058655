using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MassFlux.Formats.Text;

/// <summary>
/// Numbers as people and spreadsheets write them: with either decimal mark, with thousands set apart, or as a word for none.
/// </summary>
internal static partial class NumberSpellings
{
    private const int LongestNumber = 64;

    private static readonly SearchValues<char> FortranExponents = SearchValues.Create("Dd");
    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private static readonly HashSet<string> Missing =
        new(
            ["", "NA", "N/A", "#N/A", "NaN", "null", "none", "nil", "missing", "-", "--", "---", ".", "?", "M", "MM"],
            StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(ReadOnlySpan<char> text) => Missing.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text);

    /// <summary>Whether it is a number such as 1,234, which the other decimal mark would make a thousand times larger.</summary>
    public static bool IsOpen(ReadOnlySpan<char> text) =>
        text is { Length: <= 8 } and [.., '.' or ',', _, _, _] && OneGroup().IsMatch(text);

    /// <summary>A number without thousands set apart, with either decimal mark, and with E or Fortran's D.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, NumberFormatInfo.InvariantInfo, out value) || TryParseOthers(word, out value);

    /// <summary>What <see cref="TryParse"/> reads, or else NaN.</summary>
    public static double OrNaN(ReadOnlySpan<char> word) => TryParse(word, out double value) ? value : double.NaN;

    /// <summary>NaN for a missing value, and null for what is no finite number.</summary>
    /// <param name="mark">Decides only numbers that are <see cref="IsOpen"/>.</param>
    public static double? Read(ReadOnlySpan<char> text, DecimalMark mark)
    {
        bool hasThousands = IsOpen(text) && text[^4] != (mark == DecimalMark.Point ? '.' : ',');
        if (!hasThousands && TryParse(text, out double value) && double.IsFinite(value))
        {
            return value;
        }

        if (IsMissing(text))
        {
            return double.NaN;
        }

        // The framework does not check the sizes of the groups, and would read the date 13.03.2005 as a number.
        if (Grouped().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        double ungrouped = OrNaN(match.Value.Replace(match.Groups["apart"].Value, ""));
        return double.IsFinite(ungrouped) ? ungrouped : null;
    }

    /// <summary>Whether it is all nines, as the marks for no value are: −99, 999.9, −9999.</summary>
    public static bool IsNines(double number) => Math.Abs(number) >= 99 && Nines().IsMatch(FormattableString.Invariant($"{number}"));

    private static bool TryParseOthers(ReadOnlySpan<char> word, out double value)
    {
        value = 0;
        Span<char> copy = stackalloc char[Math.Min(word.Length, LongestNumber)];
        word[..copy.Length].ReplaceAny(copy, FortranExponents, 'E');
        var format = word.Contains(',') ? DecimalComma : NumberFormatInfo.InvariantInfo;
        return word.Length <= LongestNumber && double.TryParse(copy, NumberStyles.Float, format, out value);
    }

    [GeneratedRegex(@"^-?9+(\.9+)?$")]
    private static partial Regex Nines();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<apart>[,.' \u202F\u2019])[0-9]{3}(\k<apart>[0-9]{3})*((?!\k<apart>)[.,][0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();
}

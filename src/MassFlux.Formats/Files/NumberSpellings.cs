using System.Text.RegularExpressions;

namespace MassFlux.Formats.Files;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// Numbers as people and spreadsheets write them: with either decimal mark, with thousands set apart, or as a word for none.
/// </summary>
internal static partial class NumberSpellings
{
    private static readonly HashSet<string> Missing =
        new(
            ["", "NA", "N/A", "#N/A", "NaN", "null", "none", "nil", "missing", "-", "--", "---", ".", "?", "M", "MM"],
            StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(string text) => Missing.Contains(text);

    /// <summary>NaN for a missing value, and null for what is no finite number.</summary>
    /// <param name="mark">Decides only numbers such as 1,234, which the other mark could make a thousand times larger.</param>
    public static double? Read(string text, DecimalMark mark)
    {
        if (IsMissing(text))
        {
            return double.NaN;
        }

        if (Grouped().Match(text) is { Success: true } match && match.Groups["apart"].Value is var apart
            && !(IsOpen(text) && apart == (mark == DecimalMark.Point ? "." : ",")))
        {
            text = text.Replace(apart, "");
        }

        return LineReader.TryParse(text, out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>The mark that a table's numbers give away. If none does, and commas could be either, also a number that shows it.</summary>
    public static (DecimalMark Mark, string? Ambiguous) MarkOf(IEnumerable<string> numbers, char separator)
    {
        string? open = null;
        foreach (string text in numbers.Where(text => text.AsSpan().ContainsAny('.', ',')))
        {
            if (IsOpen(text))
            {
                open = open?.Contains(',') == true ? open : text;
            }
            else if (Read(text, DecimalMark.Point) is { } value && double.IsFinite(value))
            {
                // A mark that comes twice sets thousands apart.
                char last = text[text.AsSpan().LastIndexOfAny('.', ',')];
                return ((last == '.') == (text.Count(letter => letter == last) == 1) ? DecimalMark.Point : DecimalMark.Comma, null);
            }
        }

        return open?.Contains(',') == true ? (DecimalMark.Comma, separator == ';' ? null : open) : (DecimalMark.Point, null);
    }

    private static bool IsOpen(string text) => OneGroup().IsMatch(text);

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<apart>[,.' \u202F\u2019])[0-9]{3}(\k<apart>[0-9]{3})*((?!\k<apart>)[.,][0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();
}

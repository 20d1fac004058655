using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>
/// What the words before a unit do to it. They may multiply it (thousand_acre_feet), make it a depth (soil_0_200_cm) or a part of another
/// unit (square_feet). A factor of null means that the values cannot be taken to be in that unit.
/// </summary>
internal static partial class UnitPrefix
{
    private static readonly Dictionary<string, double> Multipliers = new()
    {
        ["tenth"] = 0.1,
        ["hundredth"] = 0.01,
        ["hundred"] = 100,
        ["thousand"] = 1e3,
        ["million"] = 1e6,
        ["mio"] = 1e6,
        ["billion"] = 1e9,
    };

    private static readonly string[] PartsOfUnits =
    [
        "square", "sq", "cubic", "cu", "per", "acre", "ac", "hectare", "ha", "kilo", "k", "m", "mn", "bn", "mil", "mill", "lakh", "kg",
        "de",
    ];

    private static readonly string[] NumberWords = ["half", "one", "two", "three", "four", "five", "six", "ten", "twenty", "fifty"];

    /// <summary>The only words that are surely no multiplier of a small volume, without a final s.</summary>
    private static readonly string[] Subjects =
    [
        "storage", "volume", "volumen", "vol", "content", "capacity", "water", "reservoir", "lake", "value", "total", "anomaly", "change",
        "sigma", "error", "err", "uncertainty", "std", "sd",
    ];

    /// <summary>A number after one of these counts things, as in well_12_m.</summary>
    private static readonly string[] Counted =
        ["well", "layer", "station", "site", "gauge", "basin", "region", "zone", "reservoir", "model", "run", "member", "no", "id"];

    /// <summary>The multiplier that some words begin with, and how many words it takes: 1000, x1000, 1e6, 10^6, "millions of".</summary>
    public static (double Factor, int Length) LeadingFactor(string[] words) => words switch
    {
        ["x", .. var rest] when LeadingFactor(rest) is (var factor, > 0 and var length) => (factor, length + 1),
        ["10" or "x10", [>= '2' and <= '9'] power, ..] => (Math.Pow(10, power[0] - '0'), 2),
        [['1', '0', '3' or '6' or '9'] raised, ..] => (Math.Pow(10, raised[2] - '0'), 1),
        [var word, ..] when Multiplier(word) is { } factor => (factor, words is [_, "of", ..] ? 2 : 1),
        [var word, ..] when PowerOfTen().IsMatch(word) => (NumberSpellings.OrNaN(word.Trim('x', 's')), 1),
        _ => (1, 0),
    };

    /// <summary>Before a length in brackets a number is a depth or a label, unless it is written as a factor.</summary>
    /// <param name="text">The name up to the brackets.</param>
    public static double? FactorBeforeBrackets(Unit unit, string text)
    {
        string[] before = UnitNames.Words(text);
        return unit.Measure == Measure.Mass && before is [.., var last] && (IsNumber(last) || IsSmallVolume(unit))
            ? FactorBefore(unit, before)
            : WrittenFactor().IsMatch(text) ? null : FactorOfWords(before);
    }

    public static double? FactorBefore(Unit unit, string[] before)
    {
        bool isCounted = before is [.., var thing, var number] && Counted.Contains(thing) && number.All(char.IsAsciiDigit)
            && !PowerOfTen().IsMatch(number);
        if (before is not [.., var last] || EndsInYear(before) || isCounted)
        {
            return FactorOfWords(before);
        }

        if (last == "in")
        {
            return FactorBefore(unit, before[..^1]);
        }

        // Before a length a number is a depth far more often than a multiplier, in words as in digits.
        if (!IsNumber(last))
        {
            double? factor = FactorOfWords(before);
            bool isRatio = UnitNames.OfSymbol(last) == unit;
            bool isDepth = unit.IsLength && (factor > 1 || NumberWords.Contains(last));
            bool mayBeMultiplier = factor == 1 && IsSmallVolume(unit) && !Subjects.Contains(last.TrimEnd('s'));
            return PartsOfUnits.Contains(last) || isRatio || isDepth || mayBeMultiplier ? null : factor;
        }

        int first = before is [.., "10" or "x10", _] ? before.Length - 2 : before.Length - 1;
        return !unit.IsLength && LeadingFactor(before[first..]) is var (power, length) && first + length == before.Length
            ? power * FactorOfWords(before[..first])
            : null;
    }

    /// <summary>A multiplier that is spelt out counts only as the last of the words.</summary>
    private static double? FactorOfWords(string[] before)
    {
        int first = Array.FindIndex(before, word => Multiplier(word) is not null);
        return first < 0 ? 1 : LeadingFactor(before[first..]) is var (factor, length) && first + length == before.Length ? factor : null;
    }

    /// <summary>Cubic metres and acre-feet are usually counted in thousands or millions, in any language and abbreviation.</summary>
    private static bool IsSmallVolume(Unit unit) => unit is { Measure: Measure.Mass, Size: < 1e9 };

    /// <summary>A round number, or the end of a range that begins with no year, is rather a depth, as in soil_0_2000_mm.</summary>
    private static bool EndsInYear(string[] words) => IsYear(words[^1])
        && (words is [.., var from, _] && IsNumber(from) ? IsYear(from) : words[^1] is not [.., '0', '0']);

    private static double? Multiplier(string word) => Multipliers.TryGetValue(word.TrimEnd('s'), out double factor) ? factor : null;

    private static bool IsNumber(string word) => char.IsAsciiDigit(word[^1]) && (char.IsAsciiDigit(word[0]) || word is ['x', '1', '0', ..])
        || PowerOfTen().IsMatch(word);

    private static bool IsYear(string word) => word is ['1', '9', _, _] or ['2', '0', _, _] && word.All(char.IsAsciiDigit);

    [GeneratedRegex("^x?(1000+s?|1e[0-9]{1,2})$")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(@"((?<!\p{L})x|[×*]) *10|10[\^⁻²³⁴-⁹]|\b1e[-+]?[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex WrittenFactor();
}

using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Earth;

namespace MassFlux.Formats.Gauges;

/// <summary>What a column's name, such as swe_mm or "Discharge (m³/s)", says of its quantity and unit.</summary>
internal static partial class UnitNames
{
    /// <summary>The metres of water that press with one pascal, under standard gravity.</summary>
    private const double Pascal = 1 / (Planet.WaterDensity * 9.80665);

    private const double Foot = 0.3048;

    /// <summary>Each with its spellings, in lower case and without what is not a letter or digit.</summary>
    private static readonly (Unit Unit, string[] Spellings)[] Units =
    [
        (new(Measure.Length, "m", 1), ["m", "meter", "meters", "metre", "metres"]),
        (new(Measure.Length, "cm", 1e-2), ["cm"]),
        (new(Measure.Length, "mm", 1e-3), ["mm"]),
        (new(Measure.Length, "ft", Foot), ["ft", "feet"]),
        (new(Measure.Length, "in", Foot / 12), ["in", "inch", "inches"]),
        (new(Measure.Water, "mm", 1e-3), ["kgm2"]),
        (new(Measure.Water, "Pa", Pascal), ["pa"]),
        (new(Measure.Water, "mbar", 100 * Pascal), ["hpa", "mbar", "mb"]),
        (new(Measure.Water, "kPa", 1e3 * Pascal), ["kpa"]),
        (new(Measure.Water, "dbar", 1e4 * Pascal), ["dbar"]),
        (Unit.Gigatonnes, ["gt", "gigatonnes", "gigatons", "km3"]),
        (new(Measure.Mass, "hm3", 1e9), ["hm3", "mcm"]),
        (new(Measure.Mass, "acre-ft", 43560 * Foot * Foot * Foot * Planet.WaterDensity), ["acreft", "acrefeet"]),
        (Unit.CubicMetresPerSecond, ["m3s", "m3s1", "m3sec", "cms", "cumecs"]),
        (new(Measure.Discharge, "l/s", 1e-3), ["ls"]),
        (new(Measure.Discharge, "ft3/s", Foot * Foot * Foot), ["cfs", "ft3s"]),
    ];

    /// <summary>The first that has a word of the name wins.</summary>
    private static readonly (Measure Measure, string[] Words)[] Quantities =
    [
        (Measure.SnowWater, ["swe", "snowwater"]),
        (Measure.SnowDepth, ["snowdepth", "snowheight", "snd", "snwd", "hs"]),
        (Measure.Uplift, ["up", "uplift", "vertical"]),
        (Measure.Discharge, ["discharge", "flow", "streamflow", "q", "vazao", "caudal", "debit", "abfluss"]),
        (Measure.Stage, ["stage", "level", "cota"]),
        (Measure.Water, ["lwe", "ewh", "tws", "twsa", "storage", "obp"]),
        (Measure.Mass, ["mass"]),
    ];

    public static string Symbols => string.Join(", ", Units.Select(entry => entry.Unit.Symbol).Distinct());

    /// <summary>Null for a unit that is not known.</summary>
    public static Unit? OfSymbol(string symbol)
    {
        string key = string.Concat(Words(symbol));
        bool isCentimetresPerSecond = key == "cms" && symbol.Contains('/');
        return isCentimetresPerSecond ? null : Units.FirstOrDefault(entry => entry.Spellings.Contains(key)).Unit;
    }

    public static Unit OfColumn(string name)
    {
        string[] words = Words(name);
        string[] wordsAndPairs = [.. words, .. words.Zip(words.Skip(1), string.Concat)];
        var named = Quantities.FirstOrDefault(entry => entry.Words.Intersect(wordsAndPairs).Any());
        return With(Unit.Unknown with { Measure = named.Measure }, InBrackets(name) ?? InLastWords(words));
    }

    /// <summary>A stated unit, narrowed to the quantity that is known already where it is one of that quantity.</summary>
    public static Unit With(Unit known, Unit? stated) => stated is null ? known
        : known.IsLength && known.Measure != Measure.Length && stated.IsLength ? stated with { Measure = known.Measure }
        : stated;

    /// <summary>In lower case, split at all that is no letter or digit, and where a capital follows a small letter.</summary>
    public static string[] Words(string name) =>
        [.. Word().Matches(name.Replace('³', '3').Replace('²', '2').Replace('ã', 'a').Replace('é', 'e'))
            .Select(word => word.Value.ToLowerInvariant())];

    private static Unit? InBrackets(string name)
    {
        if (Bracketed().Match(name) is not { Success: true } match)
        {
            return null;
        }

        string symbol = match.Groups[1].Value.Trim();
        return OfSymbol(symbol) ?? OfSymbol(Ornaments().Replace(symbol, "")) ?? new(Measure.Other, symbol, 1);
    }

    private static Unit? InLastWords(string[] words) => Enumerable.Range(Math.Max(0, words.Length - 3), Math.Min(3, words.Length))
        .Select(first => OfSymbol(string.Concat(words[first..])))
        .FirstOrDefault(unit => unit is not null);

    [GeneratedRegex(@"\p{Lu}*[\p{Ll}0-9]+|\p{Lu}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[]([^()\[\]]+)[)\]]\s*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s+(w\.?e\.?|ewh|lwe|h2o|(of )?water.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ornaments();
}

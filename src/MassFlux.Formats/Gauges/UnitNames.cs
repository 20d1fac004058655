using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Earth;

namespace MassFlux.Formats.Gauges;

/// <summary>What a column's name, such as swe_mm or "Discharge (m³/s)", says of its quantity and unit.</summary>
internal static partial class UnitNames
{
    /// <summary>The metres of water that press with one pascal, under standard gravity.</summary>
    private const double Pascal = 1 / (Planet.WaterDensity * 9.80665);

    private const double Foot = 0.3048, CubicFoot = Foot * Foot * Foot, AcreFoot = 43560 * CubicFoot * Planet.WaterDensity;

    /// <summary>As in "cubic feet per second".</summary>
    private const int MostWordsInUnit = 4;

    /// <summary>Each with its spellings: in lower case, without what is no letter or digit, and after <see cref="Abbreviated"/>.</summary>
    private static readonly (Unit Unit, string[] Spellings)[] Units =
    [
        (new(Measure.Length, "m", 1), ["m"]),
        (new(Measure.Length, "cm", 1e-2), ["cm"]),
        (new(Measure.Length, "mm", 1e-3), ["mm"]),
        (new(Measure.Length, "ft", Foot), ["ft"]),
        (new(Measure.Length, "in", Foot / 12), ["in", "inch", "inches"]),
        (new(Measure.Water, "mm", 1e-3), ["kgm2"]),
        (new(Measure.Water, "Pa", Pascal), ["pa"]),
        (new(Measure.Water, "mbar", 100 * Pascal), ["hpa", "mbar", "mb"]),
        (new(Measure.Water, "kPa", 1e3 * Pascal), ["kpa"]),
        (new(Measure.Water, "dbar", 1e4 * Pascal), ["dbar"]),
        (Unit.Gigatonnes, ["gt", "gigatonnes", "gigatons"]),
        (Unit.Gigatonnes, ["km3", "cubickm", "bcm"]),
        (new(Measure.Mass, "hm3", 1e9), ["hm3", "mcm", "mm3"]),
        (new(Measure.Mass, "ML", 1e6), ["megalitres", "megaliters"]),
        (new(Measure.Mass, "m3", Planet.WaterDensity), ["m3", "cubicm"]),
        (new(Measure.Mass, "acre-ft", AcreFoot), ["acreft", "acft", "af"]),
        (new(Measure.Mass, "TAF", 1e3 * AcreFoot), ["taf", "kaf"]),
        (new(Measure.Mass, "MAF", 1e6 * AcreFoot), ["maf"]),
        (Unit.CubicMetresPerSecond, ["m3s", "m3s1", "m3pers", "cubicmpers", "cms", "cumecs"]),
        (new(Measure.Discharge, "l/s", 1e-3), ["ls"]),
        (new(Measure.Discharge, "ft3/s", CubicFoot), ["cfs", "ft3s", "cubicftpers"]),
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

    /// <summary>Every unit that can be named.</summary>
    public static string Symbols => string.Join(", ", Units.Select(entry => entry.Unit.Symbol).Append("km3").Distinct());

    /// <summary>Whether it is stated, and is one that can be converted.</summary>
    public static bool IsKnown(this Unit unit) => unit is { IsStated: true, Measure: not Measure.Other };

    /// <summary>A unit alone, perhaps with a multiplier; null for one that is not known.</summary>
    public static Unit? OfSymbol(string symbol)
    {
        // Only the capitals tell megalitres from millilitres.
        string[] words = Words(symbol == "ML" ? "megalitres" : symbol);
        bool isCentimetresPerSecond = words is ["cm", "s"] && symbol.Contains('/');
        var (factor, length) = UnitPrefix.LeadingFactor(words);
        return isCentimetresPerSecond ? null : Scaled(OfWords(words[length..]), factor);
    }

    /// <summary>A unit that the name leaves in doubt is not stated, or is <see cref="Measure.Other"/> if it stands in brackets.</summary>
    public static Unit OfColumn(string name)
    {
        string[] words = Words(name);
        string[] wordsAndPairs = [.. words, .. words.Zip(words.Skip(1), string.Concat)];
        var named = Quantities.FirstOrDefault(entry => entry.Words.Intersect(wordsAndPairs).Any());
        return With(Unit.Unknown with { Measure = named.Measure }, Bracketed().Match(name) is { Success: true } brackets
            ? InBrackets(brackets.Groups[1].Value.Trim(), name[..brackets.Index])
            : InLastWords(words));
    }

    /// <summary>A stated unit, narrowed to the quantity that is known already where it is one of that quantity.</summary>
    public static Unit With(Unit known, Unit? stated) => stated is null ? known
        : known.IsLength && known.Measure != Measure.Length && stated.IsLength ? stated with { Measure = known.Measure }
        : stated;

    /// <summary>In lower case, split at all that is no letter or digit, and where a capital follows a small letter.</summary>
    public static string[] Words(string name) =>
    [
        .. Word().Matches(WithPlainPowers(name).Replace('ã', 'a').Replace('é', 'e')).Select(word => word.Value.ToLowerInvariant()),
    ];

    /// <summary>10⁸ becomes 10^8, and m³ becomes m3. A minus would be lost, so it becomes a 0, which no multiplier has.</summary>
    private static string WithPlainPowers(string name) => Superscript().Replace(
        name.Replace("10^-", "10^0").Replace("10⁻", "10^0"),
        power => $"{(power.Length > 1 ? "10^" : "")}{char.GetNumericValue(power.Value[^1])}");

    private static Unit? OfWords(string[] words) =>
        string.Concat(words.Select(Abbreviated)) is var key ? Units.FirstOrDefault(entry => entry.Spellings.Contains(key)).Unit : null;

    private static string Abbreviated(string word) => word.TrimEnd('s') switch
    {
        "meter" or "metre" => "m",
        "centimeter" or "centimetre" => "cm",
        "millimeter" or "millimetre" => "mm",
        "kilometer" or "kilometre" => "km",
        "feet" or "foot" => "ft",
        "second" or "sec" => "s",
        _ => word,
    };

    private static Unit? Scaled(Unit? unit, double? factor) => unit is null || factor is not { } times ? null
        : times == 1 ? unit
        : unit with { Symbol = FormattableString.Invariant($"{times:0e0} {unit.Symbol}"), Size = times * unit.Size };

    /// <summary>The brackets may hold a depth instead, as in "soil_mm (0-200 cm)".</summary>
    private static Unit? InBrackets(string symbol, string before)
    {
        var unit = OfSymbol(symbol) ?? OfSymbol(Ornaments().Replace(symbol, ""));
        return unit is null && Depth().IsMatch(symbol) ? InLastWords(Words(before))
            : Scaled(unit, unit is null ? null : UnitPrefix.FactorBeforeBrackets(unit, before)) ?? new(Measure.Other, symbol, 1);
    }

    private static Unit? InLastWords(string[] words)
    {
        for (int first = Math.Max(0, words.Length - MostWordsInUnit); first < words.Length; first++)
        {
            if (OfWords(words[first..]) is { } unit)
            {
                // The singular names a layer, as in top_metre.
                bool isLayer = words[first..] is ["meter" or "metre" or "foot"];
                return isLayer ? null : Scaled(unit, UnitPrefix.FactorBefore(unit, words[..first]));
            }
        }

        return null;
    }

    [GeneratedRegex(@"[0-9]+[Ee][0-9]+(?!\p{L})|\p{Lu}*[\p{Ll}0-9]+|\p{Lu}+")]
    private static partial Regex Word();

    [GeneratedRegex("(10)?[²³⁴-⁹]")]
    private static partial Regex Superscript();

    [GeneratedRegex(@"[(\[]([^()\[\]]+)[)\]]\s*$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\s+(w\.?e\.?|ewh|lwe|h2o|(of )?water.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Ornaments();

    [GeneratedRegex(@"^[0-9.]+ *([-–]|to) *[0-9.]+ *[cm]?m$")]
    private static partial Regex Depth();
}

using System.Text.RegularExpressions;

namespace MassFlux.Formats.Gravity;

/// <summary>Tells the processing centre from the name of a file or of a model.</summary>
internal static partial class CentreNames
{
    /// <summary>From a name such as GSM-2_2008001-2008031_GRAC_UTCSR_BA01_0600; null if a text has none.</summary>
    public static string? InProductName(string text) =>
        ProductName().Match(text) is { Success: true } match ? Usual(match.Groups[1].Value) : null;

    /// <summary>Other models' names begin with their centre's, as ITSG-Grace2018_n60_2008-04 does.</summary>
    public static string InModelName(string name) => InProductName(name) ?? Usual(string.Concat(name.TakeWhile(char.IsAsciiLetter)));

    /// <summary>From a header's line such as "institution : NASA/JPL".</summary>
    public static string InInstitution(string text) =>
        Array.Find(["CSR", "JPL", "GFZ", "CNES"], code => text.Contains(code, StringComparison.Ordinal)) ?? text.Split(':')[^1].Trim();

    /// <summary>From a path such as notes/TN-13_GEOC_CSR_RL06.3.txt; empty if its name has none.</summary>
    public static string InNoteName(string path) =>
        NameKeys.Hyphenated(Path.GetFileName(path)).Split('-').Select(Usual).FirstOrDefault(word => word is "CSR" or "JPL" or "GFZ", "");

    private static string Usual(string code) => code.ToUpperInvariant() switch
    {
        "UTCSR" => "CSR",
        "JPLEM" => "JPL",
        "GFZOP" or "EIGEN" => "GFZ",
        "COSTG" or "COST" => "COST-G",
        "CNESG" or "GRGS" => "CNES",
        "GSM" => "",
        var other => other,
    };

    [GeneratedRegex(@"GSM-2_\d{7}-\d{7}_[A-Z0-9]{4}_([A-Za-z]+)-*_")]
    private static partial Regex ProductName();
}

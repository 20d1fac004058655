namespace MassFlux.Reports;

/// <summary>A basin's name as it stands in a sentence or over a figure.</summary>
internal static class BasinTitle
{
    /// <summary>"country:bosnia-and-herzegovina" becomes "Bosnia and Herzegovina". A name that has a capital stays.</summary>
    public static string Of(string name) =>
        name.Any(char.IsUpper) ? name : string.Join(' ', name.Split(':')[^1].Split('-', ' ').Select(Capitalised));

    private static string Capitalised(string word) => word switch
    {
        "" or "and" or "of" or "on" or "the" => word,
        "us" => "US",
        _ => char.ToUpperInvariant(word[0]) + word[1..],
    };
}

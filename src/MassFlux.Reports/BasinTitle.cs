using MassFlux.Surface;
using MassFlux.Surface.Atlas;

namespace MassFlux.Reports;

/// <summary>A basin's name as it stands in a sentence or over a figure.</summary>
internal static class BasinTitle
{
    private static readonly ILookup<string, AtlasEntry> Namesakes = BasinAtlas.Entries.ToLookup(entry => entry.Name);

    /// <summary>
    /// "bosnia-and-herzegovina" becomes "Bosnia and Herzegovina". The kind follows where the name alone could mislead, as in
    /// "Niger (river)", "Niger (country)" and "Victoria (lake)".
    /// </summary>
    public static string Of(Basin basin) =>
        Namesakes[basin.Name].FirstOrDefault(entry => entry.Footprint == basin.Footprint) is { } own && NeedsKind(own)
            ? OfPart($"{own.Kind.Name}:{own.Name}")
            : basin.Name.Any(char.IsUpper) ? basin.Name
            : string.Join(" + ", basin.Name.Split('+').Select(OfPart));

    private static bool NeedsKind(AtlasEntry entry) =>
        entry.Kind == BasinKind.Lake || entry.Kind == BasinKind.Glaciers || (Namesakes[entry.Name].Count() > 1 && !entry.IsReserved);

    /// <summary>A name with signs, such as that of a box or a file, stays.</summary>
    private static string OfPart(string name) =>
        name.Split(':') is [var prefix, var rest] && BasinKind.Called(prefix) is { } kind ? $"{OfPart(rest)} ({kind.Name})"
        : name.Any(letter => !char.IsLetterOrDigit(letter) && letter is not ('-' or ' ')) ? name
        : string.Join(' ', name.Split('-', ' ').Select(Capitalised));

    private static string Capitalised(string word) => word switch
    {
        "" or "and" or "of" or "on" or "the" => word,
        "us" => "US",
        _ => char.ToUpperInvariant(word[0]) + word[1..],
    };
}

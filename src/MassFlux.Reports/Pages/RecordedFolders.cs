using System.Text.RegularExpressions;

namespace MassFlux.Reports.Pages;

/// <summary>The folders that a run's record names. A result of an earlier version has them in full.</summary>
internal static partial class RecordedFolders
{
    private static readonly string[] FileEntries =
        ["inputs", "correction_degree1", "correction_c20", "correction_gia", "forward_model", "process_model", "love_numbers"];

    public static IEnumerable<string> In(Provenance provenance)
    {
        var quoted =
            Quoted().Matches(provenance.Entries.GetValueOrDefault("history") as string ?? "").Select(match => match.Groups[1].Value);
        var files = FileEntries.SelectMany(name => BetweenFiles().Split(provenance.Entries.GetValueOrDefault(name) as string ?? ""));
        return files.Concat(quoted).Select(file => Folder().Match(file).Value);
    }

    [GeneratedRegex("\"([^\"]*)\"")]
    private static partial Regex Quoted();

    /// <summary>The technical notes of several centres are joined by a plus.</summary>
    [GeneratedRegex(@"\n|(?<=\.\w+) \+ ")]
    private static partial Regex BetweenFiles();

    [GeneratedRegex(@"^[^<>]*[/\\](?=[^/\\])")]
    private static partial Regex Folder();
}

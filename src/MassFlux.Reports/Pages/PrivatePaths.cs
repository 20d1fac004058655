using System.Text.RegularExpressions;

namespace MassFlux.Reports.Pages;

/// <summary>Takes the folders out of a run's record, since a page is sent on and they tell of its maker's machine.</summary>
internal sealed partial class PrivatePaths
{
    private static readonly string[] FileEntries =
        ["inputs", "correction_degree1", "correction_c20", "correction_gia", "forward_model", "process_model", "love_numbers"];

    /// <summary>The longest first. They may have spaces, which no pattern could tell from the end of a path.</summary>
    private readonly string[] folders;

    public PrivatePaths(Provenance provenance)
    {
        var quoted =
            Quoted().Matches(provenance.Entries.GetValueOrDefault("history") as string ?? "").Select(match => match.Groups[1].Value);
        var files = FileEntries.SelectMany(name => (provenance.Entries.GetValueOrDefault(name) as string ?? "").Split('\n'));
        folders = [.. files.Concat(quoted).Select(file => Folder().Match(file).Value).Where(folder => folder.Length > 1).Distinct()
            .OrderByDescending(folder => folder.Length)];
    }

    /// <summary>A known folder becomes the root, so that the folders below it go with all other rooted ones.</summary>
    public string Hide(string text) => Rooted().Replace(folders.Aggregate(text, (rest, folder) => rest.Replace(folder, "/")), "");

    public Provenance Hide(Provenance provenance) => new(
        provenance.Entries.Select(entry => entry.Value is string text ? new(entry.Key, Hide(text)) : entry),
        provenance.Warnings.Select(Hide));

    [GeneratedRegex("\"([^\"]*)\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[^<>]*[/\\](?=[^/\\])")]
    private static partial Regex Folder();

    [GeneratedRegex(@"(?<=^|[\s""'(=])([A-Za-z]:|~|\.\.?)?[/\\]([^\s""/\\]*[/\\])*(?=[^\s/\\])")]
    private static partial Regex Rooted();
}

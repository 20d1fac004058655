using System.Text.RegularExpressions;

namespace MassFlux;

/// <summary>Takes the folders out of a run's record, since results and pages are sent on and those tell of their maker's machine.</summary>
/// <param name="folders">Those that are known. They may have spaces, which no pattern could tell from the end of a path.</param>
internal sealed partial class PrivatePaths(IEnumerable<string> folders)
{
    private readonly string[] longestFirst =
        [.. folders.Where(folder => folder.Length > 1).Distinct().OrderByDescending(folder => folder.Length)];

    /// <summary>A known folder becomes the root, so that the folders below it go with all other rooted ones.</summary>
    public string Hide(string text) => Rooted().Replace(longestFirst.Aggregate(text, (rest, folder) => rest.Replace(folder, "/")), "");

    /// <summary>The folders of a path from a root, from the home folder or from above the working one.</summary>
    [GeneratedRegex(@"(?<=^|[\s""'(=,])([A-Za-z]:|~|\.\.?)?[/\\]([^\s""/\\]*[/\\])*(?=[^\s/\\])")]
    public static partial Regex Rooted();
}

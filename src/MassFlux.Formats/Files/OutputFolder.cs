namespace MassFlux.Formats.Files;

/// <summary>
/// Later commands read a folder as a whole, so what an earlier run left there would pass for a part of the new one. Such files are
/// refused, and never deleted.
/// </summary>
internal static class OutputFolder
{
    /// <summary>The visible files in a folder that a run would not replace, in order.</summary>
    /// <param name="own">The paths that the run writes.</param>
    public static List<string> Leftovers(string folder, IEnumerable<string> own, SearchOption depth = SearchOption.TopDirectoryOnly)
    {
        var present = new InputFile(folder).Guard(() => Directory.Exists(folder) ? Directory.GetFiles(folder, "*", depth) : []);
        return [.. present.Where(path => !Path.GetFileName(path).StartsWith('.')).Except(own).Order(StringComparer.Ordinal)];
    }

    /// <summary>For a folder that belongs to one run, with its subfolders.</summary>
    public static void RequireOnly(string folder, IEnumerable<string> own) => Refuse(Leftovers(folder, own, SearchOption.AllDirectories));

    /// <summary>Does nothing if there are none.</summary>
    public static void Refuse(IReadOnlyList<string> leftovers)
    {
        if (leftovers.Count == 0)
        {
            return;
        }

        var (files, them) = leftovers.Count == 1 ? ("the file", "it") : ($"this file and {leftovers.Count - 1} more beside it", "them");
        throw new BadInputException(
            leftovers[0],
            $"this run would not replace {files}, which would then be mistaken for its own output",
            $"Remove {them}, or choose another output");
    }
}

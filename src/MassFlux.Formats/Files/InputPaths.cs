namespace MassFlux.Formats.Files;

/// <summary>Turns what a user names into files: a file, a zip archive, a folder with its subfolders, or a pattern with * and ?.</summary>
internal static class InputPaths
{
    public static List<InputFile> Expand(IEnumerable<string> paths) =>
        [.. paths.SelectMany(OnDisk).SelectMany(path => new InputFile(path).Unzipped())];

    /// <summary>The one file that a path stands for.</summary>
    public static InputFile Single(string path) => Expand([path]) switch
    {
        [var only] => only,
        var several =>
            throw new BadInputException(path, $"this stands for {several.Count} files where one is needed", "Name the file itself"),
    };

    /// <summary>The files that a path stands for, with archives left closed.</summary>
    public static List<string> OnDisk(string path)
    {
        List<string> found = new InputFile(path)
            .Guard<List<string>>(() => [.. Matches(path).SelectMany(FilesUnder).Order(StringComparer.Ordinal)]);
        return found.Count > 0
            ? found
            : throw new BadInputException(
                path, Directory.Exists(path) ? "the folder holds no files" : "there is no such file", "Check the path");
    }

    private static IEnumerable<string> Matches(string path)
    {
        if (Path.Exists(path) || !path.AsSpan().ContainsAny('*', '?'))
        {
            return Path.Exists(path) ? [path] : [];
        }

        path = Path.TrimEndingDirectorySeparator(path);
        string parent = Path.GetDirectoryName(path) ?? "";
        return (parent.Length == 0 ? ["."] : Matches(parent))
            .Where(Directory.Exists)
            .SelectMany(folder => Visible(folder, Path.GetFileName(path)));
    }

    private static IEnumerable<string> FilesUnder(string path) =>
        Directory.Exists(path) ? Visible(path, "*").SelectMany(FilesUnder) : [path];

    /// <summary>Leaves out what desktops drop into folders, such as .DS_Store.</summary>
    private static IEnumerable<string> Visible(string folder, string pattern) => Directory.EnumerateFileSystemEntries(
        folder, pattern, new EnumerationOptions { IgnoreInaccessible = false }).Where(path => !Path.GetFileName(path).StartsWith('.'));
}

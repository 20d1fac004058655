using System.Text.RegularExpressions;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Files;

/// <summary>Turns what a user names into files: a file, a zip archive, a folder with its subfolders, or a pattern with * and ?.</summary>
internal static partial class InputPaths
{
    /// <summary>The paperwork that comes with downloads is left out of folders and archives, unless it is all that they hold.</summary>
    public static List<InputFile> Expand(IEnumerable<string> paths, Spelling spelling = default) => [.. paths.SelectMany(path =>
    {
        List<InputFile> files = [.. OnDisk(path).SelectMany(found => new InputFile(found) { Spelling = spelling }.Unzipped())];
            if (InArchive(path) is { } archive)
            {
                files =
                    files.FindAll(file => file.Entry is { } own && NameKeys.Folded(own) == NameKeys.Folded(path[(archive.Length + 1)..]))
                    is { Count: > 0 } named
                    ? named
                    : throw new BadInputException(path, "there is no such sheet or file", $"Choose from {Listed(files)}");
            }

            if (files.Count == 0)
        {
            throw new BadInputException(path, "the archive holds no files", "Download it again");
        }

        var data = files.FindAll(file => !IsPaperwork(file));
        return data.Count > 0 ? data : files;
    })];

    /// <summary>The one file that a path stands for.</summary>
    public static InputFile Single(string path, Spelling spelling = default) => Expand([path], spelling) switch
    {
        [var only] => only,
        var several =>
            throw new BadInputException(
                path, $"this stands for {several.Count} files where one is needed", $"Name the file itself: {Listed(several)}"),
    };

    /// <summary>The files that a path stands for, with archives left closed.</summary>
    public static List<string> OnDisk(string path)
    {
        List<string> found = new InputFile(path).Guard<List<string>>(() =>
            [.. Matches(InArchive(path) ?? path).SelectMany(match => FilesUnder(match, 0)).Order(StringComparer.Ordinal)]);
        return found.Count > 0
            ? found
            : throw new BadInputException(
                path, Directory.Exists(path) ? "the folder holds no files" : "there is no such file", "Check the path");
    }

    /// <summary>The archive or workbook in a path such as flows.xlsx/Obidos; null for any other path.</summary>
    private static string? InArchive(string path) => Path.GetDirectoryName(path) is { Length: > 0 } parent && !Path.Exists(path)
        ? File.Exists(parent) ? parent : InArchive(parent)
        : null;

    private static string Listed(List<InputFile> files) => Quoting.Listed([.. files.Take(4).Select(file => file.Name)]);

    /// <summary>Name and contents must agree, so that data under such a name still count, and damaged data are still refused.</summary>
    private static bool IsPaperwork(InputFile file) =>
        Paperwork().IsMatch(Path.GetFileName(file.Name)) && FormatDetection.HoldsNoData(file);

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

    private static IEnumerable<string> FilesUnder(string path, int depth)
    {
        Limits.Require(path, depth, Limits.Nesting, "folders inside one another", "Remove the link that leads back, or name the files");
        return Directory.Exists(path) ? Visible(path, "*").SelectMany(inner => FilesUnder(inner, depth + 1)) : [path];
    }

    /// <summary>Leaves out what desktops drop into folders, such as .DS_Store.</summary>
    private static IEnumerable<string> Visible(string folder, string pattern) =>
        Directory.EnumerateFileSystemEntries(folder, pattern, new EnumerationOptions { IgnoreInaccessible = false })
            .Where(path => !Path.GetFileName(path).StartsWith('.'));

    [GeneratedRegex(
        @"^(readme|licen[cs]e|(md5|sha\d*)sums|thumbs\.db$|desktop\.ini$|~\$)|\.(md|pdf|md5|sha\d*|citation\.txt|gpkg-(wal|shm|journal))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Paperwork();
}

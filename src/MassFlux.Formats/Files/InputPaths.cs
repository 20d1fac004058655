using System.Text.RegularExpressions;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Files;

/// <summary>Turns what a user names into files: a file, a zip archive, a folder with its subfolders, or a pattern with * and ?.</summary>
internal static partial class InputPaths
{
    /// <summary>The paperwork that comes with downloads is left out of folders and archives, unless it is all that they hold.</summary>
    /// <param name="onFault">Hears of each path or archive that cannot be opened. Without it, the first one throws.</param>
    public static List<InputFile> Expand(
        IEnumerable<string> paths, Spelling spelling = default, Action<BadInputException>? onFault = null) =>
        [.. paths.SelectMany(path => Tolerated(() => Expand(path, spelling, onFault), onFault))];

    /// <summary>The one file that a path stands for.</summary>
    public static InputFile Single(string path, Spelling spelling = default) => OnlyOf(path, Expand([path], spelling));

    /// <param name="files">What the path expands to.</param>
    public static InputFile OnlyOf(string path, IReadOnlyList<InputFile> files) => files is [var only]
        ? only
        : throw new BadInputException(path, $"this path holds {files.Count} files or sheets, but only one can be used", NameOne(files));

    /// <summary>The remedy where a path stands for too many files.</summary>
    public static string NameOne(IReadOnlyList<InputFile> files) => $"Name the file itself, or the sheet: {Listed(files)}";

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

    private static List<InputFile> Expand(string path, Spelling spelling, Action<BadInputException>? onFault)
    {
        List<InputFile> Opened(string found) => new InputFile(found) { Spelling = spelling }.Unzipped().ToList() is { Count: > 0 } inside
            ? inside
            : throw new BadInputException(found, "the archive holds no files", "Download it again");
        List<InputFile> files = [.. OnDisk(path).SelectMany(found => Tolerated(() => Opened(found), onFault))];
        if (InArchive(path) is { } archive && files.Count > 0)
        {
            string wanted = NameKeys.Folded(path[(archive.Length + 1)..]);
            files = files.FindAll(file => file.Entry is { } own && NameKeys.Folded(own) == wanted) is { Count: > 0 } named
                ? named
                : throw new BadInputException(path, "there is no such sheet or file", $"Choose from {Listed(files)}");
        }

        List<InputFile> data = [.. files.SelectMany(file => Tolerated(() => IsPaperwork(file) ? [] : [file], onFault))];
        return data.Count > 0 ? data : files;
    }

    private static List<InputFile> Tolerated(Func<List<InputFile>> open, Action<BadInputException>? onFault)
    {
        try
        {
            return open();
        }
        catch (BadInputException fault) when (onFault is not null)
        {
            onFault(fault);
            return [];
        }
    }

    /// <summary>The archive or workbook in a path such as flows.xlsx/Obidos; null for any other path.</summary>
    private static string? InArchive(string path) => Path.GetDirectoryName(path) is { Length: > 0 } parent && !Path.Exists(path)
        ? File.Exists(parent) ? parent : InArchive(parent)
        : null;

    private static string Listed(IReadOnlyList<InputFile> files) =>
        string.Join(", ", files.Take(4).Select(file => Quoting.Printable(file.Name))) + (files.Count > 4 ? " and others" : "");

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

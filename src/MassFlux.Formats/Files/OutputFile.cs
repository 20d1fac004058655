using System.Text;

namespace MassFlux.Formats.Files;

/// <summary>Outputs appear whole or not at all: they are written under a hidden name beside their place, and then moved there.</summary>
internal static class OutputFile
{
    private const int MostLinks = 40;

    private static readonly StringComparer SamePath = OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, Text(write));

    /// <summary>UTF-8 without a mark, and line feeds on every system.</summary>
    public static Action<Stream> Text(Action<TextWriter> write) => stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    };

    /// <summary>None of the files appears before all are written.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var drafts = new List<(string Draft, string Path)>();
        try
        {
            foreach (var (path, write) in files)
            {
                RequireFile(path);
                Guard(path, () =>
                {
                    // A link stays, and the file that it leads to is replaced. That keeps its permissions.
                    string target = new FileInfo(path).LinkTarget is null ? path : Resolve(path);
                    using var stream = CreateDraft(target);
                    drafts.Add((stream.Name, target));
                    if (!OperatingSystem.IsWindows() && File.Exists(target))
                    {
                        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                    }

                    write(stream);
                });
            }

            Unfinished.Uninterrupted(() =>
                drafts.ForEach(file => Guard(file.Path, () => File.Move(file.Draft, file.Path, overwrite: true))));
        }
        finally
        {
            drafts.ForEach(file => Unfinished.Discard(file.Draft));
        }
    }

    /// <summary>Refuses now what would fail after a long run, or would replace one of its inputs.</summary>
    /// <param name="inputs">Files, folders or patterns; null for a flag that was not given.</param>
    public static void CheckWritable(string path, IEnumerable<string?> inputs) => CheckWritable([path], inputs);

    /// <inheritdoc cref="CheckWritable(string, IEnumerable{string?})"/>
    public static void CheckWritable(IReadOnlyList<string> paths, IEnumerable<string?> inputs)
    {
        var read = new Lazy<HashSet<string>>(() =>
            inputs.OfType<string>().SelectMany(InputPaths.OnDisk).SelectMany(WithCompanions).Select(Resolve).ToHashSet(SamePath));
        foreach (string path in paths)
        {
            RequireFile(path);
            if (File.Exists(path) && read.Value.Contains(Resolve(path)))
            {
                throw new BadInputException(path, "the output would replace an input", "Choose another output");
            }
        }

        foreach (string path in paths.DistinctBy(Path.GetDirectoryName))
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
            while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
            {
                folder = parent;
            }

            Guard(path, () =>
            {
                var trial = CreateDraft(Path.Combine(folder, Path.GetFileName(path)));
                trial.Dispose();
                Unfinished.Discard(trial.Name);
            });
        }
    }

    /// <summary>Whether a file is read-only. The administrator may write anything, so for that account the owner's right counts.</summary>
    public static bool IsProtected(string path) => new FileInfo(Resolve(path)) is { Exists: true } file && (OperatingSystem.IsWindows()
        ? file.IsReadOnly
        : !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite) || (file.IsReadOnly && !Environment.IsPrivilegedProcess));

    /// <summary>To replace or delete a file, the system asks only for the right to write its folder.</summary>
    public static void RequireUnprotected(string path)
    {
        if (IsProtected(path))
        {
            throw new BadInputException(path, "the file is read-only, so it is not replaced", "Make it writable, or choose another output");
        }
    }

    /// <summary>Whether two paths lead to one file.</summary>
    public static bool IsSame(string path, string other) => SamePath.Equals(Resolve(path), Resolve(other));

    /// <summary>What the disk throws becomes a message about an output.</summary>
    public static void Guard(string path, Action access)
    {
        try
        {
            access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refusal(error.Message.TrimEnd('.'), error);
        }
        catch (ArgumentOutOfRangeException error) when (error.StackTrace?.Contains(nameof(RandomAccess), StringComparison.Ordinal) == true)
        {
            // This is how .NET reports a quota on the size of a file.
            throw Refusal("it would be larger than a file may be here", new IOException(error.Message, error));
        }

        BadInputException Refusal(string cause, Exception error) =>
            new(path, $"the output cannot be written ({cause})", "Check the folder, its permissions and the free space", error);
    }

    private static void RequireFile(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new BadInputException(path, "this is a folder", "Name a file as the output");
        }

        Guard(path, () =>
        {
            RequireUnprotected(path);
            if (Path.GetDirectoryName(Resolve(path)) == "/dev" || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd"
                || (File.Exists(path) && new FileInfo(Resolve(path)) is { Exists: true, Length: 0 } && IsPipe(path)))
            {
                throw new BadInputException(
                    path, "this is a device or a pipe, which the output would replace", "Name a file as the output");
            }
        });
    }

    /// <summary>Opened for reading too, a pipe does not wait for its other end.</summary>
    private static bool IsPipe(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !stream.CanSeek;
    }

    /// <summary>A shapefile and a matrix of GROOPS are read together with the files beside them.</summary>
    private static IEnumerable<string> WithCompanions(string input) =>
        ((string[])[".dbf", ".prj", ".shx", ".DBF", ".PRJ", ".SHX", ".rightHandSide.dat", ".rightHandSide.txt",
            ".info.xml", ".parameterNames.txt"])
            .Select(extension => Path.ChangeExtension(input, extension))
            .Where(File.Exists)
            .Append(input);

    /// <summary>The path without links, which may stand for the file or for any folder above it.</summary>
    private static string Resolve(string path) => WithoutLinks(Path.GetFullPath(path), MostLinks);

    private static string WithoutLinks(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = WithoutLinks(parent, links);
        string own = Path.Combine(folder, Path.GetFileName(path));
        return links > 0 && new FileInfo(own).LinkTarget is { } target
            ? WithoutLinks(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links - 1)
            : own;
    }

    private static FileStream CreateDraft(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string draft = Path.Combine(folder, $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}");
        return Unfinished.Begin(draft, () =>
        {
            Directory.CreateDirectory(folder);
            return new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        });
    }
}

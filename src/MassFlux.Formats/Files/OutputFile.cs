using System.Text;

namespace MassFlux.Formats.Files;

/// <summary>Outputs appear whole or not at all: they are written under a hidden name beside their place, and then moved there.</summary>
internal static class OutputFile
{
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
                Guard(path, () =>
                {
                    using var stream = CreateDraft(path, FileOptions.None);
                    drafts.Add((stream.Name, path));
                    write(stream);
                });
            }

            drafts.ForEach(file => Guard(file.Path, () => File.Move(file.Draft, file.Path, overwrite: true)));
        }
        finally
        {
            drafts.ForEach(file => File.Delete(file.Draft));
        }
    }

    /// <summary>Refuses now what would fail after a long run, or would replace one of its inputs.</summary>
    public static void CheckWritable(string path, IEnumerable<string> inputs)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new BadInputException(path, "this is a folder", "Name a file as the output");
        }

        if (Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            throw new BadInputException(path, "this is a device, which the finished output would replace", "Name a file as the output");
        }

        if (File.Exists(path) && inputs.SelectMany(InputPaths.OnDisk).Any(input => IsPartOf(Resolve(path), Resolve(input))))
        {
            throw new BadInputException(path, "the output would replace an input", "Choose another output");
        }

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        Guard(path, () => CreateDraft(Path.Combine(folder, Path.GetFileName(path)), FileOptions.DeleteOnClose).Dispose());
    }

    /// <summary>A shapefile is read together with its companions.</summary>
    private static bool IsPartOf(string path, string input) => path == input
        || (Path.GetExtension(path).ToLowerInvariant() is ".dbf" or ".prj" or ".shx"
            && Path.ChangeExtension(path, null) == Path.ChangeExtension(input, null));

    private static string Resolve(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static FileStream CreateDraft(string path, FileOptions options)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}");
        return new(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16, options);
    }

    private static void Guard(string path, Action access)
    {
        try
        {
            access();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                path,
                $"the output cannot be written ({error.Message.TrimEnd('.')})",
                "Check the folder, its permissions and the free space",
                error);
        }
    }
}

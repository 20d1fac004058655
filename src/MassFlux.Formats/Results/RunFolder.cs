using MassFlux.Formats.Files;

namespace MassFlux.Formats.Results;

/// <summary>The folder beside a daily result that holds its tracks, maps and checkpoints, so that the run can go on.</summary>
internal class RunFolder : IRunStore
{
    private const string SettingsFile = "settings.txt", Version = "massflux resume state 1";

    private readonly string path;

    protected RunFolder(string path) => this.path = path;

    /// <summary>A name that begins with a dot is a draft that a killed run left.</summary>
    public IEnumerable<string> Names =>
        Directory.EnumerateFiles(path).Select(file => Path.GetFileName(file)).Where(name => !name.StartsWith('.'));

    public double FreeBytes => new DriveInfo(Path.GetFullPath(path)).AvailableFreeSpace;

    public static string PathFor(string result) => $"{result}.state";

    /// <summary>Makes a new state and fills it. An earlier one is replaced only if that succeeds.</summary>
    /// <param name="settings">By flag, all that the result depends on besides the tracks.</param>
    public static RunFolder Start(string result, IReadOnlyDictionary<string, string> settings, Action<IRunStore> fill)
    {
        string path = PathFor(result), draft = $"{path}.new";
        Remove(draft);
        RequireOurs(path);
        try
        {
            OutputFile.WriteText(Path.Combine(draft, SettingsFile), writer => writer.Write(string.Join('\n', Lines(settings))));
            fill(new RunFolder(draft));
            Remove(path);
            Directory.Move(draft, path);
            return new(path);
        }
        finally
        {
            Remove(draft);
        }
    }

    /// <summary>Null if there is no state to go on from.</summary>
    public static RunFolder? Resume(string result, IReadOnlyDictionary<string, string> settings)
    {
        string path = PathFor(result), file = Path.Combine(path, SettingsFile);
        if (!File.Exists(file))
        {
            return null;
        }

        string[] stored = TextDecoder.Decode(new InputFile(file).ReadAllBytes()).Split('\n'), wanted = Lines(settings);
        if (stored[0] != Version)
        {
            throw new BadInputException(path, "the state is of another version of MassFlux", "Update MassFlux, or run without --resume");
        }

        if (!stored.SequenceEqual(wanted))
        {
            static string List(IEnumerable<string> lines) => string.Join(", ", lines.DefaultIfEmpty("the default"));
            throw new BadInputException(
                path,
                $"the earlier run had other settings: {List(stored.Except(wanted))}, where this one has {List(wanted.Except(stored))}",
                "Repeat its flags, or run without --resume");
        }

        Directory.EnumerateFiles(path, ".*").ToList().ForEach(File.Delete);
        return new(path);
    }

    /// <summary>Deletes a state, and never a folder of the user's that only has its name.</summary>
    public static void Remove(string path)
    {
        RequireOurs(path);
        if (Directory.Exists(path))
        {
            Directory.Delete(path, recursive: true);
        }
    }

    public bool Contains(string name) => File.Exists(Path.Combine(path, name));

    public T Read<T>(string name, Func<Stream, T> read)
    {
        var file = new InputFile(Path.Combine(path, name));
        return file.Guard(() =>
        {
            // Not through the file's own reader, which would take some numbers for the mark of gzip.
            using var stream = new FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
            return read(stream);
        });
    }

    public void Write(string name, Action<Stream> write) => OutputFile.Write(Path.Combine(path, name), write);

    public void Delete(string name) => File.Delete(Path.Combine(path, name));

    private static void RequireOurs(string path)
    {
        if (File.Exists(path) || (Directory.Exists(path) && !File.Exists(Path.Combine(path, SettingsFile))
            && Directory.EnumerateFileSystemEntries(path).Any(entry => !Path.GetFileName(entry).StartsWith('.'))))
        {
            throw new BadInputException(
                path, "the run needs this name for its state, and something else has it", "Move that, or choose another output");
        }
    }

    private static string[] Lines(IReadOnlyDictionary<string, string> settings) =>
        [Version, .. settings.Select(setting => $"{setting.Key} {setting.Value}".TrimEnd()).Order(StringComparer.Ordinal)];
}

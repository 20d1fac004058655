using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Results;

/// <summary>The folder beside a daily result that holds its tracks, maps and checkpoints, so that the run can go on.</summary>
internal static partial class RunFolder
{
    private const string SettingsFile = "settings.txt", Mark = "massflux resume state ", Version = $"{Mark}1";

    public static string PathFor(string result) => $"{result}.state";

    /// <summary>Makes a new state and fills it. An earlier one is replaced only if that succeeds.</summary>
    /// <param name="settings">By flag, all that the result depends on besides the tracks.</param>
    public static FolderStore Start(string result, IReadOnlyDictionary<string, string> settings, Action<IRunStore> fill)
    {
        string path = PathFor(result);
        string draft = $"{path}.new";
        Remove(draft);
        RequireOurs(path);
        OutputFile.Guard(path, () => Unfinished.Begin(draft, () => Directory.CreateDirectory(draft)));
        try
        {
            OutputFile.WriteText(Path.Combine(draft, SettingsFile), writer => writer.Write(string.Join('\n', Lines(settings))));
            fill(new FolderStore(draft));
            OutputFile.Guard(path, () => Unfinished.Uninterrupted(() =>
            {
                Remove(path);
                Directory.Move(draft, path);
            }));
            return new(path);
        }
        finally
        {
            Unfinished.Discard(draft);
        }
    }

    /// <summary>Null if there is no state to go on from.</summary>
    /// <param name="inFull">Gives a stored line as the settings would have it.</param>
    public static FolderStore? Resume(string result, IReadOnlyDictionary<string, string> settings, Converter<string, string> inFull)
    {
        string path = PathFor(result);
        string file = Path.Combine(path, SettingsFile);
        if (!File.Exists(file))
        {
            return null;
        }

        string[] stored = new InputFile(file).ReadAllText().ReplaceLineEndings("\n").Split('\n');
        stored = Array.ConvertAll(stored, inFull);
        string[] wanted = Lines(settings);
        if (stored[0] != Version)
        {
            throw new BadInputException(
                path,
                "the state is of another version of MassFlux",
                $"Update MassFlux, or give all inputs and run without {Setting.Resuming}");
        }

        if (!stored.SequenceEqual(wanted))
        {
            static string List(IEnumerable<string> lines) => string.Join(", ", lines.DefaultIfEmpty("the default"));
            throw new BadInputException(
                path,
                $"the earlier run had other settings: {List(stored.Except(wanted))}, where this one has {List(wanted.Except(stored))}",
                $"Repeat them, or give all inputs and run without {Setting.Resuming}");
        }

        RequireUnprotected(path);
        Directory.EnumerateFiles(path).Where(item => Draft().IsMatch(Path.GetFileName(item))).ToList().ForEach(File.Delete);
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

    private static void RequireOurs(string path)
    {
        static bool IsOurs(string entry) => File.Exists(entry) && (Path.GetFileName(entry) == SettingsFile
            ? TextDecoder.Decode(new InputFile(entry).Head(Mark.Length)) == Mark
            : Item().IsMatch(Path.GetFileName(entry)) || Draft().IsMatch(Path.GetFileName(entry)));
        if (File.Exists(path) || (Directory.Exists(path) && !Directory.EnumerateFileSystemEntries(path).All(IsOurs)))
        {
            throw new BadInputException(
                path, "the run keeps its state under this name, but something else is there", "Move it, or choose another output");
        }

        RequireUnprotected(path);
    }

    private static void RequireUnprotected(string path) =>
        Array.ForEach(Directory.Exists(path) ? Directory.GetFiles(path) : [], OutputFile.RequireUnprotected);

    /// <summary>A kind and a digest or a day; or what a system leaves in folders by itself.</summary>
    [GeneratedRegex(@"^([a-z]+-[0-9a-f-]+$|\.(DS_Store$|directory$|_|nfs))")]
    private static partial Regex Item();

    /// <summary>The hidden name under which a killed run was writing.</summary>
    [GeneratedRegex(@"^\.([a-z]+-[0-9a-f-]+|settings\.txt)\.\w{8}\.\w{3}$")]
    private static partial Regex Draft();

    private static string[] Lines(IReadOnlyDictionary<string, string> settings) =>
        [Version, .. settings.Select(setting => $"{setting.Key} {setting.Value}".TrimEnd()).Order(StringComparer.Ordinal)];
}

using MassFlux.Earth;

namespace MassFlux.Formats.Files;

/// <summary>
/// Each folder or pattern is a source. Files that are named one by one, as a shell does with a pattern, are one source if they are of
/// one kind and follow each other in time.
/// </summary>
internal static class InputGroups
{
    /// <param name="kindAndEpochs">Of a lone file; a null kind keeps it apart.</param>
    public static List<(string Name, List<InputFile> Files)> Of(
        IEnumerable<string> paths, Func<InputFile, (string? Kind, List<Epoch> Epochs)> kindAndEpochs)
    {
        var groups = new List<(string Name, string? Kind, List<InputFile> Files, List<Epoch> Epochs)>();
        foreach (string path in paths.DistinctBy(Path.GetFullPath))
        {
            var files = InputPaths.Expand([path]);
            var (kind, epochs) = files is [var only] && only.Name == path ? kindAndEpochs(only) : (null, []);
            int group = groups.FindIndex(other =>
                kind is not null && other.Kind == kind && !other.Epochs.Exists(epoch => epochs.Exists(own => epoch.Contains(own.Middle))));
            if (group < 0)
            {
                groups.Add((path, kind, files, epochs));
                continue;
            }

            groups[group].Files.AddRange(files);
            groups[group].Epochs.AddRange(epochs);
        }

        return groups.ConvertAll(group => (
            group.Kind is not null && group.Files.Count > 1 ? $"{group.Name} and {group.Files.Count - 1} more" : group.Name, group.Files));
    }
}

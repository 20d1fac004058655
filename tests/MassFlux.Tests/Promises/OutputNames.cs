using System.Text.Json.Nodes;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>The names that a script may rely on after a command: keys of the summary, files, CSV columns and NetCDF names.</summary>
internal static class OutputNames
{
    /// <summary>Runs the command line.</summary>
    public static List<string> Of(Workspace workspace, string commandLine)
    {
        var before = Files(workspace);
        var summary = workspace.Json(commandLine);

        // A file a day has the same names in each.
        var written = Files(workspace).Except(before).DistinctBy(file => string.Concat(file.Where(letter => !char.IsDigit(letter))));
        return
        [
            .. Keys(summary, "").Distinct().Select(key => $"json {key}"),
            .. written.SelectMany(file => NamesIn(workspace.PathOf(file)).Select(name => $"{file} {name}")),
        ];
    }

    private static IEnumerable<string> Keys(JsonNode? node, string path) => node switch
    {
        JsonObject entries => entries.SelectMany(entry => Keys(entry.Value, $"{path}.{entry.Key}").Prepend($"{path}.{entry.Key}")),
        JsonArray items => items.SelectMany(item => Keys(item, $"{path}[]")),
        _ => [],
    };

    private static IEnumerable<string> NamesIn(string path) => Path.GetExtension(path) switch
    {
        ".csv" => File.ReadLines(path).First(line => !line.StartsWith('#')).Split(',').Select(name => $"column {name}"),
        ".nc" => new PlainNetCdf(path).Names,
        _ => ["is written"],
    };

    /// <summary>What a resume state holds is the program's own affair.</summary>
    private static List<string> Files(Workspace workspace) =>
    [
        .. Directory.EnumerateFiles(workspace.Folder, "*", SearchOption.AllDirectories)
            .Where(path => !Path.GetFileName(path).StartsWith('.'))
            .Select(path => Path.GetRelativePath(workspace.Folder, path).Replace('\\', '/'))
            .Where(file => !file.Contains(".state/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];
}

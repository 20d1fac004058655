using System.Diagnostics;
using System.Text.Json.Nodes;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>A folder in which command lines run. A word of theirs that begins with @ is a path in the folder.</summary>
/// <param name="executable">That of a release, or null for today's command.</param>
internal sealed class Workspace(string folder, string? executable = null)
{
    public string Folder => folder;

    public string PathOf(string name) => Path.Combine(folder, name);

    public void Save(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    /// <summary>A release is given relative paths, so that the files that it writes do not tell where they were made.</summary>
    public Tool Run(params string[] words) => executable is null
        ? Tool.Run([.. words.Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word)])
        : Start(executable, words.Select(word => word.TrimStart('@')));

    /// <summary>The summary of a command line that must succeed.</summary>
    public JsonNode Json(string commandLine)
    {
        var run = Run([.. commandLine.Split(' '), "--json"]);
        Assert.True(run.Code == 0, $"{commandLine}\n{run.Errors}");
        return JsonNode.Parse(run.Output)!;
    }

    private Tool Start(string program, IEnumerable<string> words)
    {
        var start = new ProcessStartInfo(program, words)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, errors.Result);
    }
}

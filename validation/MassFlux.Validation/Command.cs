using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MassFlux.Validation;

/// <summary>Runs programs as a user would, in one temporary folder that all experiments share.</summary>
internal static class Command
{
    private static readonly Lazy<DirectoryInfo> Folder = new(() => Directory.CreateTempSubdirectory("massflux-"));

    /// <summary>The massflux command that was built with this project.</summary>
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "MassFlux.Cli.exe" : "MassFlux.Cli");

    public static string PathOf(string name) => Path.Combine(Folder.Value.FullName, name);

    /// <summary>Runs massflux, and gives its summary.</summary>
    public static JsonNode Run(params string[] arguments) => JsonNode.Parse(OutputOf(Executable, [.. arguments, "--json"]))!;

    /// <summary>The path of what massflux writes with these arguments. A name that an earlier experiment made is not made again.</summary>
    public static string Make(string name, params string[] arguments)
    {
        if (!Path.Exists(PathOf(name)))
        {
            Run([.. arguments, "-o", name]);
        }

        return PathOf(name);
    }

    public static string OutputOf(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder.Value.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new CommandFailedException($"{Path.GetFileName(program)} {string.Join(' ', arguments)}\n{errors.Result}");
    }

    public static void DeleteFiles()
    {
        if (Folder.IsValueCreated)
        {
            Folder.Value.Delete(recursive: true);
        }
    }
}

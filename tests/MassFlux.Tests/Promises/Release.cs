using System.IO.Compression;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>
/// What a release did, kept in Fixtures/release-VERSION and never written again. To record another release, run these tests once with
/// MASSFLUX_RELEASE_PROGRAM set to the full path of its executable and MASSFLUX_RELEASE_SOURCE to the root of its source, and commit
/// the new folder. Recording takes a few minutes, and leaves a folder that is already there as it is.
/// </summary>
internal sealed class Release(string version)
{
    private const string Prefix = "release-";

    /// <summary>Begins a command line in outputs.txt. The names that it gave follow it.</summary>
    private const string Prompt = "$ ";

    private static readonly Lazy<string[]> Recorded = new(RecordAndList);

    public static string[] Versions => Recorded.Value;

    public string[] Sentences => File.ReadAllLines(PathOf("grammar.txt"));

    public string[] PublicMembers => File.ReadAllLines(PathOf("public-api.txt"));

    public string[] Readings => File.ReadAllLines(PathOf("readings.txt"));

    public List<(string CommandLine, List<string> Names)> Outputs()
    {
        List<(string, List<string> Names)> outputs = [];
        foreach (string line in File.ReadLines(PathOf("outputs.txt")))
        {
            if (line.StartsWith(Prompt, StringComparison.Ordinal))
            {
                outputs.Add((line[Prompt.Length..], []));
            }
            else
            {
                outputs[^1].Names.Add(line);
            }
        }

        return outputs;
    }

    /// <summary>The stored files, their inputs, and in expected/ the tables that the release read from them.</summary>
    public void Unpack(Workspace workspace) => ZipFile.ExtractToDirectory(PathOf("stored.zip"), workspace.Folder);

    /// <summary>The lines of every library's list, each after the library's name.</summary>
    public static List<string> Listed(string source, string list) =>
    [
        .. from project in Directory.GetDirectories(Path.Combine(source, "src")).Order(StringComparer.Ordinal)
           where File.Exists(Path.Combine(project, list))
           from line in File.ReadLines(Path.Combine(project, list))
           where line.Length > 0 && !line.StartsWith('#')
           select $"{Path.GetFileName(project)}: {line}",
    ];

    private static string[] RecordAndList()
    {
        if (Environment.GetEnvironmentVariable("MASSFLUX_RELEASE_PROGRAM") is { } program)
        {
            string? source = Environment.GetEnvironmentVariable("MASSFLUX_RELEASE_SOURCE");
            Record(program, source ?? throw new InvalidOperationException("Set MASSFLUX_RELEASE_SOURCE too."));
        }

        return [.. Directory.GetDirectories(Outside.Fixture(""), $"{Prefix}*").Select(path => Path.GetFileName(path)[Prefix.Length..])];
    }

    private static void Record(string program, string source)
    {
        string version = new Workspace(source, program).Run("--version").Output.Trim().Split('+')[0];
        string fixture = Outside.Fixture(Prefix + version);
        if (Directory.Exists(fixture))
        {
            return;
        }

        var scratch = Directory.CreateTempSubdirectory("massflux-");
        try
        {
            var scenarios = new Workspace(scratch.CreateSubdirectory("scenarios").FullName, program);
            var stored = new Workspace(scratch.CreateSubdirectory("stored").FullName, program);
            Scenarios.SaveInputs(scenarios);
            var sentences = Grammar.Of(scenarios);
            var outputs = Scenarios.CommandLines.SelectMany(line => OutputNames.Of(scenarios, line).Prepend(Prompt + line)).ToList();
            StoreAndRead(stored);

            Directory.CreateDirectory(fixture);
            File.WriteAllLines(Path.Combine(fixture, "grammar.txt"), sentences);
            File.WriteAllLines(Path.Combine(fixture, "outputs.txt"), outputs);
            File.WriteAllLines(Path.Combine(fixture, "public-api.txt"), Listed(source, "PublicAPI.Shipped.txt"));
            File.WriteAllLines(Path.Combine(fixture, "readings.txt"), StoredFiles.Readings);
            ZipFile.CreateFromDirectory(stored.Folder, Path.Combine(fixture, "stored.zip"), CompressionLevel.SmallestSize, false);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void StoreAndRead(Workspace workspace)
    {
        StoredFiles.Make(workspace);
        Directory.CreateDirectory(workspace.PathOf("read"));
        Array.ForEach(StoredFiles.Readings, line => workspace.Json(line));
        StoredFiles.Move(workspace, "read", "*.csv", "expected");
        Directory.Delete(workspace.PathOf("read"), recursive: true);
    }

    private string PathOf(string name) => Path.Combine(Outside.Fixture(Prefix + version), name);
}

using System.Reflection;
using System.Text.RegularExpressions;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>
/// Whatever a release took, wrote or made public is still there, and its stored files open. <see cref="Release"/> says how to record
/// another release. A failure here is mended in the product, never in the fixture.
/// </summary>
[Trait("Speed", "Slow")]
public partial class ReleaseTests : TemporaryFolder
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    private Workspace Today => new(Folder);

    [Theory]
    [MemberData(nameof(Versions))]
    public void Commands_OfARelease_TakeAllThatTheyTook(string version) =>
        AssertNoneLost(new Release(version).Sentences.Except(Grammar.Of(Today)));

    [Theory]
    [MemberData(nameof(Versions))]
    public void Outputs_OfARelease_KeepTheirKeysColumnsAndNetCdfNames(string version)
    {
        Scenarios.SaveInputs(Today);
        AssertNoneLost(
            from output in new Release(version).Outputs()
            from name in output.Names.Except(OutputNames.Of(Today, output.CommandLine))
            select $"{name}, of {output.CommandLine}");
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void PublicMembers_OfARelease_AreStillListed(string version)
    {
        var shipped = Release.Listed(Outside.Repository, "PublicAPI.Shipped.txt");
        var unshipped = Release.Listed(Outside.Repository, "PublicAPI.Unshipped.txt");
        AssertNoneLost(new Release(version).PublicMembers.Except(shipped));
        AssertNoneLost(shipped.Concat(unshipped).Where(line => line.Contains("*REMOVED*", StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void PublicTypes_OfARelease_AreInTheirAssemblies(string version)
    {
        var types = new Release(version).PublicMembers.Select(line => TypeLine().Match(line)).Where(match => match.Success).ToList();
        Assert.Contains(types, type => type.Groups["type"].Value == "MassFlux.Estimation.Mascons");
        AssertNoneLost(
            from type in types
            let exported = Assembly.Load(type.Groups["assembly"].Value).GetExportedTypes()
            where !exported.Any(found => found.FullName!.Replace('+', '.') == type.Groups["type"].Value)
            select type.Value);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void StoredFiles_OfARelease_GiveTheNumbersThatItReadFromThem(string version)
    {
        var release = new Release(version);
        release.Unpack(Today);
        Directory.CreateDirectory(PathOf("read"));
        Array.ForEach(release.Readings, line => Today.Json(line));

        string[] tables = Directory.GetFiles(PathOf("expected"));
        Assert.Equal(release.Readings.Count(line => line.EndsWith(".csv", StringComparison.Ordinal)), tables.Length);
        Assert.All(tables, table => AssertSameTable(table, PathOf($"read/{Path.GetFileName(table)}")));
    }

    /// <summary>The state has the early tracks, so only the late ones are given.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void Resume_SelfTunedSmootherOnTracks_GivesTheResultOfOneRun(string version) =>
        AssertResumes(version, "tiles", given: "@late/tracks", all: "@early/tracks @late/tracks");

    [Theory]
    [MemberData(nameof(Versions))]
    public void Resume_SelfTunedSmootherOnNormalEquations_GivesTheResultOfOneRun(string version) =>
        AssertResumes(version, "harmonics", given: "@early/normals @late/normals", all: "@early/normals @late/normals");

    /// <summary>With fixed sigmas, a filter can go on from the release's own last state.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void Resume_FilterOnNormalEquations_GivesTheResultOfOneRun(string version) =>
        AssertResumes(version, "filter", given: "@early/normals @late/normals", all: "@early/normals @late/normals");

    /// <summary>As after a killed run. New days would renew the stored tuning and maps, and so hide a misreading of them.</summary>
    [Theory]
    [MemberData(nameof(Versions))]
    public void Resume_WithoutNewDays_GivesTheResultOfOneRun(string version) =>
        AssertResumes(version, "tiles", given: "@early/tracks", all: "@early/tracks");

    private static void AssertNoneLost(IEnumerable<string> lost)
    {
        string list = string.Join('\n', lost);
        Assert.True(list.Length == 0, $"The release had, and today's product lacks:\n{list}");
    }

    /// <summary>Columns are matched by name. Numbers agree to 10⁻⁵ of their column's largest, as results hold floats.</summary>
    private static void AssertSameTable(string expectedPath, string actualPath)
    {
        var actual = Columns(actualPath);
        foreach (var (name, cells) in Columns(expectedPath))
        {
            double[] expected = Array.ConvertAll(cells, PlainText.Number);
            if (expected.Any(double.IsNaN))
            {
                Assert.Equal(cells, actual[name]);
                continue;
            }

            double tolerance = 1e-5 * expected.Max(Math.Abs);
            Assert.Equal(expected, actual[name].Select(PlainText.Number), (a, b) => Math.Abs(a - b) <= tolerance);
        }
    }

    private static Dictionary<string, string[]> Columns(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => CommaOutsideQuotes().Split(line))];
        return rows[0].Index().ToDictionary(column => column.Item, column => rows[1..].Select(row => row[column.Index]).ToArray());
    }

    [GeneratedRegex(@"^(?<assembly>[\w.]+): (?<type>[\w.]+)$")]
    private static partial Regex TypeLine();

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex CommaOutsideQuotes();

    private void AssertResumes(string version, string result, string given, string all)
    {
        new Release(version).Unpack(Today);
        File.Delete(PathOf($"{result}.nc"));
        string flags = StoredFiles.Resumable[result].Flags;

        var resumed = Today.Run($"kalman {given} {flags} --resume -o @{result}.nc".Split(' '));
        Assert.True(resumed.Code == 0, resumed.Errors);
        Assert.DoesNotContain("no state", resumed.Errors);

        Today.Json($"kalman {all} {flags} -o @once.nc");
        Today.Json($"series @once.nc {StoredFiles.Points} -o @once.csv");
        Today.Json($"series @{result}.nc {StoredFiles.Points} -o @resumed.csv");
        AssertSameTable(PathOf("once.csv"), PathOf("resumed.csv"));
    }
}

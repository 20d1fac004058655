using System.IO.Compression;
using System.Text.RegularExpressions;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Promises;

/// <summary>
/// The results, process models, land maps and resume states that a release wrote still open. They lie in Fixtures/release-VERSION, and
/// tools/record-stored-files records another release. A failure here is fixed in the product, never in the fixture.
/// </summary>
[Trait("Speed", "Slow")]
public partial class StoredFilesTests : TemporaryFolder
{
    private const string Tiles = "--region 10,30,-10,20 --tiles latlon:10 --observation-share";
    private const string Filter = "--tiles latlon:30 --uncorrelated --filter-only --sigma-obs 1 --sigma-prior 20cm --sigma-process 1cm";
    private const string Detrended = "--harmonics 4 --sigma-obs 0.001 --detrend --baseline 2005/2005 --observation-share --grid 30";

    /// <summary>Each line of readings.txt that writes a table has in expected/ the table that the release wrote for it.</summary>
    [Theory]
    [InlineData("1.0.0")]
    [InlineData("1.1.0")]
    public void StoredFiles_OfARelease_GiveTheNumbersThatItReadFromThem(string version)
    {
        Unpack(version);
        Directory.CreateDirectory(PathOf("read"));
        string[] readings = File.ReadAllLines(Outside.Fixture($"release-{version}/readings.txt"));
        Array.ForEach(readings, line => Run(line));

        string[] tables = Directory.GetFiles(PathOf("expected"));
        Assert.Equal(readings.Count(line => line.EndsWith(".csv", StringComparison.Ordinal)), tables.Length);
        Assert.All(tables, table => AssertSameTable(table, PathOf($"read/{Path.GetFileName(table)}")));
    }

    /// <summary>The state has the early tracks, so only the late ones are given.</summary>
    [Theory]
    [InlineData("1.0.0", "tiles", Tiles)]
    [InlineData("1.1.0", "harmonics", Detrended)]
    public void Resume_OnTracks_GivesTheResultOfOneRun(string version, string result, string flags) =>
        AssertResumes(version, result, flags, given: "@late/tracks", all: "@early/tracks @late/tracks");

    /// <summary>With fixed sigmas, a filter can go on from the release's own last state.</summary>
    [Theory]
    [InlineData("harmonics", "--grid 30 --observation-share")]
    [InlineData("filter", Filter)]
    public void Resume_OnNormalEquations_GivesTheResultOfOneRun(string result, string flags) =>
        AssertResumes("1.0.0", result, flags, given: "@early/normals @late/normals", all: "@early/normals @late/normals");

    [Theory]
    [InlineData("@early/fields")]
    [InlineData("@early/fields @late/fields")]
    public void Resume_OnFields_GivesTheResultOfOneRun(string inputs) =>
        AssertResumes("1.1.0", "fields", "--harmonics 4 --baseline 2005-01-01/2005-01-02 --grid 30", given: inputs, all: inputs);

    /// <summary>As after a killed run. New days would renew the stored tuning and maps, and so hide a misreading of them.</summary>
    [Theory]
    [InlineData("1.0.0", "tiles", Tiles)]
    [InlineData("1.1.0", "harmonics", Detrended)]
    public void Resume_WithoutNewDays_GivesTheResultOfOneRun(string version, string result, string flags) =>
        AssertResumes(version, result, flags, given: "@early/tracks", all: "@early/tracks");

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

    [GeneratedRegex(""",(?=(?:[^"]*"[^"]*")*[^"]*$)""")]
    private static partial Regex CommaOutsideQuotes();

    private void Unpack(string version) => ZipFile.ExtractToDirectory(Outside.Fixture($"release-{version}/stored.zip"), Folder);

    /// <summary>The command line must succeed. A word that begins with @ is a path in the test's folder.</summary>
    private Tool Run(string commandLine)
    {
        var run = Tool.Run([.. commandLine.Split(' ').Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word)]);
        Assert.True(run.Code == 0, $"{commandLine}\n{run.Errors}");
        return run;
    }

    private void AssertResumes(string version, string result, string flags, string given, string all)
    {
        const string Points = "--point 15,-5 --point 25,5 --point 15,15";
        Unpack(version);
        File.Delete(PathOf($"{result}.nc"));
        Assert.DoesNotContain("no state", Run($"kalman {given} {flags} --resume -o @{result}.nc").Errors);

        Run($"kalman {all} {flags} -o @once.nc");
        Run($"series @once.nc {Points} -o @once.csv");
        Run($"series @{result}.nc {Points} -o @resumed.csv");
        AssertSameTable(PathOf("once.csv"), PathOf("resumed.csv"));
    }
}

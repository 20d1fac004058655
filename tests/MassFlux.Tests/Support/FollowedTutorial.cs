using System.CommandLine.Parsing;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using static System.FormattableString;

namespace MassFlux.Tests.Support;

/// <summary>
/// A folder in which every command of the tutorial and the recipes has run in order, with a mirror for the archive and real files under
/// the pages' names. That takes minutes, so it is done once. It waits for the first test that asks, because a fixture cannot skip.
/// </summary>
public sealed class FollowedTutorial : TemporaryFolder
{
    private readonly Lazy<string> followed;
    private readonly Lazy<Dictionary<string, double>> masconScore, regionScore;

    public FollowedTutorial()
    {
        followed = new(Follow);
        masconScore = new(() => Outside.Score("score_mascons.py", Result));
        regionScore = new(() => Outside.Score("score_regions.py", Tool.SaveAsOneWord(Folder), Result));
    }

    public static string Pages => (Page("tutorial.md") + Page("recipes.md")).Replace("\\\n", " ");

    /// <summary>The mascons of all CSR months.</summary>
    public string Result => this["grace.nc"];

    public IReadOnlyDictionary<string, double> MasconScore => masconScore.Value;

    public IReadOnlyDictionary<string, double> RegionScore => regionScore.Value;

    /// <summary>The path of a file in the folder.</summary>
    public string this[string name] => Path.Combine(followed.Value, name);

    private static string Page(string name) => File.ReadAllText(Path.Combine(Outside.Repository, "docs", name));

    private string Follow()
    {
        using var mirror = Mirror.OfRealData();
        Save("gldas/tws.nc", File.ReadAllBytes(Outside.Data("gldas/gldas-noah-tws-2012-2022.nc")));
        Save("california.geojson", File.ReadAllBytes(Outside.Data("groundwater/california.geojson")));
        Save("california.csv", File.ReadAllBytes(Outside.Data("groundwater/california.csv")));
        Save("fluxes.csv", File.ReadAllBytes(Outside.Data("water-balance/fluxes.csv")));
        SaveWellsAndDams();
        foreach (string line in Pages.Split('\n').Where(line => line.StartsWith("    massflux ", StringComparison.Ordinal)))
        {
            string[] words = [.. CommandLineParser.SplitCommandLine(line).Skip(1)];
            string[] source = words[0] == "download" ? ["--source", mirror.Address] : [];
            var run = Tool.Run([words[0], .. words.Zip(words.Skip(1), InFolder), .. source]);
            Assert.True(run.Code == 0, $"{line}\n{run.Errors}");
        }

        return Folder;
    }

    /// <summary>A process of its own would compile the command anew for each line, so here the files get whole paths instead.</summary>
    private string InFolder(string before, string word) =>
        before is "-o" or "--trends" or "--scores" or "--events" || Path.Exists(PathOf(word.Split(':')[0])) ? PathOf(word) : word;

    /// <summary>JPL's reservoirs as two dams, and its groundwater as the depths in three wells with a specific yield of 0.15.</summary>
    private void SaveWellsAndDams()
    {
        var valley = GaugeFiles.Read(InputPaths.Single(PathOf("california.csv")));
        double area = OutlineFiles.ReadBasins(PathOf("california.geojson"))[0].Area;
        string Rows(string column, Func<string, double, FormattableString> rows)
        {
            var series = valley.Series(valley.Find(column)!);
            return string.Concat(series.Spans.Zip(series.Values, (span, km3) => Invariant(rows($"{span.Middle:yyyy-MM-dd}", km3))));
        }

        string dams = Rows("reservoirs", (day, km3) => $"{day},North,{0.6 * km3}\n{day},South,{0.4 * km3}\n");
        var wells = Enumerable.Range(1, 3).Select(well =>
            Rows("groundwater estimate", (day, km3) => $"W{well},-120.{well},37,{day},{10 * well - 1e9 * km3 / area / 0.15}\n"));
        Save("dams.csv", $"date,reservoir,storage_km3\n{dams}");
        Save("wells.csv", $"well,lon,lat,date,depth_m\n{string.Concat(wells)}");
    }
}

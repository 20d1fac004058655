using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MassFlux.Cli;
using MassFlux.Earth;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

[Trait("Speed", "Slow")]
public class ResidualsCommandTests : ResidualsFolderTest
{
    [Fact]
    public void Simulated_WithoutWaterAndNoise_LeavesNothing()
    {
        Tool.Json(
            "simulate", "--level1b", "--days", "1", "--no-water", "--noise", "0", "--tiles", "latlon:30",
            "--max-degree", "60", "-o", Folder);

        var summary = Tool.Json("residuals", PathOf("level1b"), "-o", Output);

        Assert.Empty(summary["models"]!["not_applied"]!.AsArray());
        var samples = Tracks();
        Assert.Equal((17277, 32), (samples.Length, samples.DistinctBy(sample => sample.Arc).Count()));
        Assert.Equal(FlownDay.Day.Start.AddSeconds(2), Epoch.Origin.AddSeconds(samples[0].Seconds));
        Assert.InRange(FittedArc.Rms(samples.Select(sample => sample.Value)), 0, 0.002e-6);
    }

    [Fact]
    public void Water_StaysInTheResiduals_UpToTheArcParameters()
    {
        Run(FlownDay.Tables(24));

        Assert.InRange(MissOfWater(), 0, 0.05);
    }

    [Fact]
    public void TextInABundle_GivesTheTracksOfBinaryFiles()
    {
        Run(FlownDay.Tables(1));
        string loose = FlownDay.Write(PathOf("text"), FlownDay.Tables(1, "CD"), binary: false);
        Save("text/summary.rpt", "A report of the producer.");
        using (var packed = new GZipStream(File.Create(PathOf("day.tgz")), CompressionLevel.Fastest))
        {
            TarFile.CreateFromDirectory(loose, packed, includeBaseDirectory: false);
        }

        Tool.Json("residuals", PathOf("day.tgz"), "-o", PathOf("again"));

        Assert.Equal(File.ReadAllText(PathOf("tracks/2005-01-01.csv")), File.ReadAllText(PathOf("again/2005-01-01.csv")));
        Assert.Equal(10, Tool.Json("info", PathOf("day.tgz")).AsArray().Count);
        Tool.Run("info", Save("cut.tgz", File.ReadAllBytes(PathOf("day.tgz"))[..3000])).AssertRefused("cut.tgz", "cut off");
    }

    [Fact]
    public void SpikesAndGaps_AreLeftOut_AndSpoilNothingElse()
    {
        var tables = FlownDay.Tables(6);
        int rate = Level1BLayout.Ranging["range_rate"];
        (tables[Ranging].Rows[100, rate], tables[Ranging].Rows[101, rate]) = (5, -3);
        tables[Ranging].Rows[3000, rate] += 2e-6;
        Enumerable.Range(2500, 8).ToList().ForEach(i => tables[OrbitB].Rows[i, Level1BLayout.Orbit["xpos"]] += 30);
        tables[Ranging] = Without(tables[Ranging], 700, 6);
        tables[AccelerometerA] = Without(tables[AccelerometerA], 9001, 299);

        var day = Run(tables);

        Assert.Equal((3, 59), ((int)day["rejected"]!, (int)day["unused"]!));
        Assert.InRange(MissOfWater(), 0, 0.1);
    }

    [Fact]
    public void AManoeuvre_CostsOnlyItsArc()
    {
        var tables = FlownDay.Tables(6);
        Enumerable.Range(10_000, 60).ToList()
            .ForEach(i => tables[AccelerometerB].Rows[i, Level1BLayout.Accelerometer["lin_accl_x"]] += 3e-5);

        Assert.Equal(7, (int)Run(tables)["arcs"]!);
        Assert.InRange(MissOfWater(), 0, 0.1);
    }

    [Fact]
    public void WithoutAnAccelerometer_EmpiricalAccelerationsStandIn()
    {
        var tables = FlownDay.Tables(2);
        tables.RemoveAt(AccelerometerB);

        var run = Tool.Run("residuals", FlownDay.Write(PathOf("in"), tables), "-o", Output, "--json");

        Assert.Contains("satellite B has no accelerometer data. Empirical", run.Errors);
        Assert.Equal(
            ["satellite_a"], JsonNode.Parse(run.Output)!["days"]![0]!["accelerometer_scales"]!.AsObject().Select(item => item.Key));
        Assert.InRange(FittedArc.Rms(Tracks().Select(sample => sample.Value)), 0, 10e-6);
    }

    /// <summary>
    /// Release 03 has only ranging and attitude. Those of release 02 are spoilt here, so the tracks tell which were used.
    /// </summary>
    [Fact]
    public void TwoReleases_AreJoinedWithTheLaterFirst()
    {
        var tables = FlownDay.Tables(1);
        Run(tables);
        var expected = Tracks();
        var ranging = tables[Ranging];
        tables[Ranging] = Without(ranging, 100, 200);
        foreach (var (release, members) in new[] { ("02", tables), ("03", [ranging]) })
        {
            string loose = FlownDay.Write(PathOf(release), members);
            foreach (string file in Directory.GetFiles(loose, "*1B*"))
            {
                File.Move(file, Regex.Replace(file, @"_\d\d(?=\.\w+$)", $"_{release}"), overwrite: true);
            }

            Directory.CreateDirectory(PathOf("archive"));
            using var packed = new GZipStream(File.Create(PathOf($"archive/grace_1B_2005-01_{release}.tar.gz")), CompressionLevel.Fastest);
            Array.ForEach<string>(release == "03" ? ["field.gfc", "eop.txt"] : [], name => File.Delete(Path.Combine(loose, name)));
            TarFile.CreateFromDirectory(loose, packed, includeBaseDirectory: false);
        }

        Directory.Delete(Output, recursive: true);
        Tool.Json("residuals", PathOf("archive"), "-o", Output);
        Assert.Equal(expected, Tracks());
    }

    [Fact]
    public void FinishedDays_AreKept_UntilTheirModelsChange()
    {
        string[] command = ["residuals", FlownDay.Write(PathOf("in"), FlownDay.Tables(1)), "-o", Output];
        var first = Tool.Json(command)["days"]![0]!;
        Save("tracks/2005-01-01.csv", "untouched");

        var second = Tool.Json(command)["days"]![0]!;

        Assert.Equal(("kept", "untouched"), ((string)second["status"]!, File.ReadAllText(PathOf("tracks/2005-01-01.csv"))));
        Assert.Equal((double)first["range_rate_rms_um_s"]!, (double)second["range_rate_rms_um_s"]!);
        Assert.Equal(1, (int)Tool.Json([.. command, "--without", "moon"])["written"]!);
    }

    [Fact]
    public void ABadDay_IsReportedAndSkipped_OnWhicheverRank()
    {
        string inputs = FlownDay.Write(PathOf("in"), [.. FlownDay.Tables(1), .. FlownDay.Tables(1).Select(NextDay)]);
        string cut = PathOf("in/SCA1B_2005-01-02_A_00.dat");
        File.WriteAllBytes(cut, File.ReadAllBytes(cut)[..^7]);

        string[] printed = ThreadRanks.Run(3, ranks =>
        {
            using var output = new StringWriter();
            var terminal = new Terminal(output, TextWriter.Null, showsProgress: false).Among(ranks);
            Assert.Equal(0, Application.Run(["residuals", inputs, "-o", Output, "--json"], terminal));
            return output.ToString();
        });

        var days = JsonNode.Parse(printed[0])!["days"]!.AsArray();
        Assert.Equal(["written", "skipped"], days.Select(day => (string)day!["status"]!));
        Assert.Contains($"{cut}, record 720", (string)days[1]!["cause"]!);
        Assert.Equal([PathOf("tracks/2005-01-01.csv")], Directory.GetFiles(Output, "*.csv").Select(Path.GetFullPath));
    }

    [Fact]
    public void RealSamples_LeaveLittleMoreThanTheRangingsNoise()
    {
        var summary = Tool.Json(
            "residuals", Outside.Data("level1b/*1B_20*"), Outside.Data("background"),
            "--gravity", Outside.Data("background/GGM05C.gfc.zip"), "-o", Output);

        Assert.Equal(["written", "skipped"], summary["days"]!.AsArray().Select(day => (string)day!["status"]!));
        Assert.InRange((double)summary["days"]![0]!["range_rate_rms_um_s"]!, 0.1, 0.3);
    }

    [Fact]
    public void ARealOrbit_FitsWithTheTides_AndWorseWithout()
    {
        static JsonNode Fit(params string[] flags) => Tool.Json(
        [
            "residuals", Outside.Data("orbits/GRACE-C_59412_orbit_crf.orb.gz"), Outside.Data("background"), "--orbits-only",
            "--gravity", Outside.Data("background/GGM05C.gfc.zip"), .. flags,
        ])["orbits"]![0]!;

        var fit = Fit();

        Assert.Equal((48, 0), ((int)fit["arcs"]!, (int)fit["stray_positions"]!));
        Assert.InRange((double)fit["orbit_rms_cm"]!, 0, 0.15);
        Assert.All(["ocean-tides", "solid-tides"], force =>
            Assert.InRange((double)Fit("--without", force)["orbit_rms_cm"]! / (double)fit["orbit_rms_cm"]!, 1.5, 5));
    }

    /// <summary>
    /// The residuals less what the estimators expect of the true water, over the latter, both without the arcs' parameters.
    /// </summary>
    private double MissOfWater()
    {
        var harmonics = new Harmonics(FlownDay.Degree, 2);
        var loading = new TileLoading(FlownDay.Water.Tiling, harmonics, LoveNumbers.HanWahr);
        double[] stokes = loading.Apply(FlownDay.Water.Heights([FlownDay.Day]).Transposed.Copy()).CopyColumn(0);
        double signal = 0, miss = 0;
        foreach (var samples in Tracks().GroupBy(sample => sample.Arc).Select(arc => arc.ToList()))
        {
            var arc = Arc.Of(samples);
            double[] expected = new HarmonicOperator(harmonics, Observable.RangeRate).Values(arc, stokes);
            var rows = Matrix.Of(2, arc.Count, (row, i) => expected[i] - row * samples[i].Value);
            new ArcParameters(new ShortArc(arc.Seconds, arc.A, arc.B).Parameters).EliminateFrom(rows);
            (signal, miss) = (signal + Vectors.SumOfSquares(rows.Row(0)), miss + Vectors.SumOfSquares(rows.Row(1)));
        }

        return Math.Sqrt(miss / signal);
    }
}

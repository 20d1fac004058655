using MassFlux.Cli;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>Both estimators take every kind of input, with the same flags and warnings.</summary>
[Trait("Speed", "Slow")]
public class SameInputsTests : TemporaryFolder
{
    private const int Degree = 6;

    private static readonly Epoch[] Summer = [Samples.Month(2016, 7), Samples.Month(2016, 8), Samples.Month(2016, 9)];
    private static readonly Harmonics Terms = new(Degree, minDegree: 2);

    private string[] Corrections =>
        ["--degree1", Save("13", Samples.Note13(Summer)), "--c20", Save("14", Samples.Note14()), "--gia", Save("gia", Samples.Gia())];

    [Fact]
    public void Flags_ThatReadOrReduce_AreInBothCommands()
    {
        var commands = CommandTree.NewRoot(new(TextWriter.Null, TextWriter.Null, showsProgress: false)).Subcommands;
        string[] Flags(string name) => [.. commands.Single(command => command.Name == name).Options.Select(option => option.Name)];
        string[] ofTheMethod =
        [
            "--damping", "--length", "--time", "--within-month", "--hybrid", "--keep-earthquakes", "--earthquake",
            "--tolerance", "--max-iterations", "--memory", "--scratch",
        ];
        Assert.Equal(ofTheMethod, Flags("mascons").Except(Flags("kalman")));
        Assert.Contains("--restore", Flags("mascons"));
    }

    [Theory]
    [InlineData("fields")]
    [InlineData("sinex")]
    public void Warnings_OfWholeFieldsWithoutCorrections_AreTheSameAndNameTheFlags(string kind)
    {
        string input = kind == "fields" ? Fields() : Sinex(Summer, (k, i) => 1e-10 * Math.Sin(k + i), whole: true);
        string[] Warnings(string command) =>
            [.. Tool.Json(command, input, "--tiles", "equal-area:30", "--grid", "30", "-o", PathOf("out.nc"))["warnings"]!
                .AsArray().Select(warning => (string)warning!)];
        string[] warnings = Warnings("mascons");
        string[] ofKalman = Warnings("kalman");
        Assert.All(
            ["(--degree1)", "(--c20)"], flag => Assert.Contains(Assert.Single(warnings, warning => warning.Contains(flag)), ofKalman));
    }

    [Fact]
    public void Mascons_ThreeMonthsAndTwoGiaModels_SayWhatTheyLeaveOut()
    {
        string[] arguments = [Fields(), .. Corrections, "--gia", PathOf("gia"), "--accept-doubtful", "-o", PathOf("out.nc")];
        Assert.StartsWith("the trend", (string)Tool.Json(["mascons", .. arguments, "--tiles", "equal-area:30"])["prior_skipped"]!);
    }

    /// <summary>The fields equal the static one, which is ten years older than August. So only the corrections are left.</summary>
    [Fact]
    public void Kalman_FieldsWithAllCorrections_GivesTheAnomaliesWorkedByHand()
    {
        string[] baseline = ["--baseline", Save("static", Samples.Icgem("STATIC")), "--baseline-date", "2006-08-17"];
        var (_, august, sigmas) =
            Kalman([Fields(), .. Corrections, .. baseline, "--stand-alone", "--accept-doubtful"]).ToStokes(Degree).ElementAt(1);
        Assert.Equal(8e-11, august[1, 0], 1e-16);
        Assert.Equal(-4.8416962e-4 - Samples.C20 - 1e-11, august[2, 0], 1e-15);
        Assert.Equal(9.5716e-7 - 3e-7 - 1e-11, august[3, 0], 1e-13);
        Assert.Equal(-1e-11, august[5, 4], 1e-15);
        Assert.Equal(0.31e-10, sigmas[3, 0], 1e-15);
    }

    /// <summary>The satellites see a rebound of 1e-12 a year, and a C₂₀ that is far off.</summary>
    [Fact]
    public void Kalman_WholeSinexWithCorrections_TakesC20FromTheNoteAndLosesItsGia()
    {
        double[] years = [.. Summer.Select(epoch => (epoch.Middle - Summer[1].Middle).TotalDays / 365.25)];
        double Water(int k, int i) => 1e-10 * (k - 1) * Math.Cos(i);
        int c20 = Terms.IndexOf(2, 0);
        string input = Sinex(Summer, (k, i) => i == c20 ? 5e-9 * k * k : Water(k, i) + 1e-12 * years[k], whole: true);
        var fields = Kalman([input, .. Corrections, "--stand-alone"]).ToStokes(Degree).Select(field => field.Coefficients).ToList();

        var note = GravityFiles.ReadTechnicalNote(PathOf("14"));
        double c20Change = note.For(Summer[2], 2, 0).Value - note.For(Summer[0], 2, 0).Value;
        Assert.Equal(c20Change - 1e-12 * (years[2] - years[0]), fields[2][2, 0] - fields[0][2, 0], 1e-16);
        Assert.Equal(2 * Water(2, Terms.IndexOf(5, 4)), fields[2][5, 4] - fields[0][5, 4], 1e-16);
        Assert.Equal(1e-11, fields[2][1, 0], 1e-16);
    }

    /// <summary>Each day's water is its number times a pattern, and the result to restore has all days.</summary>
    [Fact]
    public void Kalman_StandAloneRestoredAcrossAGap_GivesEachDayItsOwnWater()
    {
        var days = TrackSimulation.DaysFrom(Samples.Day(2008, 4), 10);
        static double Water(int day, int i) => 1e-10 * (day + 1) * Math.Cos(i);
        ResultFiles.Write(Kalman(Sinex(days, Water, whole: false), "--stand-alone"), PathOf("all.nc"), gridStep: 30);

        int[] kept = [0, 1, 7, 8, 9];
        string gappy = Sinex([.. kept.Select(day => days[day])], (k, i) => Water(kept[k], i), whole: false, folder: "gap");
        var result = Kalman(gappy, "--stand-alone", "--restore", PathOf("all.nc"));
        Plain.AssertClose(Matrix.Of(5, Terms.Count, (k, i) => Water(kept[k], i)), result.Harmonic!.Coefficients.RowRange(0, 5), 1e-9);
    }

    [Fact]
    public void Kalman_TracksWithNotes_HaveTheNotesDegree1()
    {
        Tool.Json("simulate", "--from", "2016-07-30", "--days", "4", "--step", "60", "--max-degree", "6", "-o", PathOf("sim"));
        string[] flags = ["--harmonics", "6", "--sigma-obs", "0.001", "--stand-alone"];
        var result = Kalman([PathOf("sim/tracks"), .. flags, .. Corrections[..2]]);

        // July's note has 7e-11 and August's 8e-11, and each has two of the days.
        Assert.Equal([-5, -5, 5, 5], result.ToStokes(Degree).Select(field => Math.Round(1e12 * field.Coefficients[1, 0], 3)));
    }

    [Fact]
    public void Kalman_FieldsForARegion_AreRefused() =>
        Tool.Run("kalman", Fields(), "--region", "10,30,-10,20", "-o", PathOf("out.nc")).AssertRefused("whole globe");

    private string Fields()
    {
        foreach (var (k, epoch) in Summer.Index())
        {
            Save($"fields/{k}", Samples.Level2(epoch));
        }

        return PathOf("fields");
    }

    /// <summary>Correlated normal equations whose solution is given, for an epoch and a coefficient.</summary>
    /// <param name="whole">Whether the a priori field has the Earth's flattening.</param>
    private string Sinex(Epoch[] epochs, Func<int, int, double> anomaly, bool whole, string folder = "sinex")
    {
        Directory.CreateDirectory(PathOf(folder));
        foreach (var (k, epoch) in epochs.Index())
        {
            var design = new RandomStream((ulong)k).Normal(3 * Terms.Count, Terms.Count);
            design.Scale(1e11);
            var normals = new NormalEquations(Terms.Count);
            normals.Add(design, design * Matrix.Column(Vectors.Of(Terms.Count, i => anomaly(k, i))));
            OutputFile.WriteAll(NormalsOutput.Files(PathOf(folder), epoch, normals, Terms, asSinex: true));
        }

        foreach (string file in whole ? Directory.GetFiles(PathOf(folder)) : [])
        {
            // The first line of the a priori values is that of C20.
            string[] lines = File.ReadAllLines(file);
            int c20 = Array.FindIndex(lines, Array.IndexOf(lines, "+SOLUTION/APRIORI"), line => line.StartsWith(' '));
            string[] words = lines[c20].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            lines[c20] = $" {string.Join(' ', words[..8])} -4.841695E-04 0";
            File.WriteAllLines(file, lines);
        }

        return PathOf(folder);
    }

    private MassSeries Kalman(params string[] arguments)
    {
        Tool.Json(["kalman", .. arguments, "--grid", "30", "-o", PathOf("out.nc")]);
        return ResultFiles.Read(PathOf("out.nc"));
    }
}

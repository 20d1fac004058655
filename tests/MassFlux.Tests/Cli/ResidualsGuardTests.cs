using System.Text.RegularExpressions;
using MassFlux.Earth.Time;
using MassFlux.Formats;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Orbits.Forces;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

/// <summary>What residuals refuses, and what it tells later commands of its models.</summary>
[Trait("Speed", "Slow")]
public class ResidualsGuardTests : ResidualsFolderTest
{
    [Theory]
    [InlineData("--mission", "two-pair", "one pair")]
    [InlineData("--step", "10", "(--step) to 5")]
    [InlineData("--from", "1970", "1980")]
    public void Simulate_OfWhatLevel1BCannotHold_IsRefused(string flag, string value, string cause) =>
        Tool.Run("simulate", "--level1b", "--no-water", "--tiles", "latlon:30", flag, value, "-o", Folder).AssertRefused(cause);

    [Fact]
    public void AMissingSatellite_IsRefused() =>
        Refused(FlownDay.Tables(1).Where(table => table.Satellite != 'B'), "KBR1B_2005-01-01_X_00.dat", "no orbit (GNV1B) of satellite B");

    [Theory]
    [InlineData(Ranging, "KBR1B_2005-01-02")]
    [InlineData(OrbitA, "GNV1B_2005-01-02_A")]
    [InlineData(AccelerometerB, "ACC1B_2005-01-02_B")]
    public void FilesOfDifferentDays_AreRefused(int moved, string name) =>
        Refused(FlownDay.Tables(1).Select((table, k) => k == moved ? NextDay(table) : table), "different days", name, "2005-01-01");

    [Fact]
    public void OneOrbitGivenForBoth_IsRefused()
    {
        var tables = FlownDay.Tables(1);
        tables[OrbitB].Rows.ColumnRange(3, 3).CopyFrom(tables[OrbitA].Rows.ColumnRange(3, 3));

        Refused(tables, "GNV1B_2005-01-01_B", "same as that of satellite A");
    }

    [Fact]
    public void ACutOffBinaryRecord_IsRefused()
    {
        string inputs = FlownDay.Write(PathOf("in"), FlownDay.Tables(1)), cut = PathOf("in/KBR1B_2005-01-01_X_00.dat");
        File.WriteAllBytes(cut, File.ReadAllBytes(cut)[..^100]);

        Tool.Run("residuals", inputs, "-o", Output).AssertRefused($"{cut}, record 719", "cut off after 86 of its 93 bytes");
    }

    [Fact]
    public void EarthOrientationThatEndsTooEarly_IsRefused()
    {
        string inputs = FlownDay.Write(PathOf("in"), FlownDay.Tables(1)), table = PathOf("in/eop.txt");
        File.WriteAllLines(table, File.ReadAllLines(table)[..6]);

        Tool.Run("residuals", inputs, "-o", Output).AssertRefused(table, "ends on 2005-01-01, too early for 2005-01-01");
    }

    [Fact]
    public void PredictedEarthOrientation_IsRefused()
    {
        string inputs = FlownDay.Write(PathOf("in"), FlownDay.Tables(1));
        Save("in/eop.txt", string.Concat(Enumerable.Range(53369, 6).Select(mjd =>
            $"05 1 1 {mjd}.00 P  0.149000 0.000100  0.238000 0.000100  P-0.5036000 0.0000100\n")));

        Tool.Run("residuals", inputs, "-o", Output).AssertRefused("eop.txt", "2005-01-01 is only predicted");
    }

    [Fact]
    public void ARealDay_UnderAMonthlyFieldAsTheStaticOne_IsRefused() => Tool.Run(
        "residuals", Outside.Data("level1b/2014-01-15"), "--gravity", Outside.Data("level2/samples/ITSG-Grace2018_n60_2008-04.gfc"),
        "--eop", Outside.Data("background/finals.all.iau2000.txt.gz"), "-o", Output).AssertRefused("to degree 60", "120 or more");

    /// <summary>The day's own file ends at 18:00, so a quarter of its 17,280 range rates lack the atmosphere.</summary>
    [Fact]
    public void Aod1B_WithoutTheNextDay_EndsTheTracksAtItsLastEpoch_AndOfTwoReleases_IsRefused()
    {
        string inputs = FlownDay.Write(PathOf("in"), FlownDay.Tables(24));
        void Aod(int day, int release) => OutputFile.Write(PathOf($"in/AOD1B_2005-01-0{day}_X_0{release}.asc"), stream =>
            DealiasingFormat.Write(stream, [.. Enumerable.Range(0, 4).Select(k =>
                new DealiasingField(GpsTime.FromClock(new DateTime(2005, 1, day, 6 * k, 0, 0)), new(2)))]));
        Aod(1, release: 6);

        Assert.Equal(17280 / 4 - 1, (int)Tool.Json("residuals", inputs, "-o", Output)["days"]![0]!["unused"]!);

        Aod(2, release: 7);
        Tool.Run("residuals", inputs, "-o", Output).AssertRefused("another release");
    }

    [Fact]
    public void WhatTheModelsLeave_IsStatedByTheMaps_AlsoWhenResumedWithOtherTracks()
    {
        Run(FlownDay.Tables(6));
        string[] flags = ["--harmonics", "4", "--grid", "30", "--sigma-obs", "1e-7", "-o", PathOf("day.nc")];
        Tool.Json(["kalman", Output, .. flags]);
        string bare = Save("bare.csv", Regex.Replace(File.ReadAllText(PathOf("tracks/2005-01-01.csv")), ",[a-z_+]+\n", "\n"));

        Tool.Json(["kalman", bare, .. flags, "--resume"]);

        var provenance = ResultFiles.Read(PathOf("day.nc")).Provenance;
        Assert.Equal("holds_ocean_tides+holds_atmosphere_and_ocean", provenance.Entries["track_caveats"]);
        Assert.Contains(provenance.Warnings, warning => warning.Contains("without AOD1B"));
    }

    [Theory]
    [InlineData("groops")]
    [InlineData("sinex")]
    public void WhatTheModelsLeave_GoesThroughNormalEquations(string format)
    {
        Run(FlownDay.Tables(6).Where((_, k) => k != AccelerometerB));
        Tool.Json("normals", Output, "--harmonics", "4", "--sigma-obs", "1e-7", "--format", format, "-o", PathOf("normals"));

        Tool.Json("kalman", PathOf("normals"), "--grid", "30", "-o", PathOf("day.nc"));

        Assert.Equal(
            "holds_ocean_tides+holds_atmosphere_and_ocean+lacks_accelerometer",
            ResultFiles.Read(PathOf("day.nc")).Provenance.Entries["track_caveats"]);
    }

    [Fact]
    public void DaysOfOtherModels_AreNotLeftBesideNewOnes()
    {
        string[] command = ["residuals", FlownDay.Write(PathOf("in"), FlownDay.Tables(1)), "-o", Output];
        Tool.Json(command);
        File.Move(PathOf("tracks/2005-01-01.csv"), PathOf("tracks/2004-12-31.csv"));
        File.Move(PathOf("tracks/.2005-01-01.json"), PathOf("tracks/.2004-12-31.json"));

        Tool.Run([.. command, "--without", "planets"]).AssertRefused("2004-12-31.csv", "other models");

        Assert.False(File.Exists(PathOf("tracks/2005-01-01.csv")));
        Assert.Equal(1, (int)Tool.Json([.. command, "--arc", "30"])["written"]!);
    }

    [Fact]
    public void TracksThatAreReadOnlyOrFromElsewhere_AreNotReplaced()
    {
        string[] command = ["residuals", FlownDay.Write(PathOf("in"), FlownDay.Tables(1)), "-o", Output];
        Tool.Json(command);
        var tracks = new FileInfo(Save("tracks/2005-01-01.csv", "untouched")) { IsReadOnly = true };
        Assert.Equal(1, (int)Tool.Json(command)["kept"]!);
        Tool.Run([.. command, "--arc", "30"]).AssertRefused("read-only");

        tracks.IsReadOnly = false;
        File.Delete(PathOf("tracks/.2005-01-01.json"));
        Tool.Run(command).AssertRefused("no note");
        Assert.Equal("untouched", File.ReadAllText(tracks.FullName));
    }
}

using MassFlux.Earth;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Tracks;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

[Trait("Speed", "Slow")]
public class SimulateCommandTests : TemporaryFolder
{
    private static readonly string[] Small = ["simulate", "--region", "-80,-40,-20,10", "--step", "60"];

    [Fact]
    public void Simulate_WithoutNoise_WritesTracksThatTheStoredTilesExplain()
    {
        Tool.Json([.. Small, "--days", "2", "--tiles", "latlon:10", "--fixed", "--noise", "0", "-o", Folder]);
        using var truth = new ClassicReader(new(PathOf("truth.nc")));
        double[] centimetres = truth.Dataset.Find("tile_lwe_thickness")!.ReadAll();
        Assert.Equal(centimetres[..12], centimetres[12..]);
        Assert.Equal([-75, -65, -55, -45], truth.Dataset.Find("lon")!.ReadAll());
        Assert.InRange(centimetres.Max(Math.Abs), 1, 100);

        TrackSample[] samples = [.. TracksFormat.Read(new(PathOf("tracks/2005-01-02.csv")), Observable.PotentialDifference)];
        double radius = Planet.Radius + Mission.Grace.Pairs[0].Height;
        var tiling = Tiling.Whole(new Grid(10, -80, -20, 4, 3).ToMap());
        var partials = new Matrix(samples.Length, 12);
        new TileOperator(tiling, LoveNumbers.HanWahr, Observable.PotentialDifference, radius, radius)
            .Partials(new(new double[samples.Length], [.. samples.Select(item => item.A)], [.. samples.Select(item => item.B)]), partials);
        Assert.NotEmpty(samples);
        Assert.All(samples, (sample, i) => Assert.Equal(Vectors.Dot(partials.Row(i), centimetres.AsSpan(12)) / 100, sample.Value, 1e-16));
    }

    [Fact]
    public void Simulate_TwoPairsWithAGap_LeavesOutThoseDaysOnly()
    {
        Tool.Json([.. Small, "--mission", "two-pair", "--no-water", "--from", "2010-06", "--days", "4", "--gap", "2010-06-02/2010-06-03",
            "--observable", "los_gravity", "--observable", "potential_difference", "--noise", "2e-9", "-o", Folder]);
        Assert.Equal(["2010-06-01.csv", "2010-06-04.csv"], Directory.GetFiles(PathOf("tracks")).Select(Path.GetFileName).Order());
        var samples = TracksFormat.Read(new(PathOf("tracks/2010-06-04.csv")), Observable.LosGravity).ToList();
        Assert.Equal([1, 2], samples.Select(sample => sample.Pair).Distinct().Order());
        Assert.InRange(Math.Sqrt(samples.Average(sample => sample.Value * sample.Value)), 1.5e-9, 2.5e-9);
        using var truth = new ClassicReader(new(PathOf("truth.nc")));
        Assert.Equal([3073.5, 3074.5, 3075.5, 3076.5], truth.Dataset.Find("time")!.ReadAll());
        Tool.Run([.. Small, "--no-water", "--days", "1", "-o", Folder]).AssertRefused("2010-06-01.csv", "would not replace");
    }

    [Fact]
    public void Simulate_FromATwoDegreeGrid_HasThatGridAsItsTruth()
    {
        string given = Outside.Data("south-america/truth.nc");
        Tool.Json("simulate", "--region", "-90,-30,-60,20", "--step", "600", "--water", given, "--keep-mean", "--days", "3", "-o", Folder);
        const string Compare = """
            import sys, netCDF4
            mine, given = map(netCDF4.Dataset, sys.argv[1:])
            for name in 'time', 'lat', 'lon', 'lwe_thickness':
                assert abs(mine[name][:] - given[name][:len(mine[name])]).max() < 1e-5, name
            assert abs(mine['land_fraction'][:] - given['land_fraction'][:]).mean() < 0.02
            """;
        Outside.Python("netCDF4", "-c", Compare, PathOf("truth.nc"), given);
        Tool.Run("simulate", "--water", given, "--days", "91", "-o", PathOf("long")).AssertRefused("truth.nc", "not 2005-05-30");
    }

    [Theory]
    [InlineData("outside the region", "--flood", "-5,-60,400,200,1,1")]
    [InlineData("No track is left", "--gap", "2005")]
    [InlineData("No cell", "--tiles", "icosahedron:0")]
    public void Simulate_WithNothingToShow_IsRefusedAndWritesNoFile(string cause, string flag, string value)
    {
        Tool.Run([.. Small, "--no-water", "--days", "1", flag, value, "-o", Folder]).AssertRefused(cause);
        Assert.Empty(Directory.GetFiles(Folder, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("--region", "-90,-30,20,-60")]
    [InlineData("--region", "1,2,3")]
    [InlineData("--step", "7")]
    [InlineData("--noise", "-1")]
    [InlineData("--days", "0")]
    [InlineData("--observable", "range")]
    [InlineData("--flood", "1,2,3")]
    [InlineData("--gap", "2005-02/2005-01")]
    [InlineData("--variable", "tws")]
    public void Simulate_BadFlag_IsAUsageError(string flag, string value)
    {
        var run = Tool.Run("simulate", flag, value, "-o", Folder);
        Assert.Equal(2, run.Code);
        Assert.Contains(flag, run.Errors);
    }
}

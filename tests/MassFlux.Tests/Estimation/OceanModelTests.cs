using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

/// <summary>GAD is a uniform layer and 10 cm times sin(latitude), each with a size that jumps from month to month.</summary>
public class OceanModelTests : TemporaryFolder
{
    private const int Months = 8;

    /// <summary>The Stokes coefficient of a metre of water of degree 0, and of 1 with k = 0.021 (Wahr et al. 1998, eq. 13).</summary>
    private const double OfDegree0 = 3000 / (5514 * 6378136.3), OfDegree1 = OfDegree0 * 1.021 / 3;

    private static readonly double[] Sizes = [1, -1, 0.5, -0.5, 0.8, -0.8, 1, -1];
    private static readonly Basin South =
        new("south", Footprint.Box(-140, -110, -60, -50)), North = new("north", Footprint.Box(-180, -150, 30, 40));

    [Theory]
    [InlineData("mascons", "--tiles", "equal-area:10")]
    [InlineData("filter", "--gaussian", "500km")]
    [InlineData("kalman", "--harmonics", "8")]
    public void Run_WithGadOfMostMonths_AddsItAtSeaAloneAndCoversTheRest(params string[] command)
    {
        var without = Solve(command, "without", monthsOfGad: 0);
        var with = Solve(command, "with", monthsOfGad: 6);

        double[] Added(Basin basin) => [.. with.MeanOver(basin).Heights.Zip(without.MeanOver(basin).Heights, (a, b) => a - b)];
        double contrast = 0.1 * (double.SinPi(35.0 / 180) + double.SinPi(55.0 / 180));
        double[] found = [.. Added(North).Zip(Added(South), (north, south) => north - south)];
        Assert.All(Enumerable.Range(0, 6), k => Assert.Equal(contrast * Sizes[k], found[k], 0.006));
        Assert.All(found[6..], step => Assert.Equal(0, step, 1e-6));

        // Small islands lie on the ocean's tiles, and are a thousandth of the land.
        Assert.All([.. Added(Basin.Named("ocean")), .. Added(Basin.Named("land"))], change => Assert.Equal(0, change, 2e-3 * contrast));

        // The model in the south is 0.1 (sin 55° − 0.1) m times its size, since the ocean's mean latitude is south of the equator.
        double missing = 0.1 * (double.SinPi(55.0 / 180) - 0.1) * Math.Abs(Sizes[7]);
        double added = Math.Sqrt(Math.Pow(with.MeanOver(South).Sigmas[7], 2) - Math.Pow(without.MeanOver(South).Sigmas[7], 2));
        Assert.InRange(missing / added, 0.7, 2);
        var lacking = Assert.Single(with.Provenance.Limitations, limitation => limitation.Kind == LimitationKind.OceanModel);
        Assert.Equal("2022-07-01/2022-08-31", lacking.Period.ToString());

        string Pressure(string result)
        {
            Tool.Json("series", PathOf($"{result}.nc"), "--point", "-125,-55", "--gad", PathOf("with/gad"), "-o", PathOf("pressure.csv"));
            return PathOf("pressure.csv");
        }

        double[] Column(string path, int column) =>
            [.. File.ReadLines(path).Skip(1).Select(line => PlainText.Number(line.Split(',')[column]))];
        Assert.All([2, 3], column =>
            Assert.Equal(Column(Pressure("without"), column), Column(Pressure("with"), column), (a, b) => Math.Abs(a - b) < 1e-3));
    }

    [Fact]
    public void Mascons_OfACentresFieldsWithoutGad_HaveSigmasOfCentimetresAtSeaAndSaySoOnlyThere()
    {
        string fields = MadeFields.Save(MadeFields.Of(2022, Months, 8).Fields, PathOf("fields"));
        Tool.Json(["mascons", fields, .. MadeFields.Coarse, "-o", PathOf("raw.nc")]);

        var maps = ResultFiles.Read(PathOf("raw.nc"));
        double ofModel =
            Math.Sqrt(Math.Pow(maps.MeanOver(South).Sigmas[3], 2) - Math.Pow(maps.WithoutOceanModel().MeanOver(South).Sigmas[3], 2));
        Assert.InRange(ofModel, 0.015, 0.04);
        Assert.Contains("ocean model", Tool.Run("series", PathOf("raw.nc"), "--point", "100,-52").Errors);
        Assert.DoesNotContain("ocean model", Tool.Run("series", PathOf("raw.nc"), "--basin", "amazon").Errors);
    }

    private MassSeries Solve(string[] command, string name, int monthsOfGad)
    {
        var fields = MadeFields.Of(2022, Months, 8).Fields;
        MadeFields.Save(fields, PathOf(name));
        var gad = fields.Take(monthsOfGad).Select((field, k) =>
        {
            var model = new StokesField(4) { [0, 0] = 0.05 * k * OfDegree0, [1, 0] = 0.1 * Sizes[k] / Math.Sqrt(3) * OfDegree1 };
            return new GravityModel("gad", model, new(4)) { Epoch = field.Epoch };
        });
        MadeFields.Save(gad, PathOf($"{name}/gad"), "GAD-2");
        Tool.Json([command[0], PathOf(name), .. command[1..], "--gia", "none", "--grid", "5", "-o", PathOf($"{name}.nc")]);
        return ResultFiles.Read(PathOf($"{name}.nc"));
    }
}

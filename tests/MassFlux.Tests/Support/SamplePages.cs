using MassFlux.Formats;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

[assembly: AssemblyFixture(typeof(SamplePages))]

namespace MassFlux.Tests.Support;

/// <summary>
/// A result of the four years from 2005 and two pages of it, made once for all browsers. The cells around Greenland lose 36 cm a year and
/// those of Asia between 60° and 100° east 2 cm, under a swing of 3 cm. The last month is dry everywhere but in the middle of the Amazon.
/// </summary>
public sealed class SamplePages : TemporaryFolder
{
    public const int Months = 48;

    private readonly Lazy<string> result, model, plain, groundwater;

    public SamplePages()
    {
        result = new(WriteResult);
        model = new(WriteModel);
        plain = new(() => Report("plain.html"));
        groundwater = new(() => Report("groundwater.html", "--basin", "ganges", "sri-lanka", "greenland", "--subtract", Model));
    }

    public string Result => result.Value;

    /// <summary>GLDAS Noah over southern Asia in the last three years, in folders whose names have spaces.</summary>
    public string Model => model.Value;

    public string Plain => plain.Value;

    /// <summary>Of the Ganges, of Sri Lanka, which is too small, and of Greenland, which the model lacks.</summary>
    public string Groundwater => groundwater.Value;

    private static double Height(int k, double east, double north)
    {
        double perYear = north > 60 && east is > 300 and < 340 ? -36 : north is > 0 and < 60 && east is > 60 and < 100 ? -2 : 0;
        double last = k < Months - 1 ? 0 : east is > 290 and < 300 && north is > -10 and < 0 ? 150 : -8;
        return perYear * k / 12 + 3 * Math.Sin(1.7 * k + east / 30 + north / 20) + last;
    }

    private string WriteResult()
    {
        var series = KnownWater.On(Grid.Global(10), KnownWater.Months(Months), Height);
        ResultFiles.Write(series.With(Provenance.None.With("prior_regions", "land")), PathOf("grace.nc"), gridStep: 10);
        return PathOf("grace.nc");
    }

    private string WriteModel()
    {
        string[] stores = ["SoilMoi0_10cm", "SoilMoi10_40cm", "SoilMoi40_100cm", "SoilMoi100_200cm", "SWE", "CanopInt"];
        string folder = Directory.CreateDirectory(PathOf("ann smith/land models")).FullName;
        new ModelFile { Grid = new(10, 60, 0, 4, 4), Months = 12..Months }.Write(
            Path.Combine(folder, "noah.nc"), stores.Select(name => ($"{name}_inst", "kg m-2", (Func<int, double>)(k => 50 + k / 6.0))));
        return folder + Path.DirectorySeparatorChar;
    }

    private string Report(string name, params string[] flags)
    {
        Tool.Json(["report", Result, .. flags, "-o", PathOf(name)]);
        return PathOf(name);
    }
}

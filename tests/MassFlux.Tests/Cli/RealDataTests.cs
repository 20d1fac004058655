using System.Globalization;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Cli;

public class RealDataTests : TemporaryFolder
{
    private static string[] Corrections =>
    [
        "--degree1", Outside.Data("corrections/TN-13_GEOC_CSR_RL06.3.txt"),
        "--c20", Outside.Data("corrections/TN-14_C30_C20_SLR_GSFC.txt"),
        "--gia", Outside.Data("corrections/GIA.ICE-6G_D.txt.gz"),
    ];

    [Fact]
    public void Mascons_AllCsrMonths_AgreeWithTheOfficialProductsAndWithGauges()
    {
        Tool.Json(["mascons", Outside.Data("level2/csr-rl06"), .. Corrections, "-o", PathOf("grace.nc")]);
        var score = Outside.Score("score_mascons.py", PathOf("grace.nc"));
        Plain.AssertClose(score["greenland_jpl_gt_per_year"], score["greenland_gt_per_year"], 0.05);
        Assert.InRange(score["ocean_noise_cm"], 0, 1.3);
        Assert.InRange(score["basin_correlation_median"], 0.975, 1);

        // The gauges need the same long run. Ramillien et al. (2015, table 2) have 0.85 at Óbidos.
        var river = Tool.Json(
            "compare", PathOf("grace.nc"), Outside.Data("discharge/17050001_Vazoes.csv"), "--basin", $"{Outside.Data("outlines/basins_rivbas.json")}:Amazonas");
        Assert.InRange((double)river["correlation"]!, 0.85, 1);
        Tool.Json("series", PathOf("grace.nc"), "--uplift", Outside.Data("gnss/stations.csv"), "-o", PathOf("up.csv"));
        Assert.InRange((double)Tool.Json("compare", PathOf("up.csv"), Outside.Data("gnss"), "--detrend")["median_correlation"]!, 0.5, 1);
    }

    /// <summary>April is the Amazon's flood, and two centres processed that month on their own.</summary>
    [Fact]
    public void Mascons_OneMonthAgainstAStaticField_IsAlikeForTwoCentres()
    {
        double itsg = Amazon("level2/samples/ITSG-Grace2018_n60_2008-04.gfc", "--baseline", Outside.Data("background/GGM05C.gfc.zip"))[0];
        double csr = Amazon("level2/csr-rl06/GSM-2_2008092*", "--baseline", Outside.Data("background/GGM05C.gfc.zip"))[0];
        Assert.InRange(itsg, 15, 25);
        Assert.Equal(itsg, csr, 1.5);
    }

    /// <summary>Tellus has a rise of 5.1 cm from December 2004 to January 2005, from a later release of the data.</summary>
    [Fact]
    public void Mascons_FilesWithZeroSigmas_ShowTheAmazonRising()
    {
        double[] heights = Amazon("level2/samples/GSM-2_*_0005");
        Assert.Equal(5.1, heights[1] - heights[0], 3.0);
    }

    [Fact]
    public void Info_EveryFileOfTheMonthlyJob_IsRecognised()
    {
        var files = Tool.Json(
            "info", Outside.Data("level2/samples"), Outside.Data("corrections"), Outside.Data("love"), Outside.Data("outlines"));
        var counts = files.AsArray().CountBy(file => (string)file!["format"]!).ToDictionary();
        string[] formats =
            ["grace-level-2", "icgem", "tn-13", "tn-14", "tn-11", "gia-rates", "love-numbers", "geojson", "shapefile", "bln"];
        Assert.Equal([7, 9, 2, 1, 1, 2, 2, 3, 2, 2], formats.Select(format => counts[format]));
    }

    private double[] Amazon(string fields, params string[] more)
    {
        Tool.Json(["mascons", Outside.Data(fields), .. Corrections, .. more, "--tiles", "equal-area:4", "--max-degree", "45", "-o", PathOf(
            "a.nc")]);
        Tool.Json("series", PathOf("a.nc"), "--basin", $"{Outside.Data("outlines/basins_rivbas.json")}:Amazonas", "-o", PathOf("a.csv"));
        return [.. File.ReadLines(PathOf("a.csv")).Skip(1).Select(row => double.Parse(row.Split(',')[2], CultureInfo.InvariantCulture))];
    }
}

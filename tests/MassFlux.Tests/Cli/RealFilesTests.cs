using System.Globalization;
using MassFlux.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using static MassFlux.Tests.Support.PlainField;
using static MassFlux.Tests.Support.PlainText;

namespace MassFlux.Tests.Cli;

/// <summary>
/// Each real file goes to the command that it is meant for, with settings that keep the run short. An inversion damps, so where a test
/// cannot pin a coefficient, it uses the file's own numbers to make inputs that differ by one known load, and expects that load's map.
/// </summary>
[Trait("Speed", "Slow")]
public class RealFilesTests : TemporaryFolder
{
    /// <summary>Added to C₂₀, it widens the prior so far that the values of the notes come through undamped.</summary>
    private const double LargeLoad = 1e-8;

    /// <summary>A few centimetres of water.</summary>
    private static readonly Vector<double> Load = Of((n, m) => 2e-10 * Math.Sin(3 * n + 7 * m) / n);

    private static readonly Vector<double> Ellipsoid = Of((n, m) => (n, m) == (2, 0) ? -4.841695e-4 : 0);

    private static string Result => Outside.Fixture("result-1.nc.gz");

    private static string Goco => Outside.Data("level2/samples/GOCO06s_l20.gfc");

    private static string January => Outside.Data("level2/samples/GSM-2_2008001-2008031_GRAC_UTCSR_BA01_0600.gz");

    [Theory]
    [InlineData("grace-level-2", "level2/csr-rl06/*", "level2/samples/GAD*", "level2/samples/*_0005", "level2/samples/GSM*.gz")]
    [InlineData("grace-level-2", "level2/samples/GSM*.txt")]
    [InlineData("icgem", "level2/samples/*.gfc", "level2/samples/*.gfc.gz", "filters/*.gfc.gz", "background/GGM*")]
    [InlineData("icgem", "background/EIGEN*", "background/eigen*")]
    [InlineData("sinex", "level2/samples/*.snx")]
    [InlineData("tn-11", "corrections/TN-11*")]
    [InlineData("tn-13", "corrections/TN-13*")]
    [InlineData("tn-14", "corrections/TN-14*")]
    [InlineData("gia-rates", "corrections/GIA.*", "corrections/GRAVIS*")]
    [InlineData("love-numbers", "love/*")]
    [InlineData("geojson", "outlines/*json", "discharge/*.geojson", "groundwater/*.geojson")]
    [InlineData("shapefile", "outlines/*.shp", "mackenzie/*.shp", "okavango/*.shp")]
    [InlineData("shapefile-part", "outlines/*.dbf", "outlines/*.prj", "outlines/*.shx", "outlines/*.cpg")]
    [InlineData("shapefile-part", "mackenzie/*.dbf", "mackenzie/*.prj", "mackenzie/*.shx")]
    [InlineData("bln", "outlines/*.bln")]
    [InlineData("netcdf", "reanalysis/era5-test*")]
    [InlineData("netcdf-4", "answers/GRD*", "gldas/*", "outlines/*.nc", "reanalysis/era5_s*", "reanalysis/M2*", "south-america/*.nc")]
    [InlineData("dated-table", "answers/*.csv", "discharge/Mackenzie*", "discharge/*_monthly.csv", "col-de-porte/met*")]
    [InlineData("dated-table", "mackenzie/*.csv*", "okavango/*.csv*", "groundwater/*.csv")]
    [InlineData("jpl-mass", "answers/greenland_mass*")]
    [InlineData("water-survey-canada", "discharge/07DA001*.csv")]
    [InlineData("hidroweb", "discharge/*Vazoes.csv")]
    [InlineData("col-de-porte", "col-de-porte/obs*")]
    [InlineData("gnss-up", "gnss/*.up")]
    [InlineData("tenv3", "gnss/*.tenv3")]
    [InlineData("stations", "gnss/stations.csv")]
    [InlineData("tracks", "south-america/tracks*")]
    [InlineData("grace-level-1b", "level1b/*1B_*")]
    [InlineData("georb-orbit", "orbits/*.orb.gz")]
    [InlineData("groops-orbit", "orbits/00orbit*")]
    [InlineData("earth-orientation", "background/eopc04*", "background/finals*")]
    [InlineData("ocean-tides", "background/fes2004*")]
    public void Info_EachKindOfFile_NamesItsFormat(string format, params string[] patterns)
    {
        string[] files = Files(patterns);
        Assert.Equal(files.Select(_ => format), Tool.Json(["info", .. files]).AsArray().Select(file => (string)file!["format"]!));
    }

    [Fact]
    public void Mascons_EachSolution_GivesTheMapOfItsNumbers()
    {
        var expected = MapOfLoad(MaxDegree);
        Assert.All(
            Files("level2/samples/*GSM*", "level2/samples/ITSG*.gfc*"),
            file => AssertSameMap(expected, Mascons(MaxDegree, file, "--baseline", Static(PlainField.Read(file) - Load))));
    }

    /// <summary>The file's sigmas are a thousandth of this load, so nothing is damped.</summary>
    [Fact]
    public void Mascons_TheSinexFile_GivesItsEstimates()
    {
        string file = Files("level2/samples/*.snx").Single();
        var estimates = PlainText.Rows(file)
            .SkipWhile(words => words[0] != "+SOLUTION/ESTIMATE")
            .Where(words => words is [_, "CN" or "SN", "2", ..])
            .Take(5)
            .ToDictionary(words => (int)Number(words[4]) * (words[1] == "SN" ? -1 : 1), words => Number(words[8]));
        var found = Mascons(2, file, "--baseline", Static(Of((n, m) => n == 2 ? estimates[m] - LargeLoad : 0)));
        Assert.All([-2, -1, 1, 2], m => Assert.Equal(LargeLoad, found[At(2, m)], 3e-12));
    }

    [Fact]
    public void Mascons_EachBaseline_IsSubtracted()
    {
        var expected = MapOfLoad(3);
        Assert.All(
            Files("background/GGM*", "background/EIGEN*", "background/eigen*", "level2/samples/GOCO*"),
            file => AssertSameMap(expected, Mascons(3, Month(PlainField.Read(file) + Load), "--baseline", file)));
    }

    [Theory]
    [InlineData("corrections/GIA.*")]
    [InlineData("corrections/GRAVIS*", "GRDOTA")]
    public void Mascons_EachGiaModel_RemovesItsRates(string pattern, params string[] keys)
    {
        double years = (Samples.Month(2008, 1).Middle - Samples.Day(1998)).TotalDays / 365.25;
        var expected = MapOfLoad(3);
        Assert.All(Files(pattern), file =>
        {
            string month = Month(Ellipsoid + Load + years * PlainField.Rows(file, keys));
            AssertSameMap(expected, Mascons(3, month, "--baseline", Static(Ellipsoid), "--baseline-date", "1998-01-01", "--gia", file));
        });
    }

    /// <summary>The notes of CSR and JPL differ by 19 · 10⁻¹² in C₁₀ and in S₁₁.</summary>
    [Fact]
    public void Mascons_EachNoteOfDegree1_GivesItsGeocentre() => Assert.All(Files("corrections/TN-13*"), file =>
    {
        var rows = PlainText.Rows(file).Where(words => words is ["GRCOF2", .., "20080101.0000", _]).ToList();
        var found = WithLargeLoad(Files("corrections/TN-14*").Single(), "--degree1", file);
        Assert.Equal(Number(rows[0][3]), found[At(1, 0)], 2e-12);
        Assert.Equal(Number(rows[1][3]), found[At(1, 1)], 2e-12);
        Assert.Equal(Number(rows[1][4]), found[At(1, -1)], 2e-12);
    });

    /// <summary>The notes differ by 28 · 10⁻¹² from each other, and by more from the field. MJD 54466 is 1 January 2008.</summary>
    [Fact]
    public void Mascons_EachNoteOfC20_ReplacesThatOfTheField() => Assert.All(Files("corrections/TN-14*", "corrections/TN-11*"), file =>
    {
        double change = Number(PlainText.Rows(file).Single(words => words[0] == "54466.0")[2]) - PlainField.Read(January)[At(2, 0)];
        Assert.Equal(change, WithLargeLoad(file)[At(2, 0)] - LargeLoad, 2e-12);
    });

    /// <summary>The water of a given C₂₀ goes as 1 / (1 + k₂), and the default is Han and Wahr's k₂ = −0.30253.</summary>
    [Theory]
    [InlineData("love/han-wahr*", 2)]
    [InlineData("love/PREM*", 3)]
    public void Mascons_EachTableOfLoveNumbers_ScalesTheWater(string pattern, int columnOfK)
    {
        double Water(params string[] flags)
        {
            WithLargeLoad(Files("corrections/TN-14*").Single(), flags);
            Tool.Json("series", PathOf("a.nc"), "--basin", "antarctica", "-o", PathOf("a.csv"));
            return Column(PathOf("a.csv"), 2).Single();
        }

        string file = Files(pattern).Single();
        double k2 = Number(PlainText.Rows(file).First(words => words[0] == "2")[columnOfK]);
        Assert.Equal((1 - 0.30253) / (1 + k2), Water("--love", file) / Water(), 2e-4);
    }

    /// <summary>Over the globe, GAD adds its C₀₀ times the Earth's mass.</summary>
    [Fact]
    public void Series_WithTheGadOfItsMonth_GivesBottomPressure()
    {
        double Gigatonnes(params string[] flags)
        {
            Tool.Json(["series", PathOf("a.nc"), "--basin", "ocean", "land", .. flags, "-o", PathOf("a.csv")]);
            return Column(PathOf("a.csv"), 4).Sum();
        }

        string gad = Files("level2/samples/GAD-2_2019121*").Single();
        Mascons(8, Files("level2/samples/GSM-2_2019121*").Single(), "--baseline", Goco);
        Plain.AssertClose(PlainField.Rows(gad, "GRCOF2")[0] * 5.9722e12, Gigatonnes("--gad", gad) - Gigatonnes(), 0.01);
    }

    /// <summary>Outlines are drawn in rows of an eighth of a degree, and Greenland's basins have many islands of about that size.</summary>
    [Theory]
    [InlineData(0.003, "outlines/*.geojson", "outlines/basins_AIS.json", "outlines/basins_rivbas.json")]
    [InlineData(0.015, "outlines/basins_GIS.json")]
    [InlineData(0.003, "outlines/*.bln")]
    [InlineData(0.005, "outlines/*.shp", "mackenzie/*.shp")]
    public void Series_EachOutline_HasTheAreaOfItsRings(double tolerance, params string[] patterns) => Assert.All(Files(patterns), file =>
    {
        var basins = Tool.Json("series", Result, "--basin", file)["basins"]!.AsArray();
        Plain.AssertClose(PlainOutline.Area(file), basins.Sum(basin => (double)basin!["area_km2"]!), tolerance);
    });

    /// <summary>The sea covers 361.9 million km² (Eakins and Sharman 2010).</summary>
    [Fact]
    public void Series_TheOceanMask_HasTheOceansArea() => Plain.AssertClose(
        361.9e6,
        (double)Tool.Json("series", Result, "--basin", Outside.Data("outlines/ocean-mask-30m.nc"))["basins"]![0]!["area_km2"]!,
        0.01);

    [Theory]
    [InlineData("answers/GRD*", 2)]
    [InlineData("gldas/GLDAS*", 2)]
    [InlineData("gldas/gldas*", 132)]
    [InlineData("south-america/truth.nc", 90)]
    public void Series_EachProduct_HasItsMaps(string files, int maps) =>
        Assert.Equal(maps, (int)Tool.Json("series", Outside.Data(files), "--point", "-60.5,-3.5")["epochs"]!);

    /// <summary>The column is counted from zero. A line without a number there is a header or a gap.</summary>
    [Theory]
    [InlineData("discharge/07DA001*.csv", ',', 3)]
    [InlineData("discharge/*_monthly.csv", ',', 1)]
    [InlineData("discharge/Mackenzie*", ';', 5)]
    [InlineData("gnss/*.up", ' ', 1)]
    [InlineData("answers/greenland_mass*", ' ', 1)]
    [InlineData("answers/caspian-level.csv", ',', 1)]
    [InlineData("answers/ocean-mass.csv", ',', 1, "--column", "mass_mm")]
    [InlineData("answers/tellus*.csv", ',', 6, "--column", "Ob")]
    public void Compare_EachGaugeWithItself_HasItsValues(string pattern, char separator, int column, params string[] flags) =>
        Assert.All(Files(pattern), file =>
        {
            var rows = separator == ' ' ? PlainText.Rows(file) : Cells(file, separator);
            var values = rows.Where(cells => cells.Length > column && cells[0] != "HDR").Select(cells => Number(cells[column]));
            AssertSameValues(values.Where(double.IsFinite), Compared(file, flags));
        });

    /// <summary>A row holds a month, its mean in the 9th cell and its days from the 17th on. Without days, the mean stands in.</summary>
    [Fact]
    public void Compare_ObidosWithItself_HasItsValues()
    {
        static double Value(string cell) => Number(cell.Trim('"').Replace(',', '.'));
        string file = Outside.Data("discharge/17050001_Vazoes.csv");
        var values =
            from cells in Cells(file, ';')
            where cells[0] == "17050001"
            let month = DateTime.ParseExact(cells[2], "dd/MM/yyyy", CultureInfo.InvariantCulture)
            orderby month
            let days = cells[16..][..DateTime.DaysInMonth(month.Year, month.Month)]
            from day in days
            select Value(days.All(string.IsNullOrEmpty) ? cells[8] : day);
        AssertSameValues(values.Where(double.IsFinite), Compared(file));
    }

    [Fact]
    public void Compare_ColDePorteWithItself_HasItsSnowWater()
    {
        string file = Outside.Data("col-de-porte/obs_CdP_0506.txt");
        AssertSameValues(PlainText.Rows(file).Select(words => Number(words[6])).Where(value => value != -99), Compared(file));
    }

    /// <summary>The height is the sum of two columns in metres. Only its changes count, and a table rounds 3.6 km to 0.1 mm.</summary>
    [Fact]
    public void Compare_Tenv3WithItself_HasItsHeights() => Assert.All(Files("gnss/*.tenv3"), file =>
    {
        double[] heights = [.. PlainText.Rows(file).Skip(1).Select(words => 1000 * (Number(words[11]) + Number(words[12])))];
        double[] found = Compared(file);
        Assert.Equal(heights.Select(mm => mm - heights[0]), found.Select(mm => mm - found[0]), (a, b) => Math.Abs(a - b) < 0.11);
    });

    /// <summary>These two are cuts with one variable, so the land model can only say what they lack.</summary>
    [Theory]
    [InlineData("M2T1NXSLV_geo_temporal.nc4", "45,-25")]
    [InlineData("era5-test-dataset-crop.nc", "-90,45")]
    public void LandModel_OnPartOfAReanalysis_NamesWhatIsMissing(string file, string site) =>
        Tool.Run("land-model", "--forcing", Outside.Data($"reanalysis/{file}"), "--site", site, "-o", PathOf("out")).AssertRefused(
            "has no");

    /// <summary>
    /// A day has 48 arcs of half an hour. GEORB's orbits are smooth, so that half a centimetre tells whether the Sun's or the Moon's pull
    /// is missing. The other is of unknown make, and is held to the 5 cm that orbits from GPS are good for.
    /// </summary>
    [Theory]
    [InlineData("orbits/00orbit*", "background/eopc04*", "2008-07-03", 5)]
    [InlineData("orbits/GRACE-D*", "background/finals*", "2021-07-17", 0.5)]
    public void Residuals_EachOrbit_IsFitted(string orbits, string orientation, string day, double centimetres)
    {
        string[] inputs = Files(orbits, orientation, "background/fes2004*", "background/GGM05C*");
        var fits = Tool.Json(["residuals", .. inputs, "--max-degree", "90", "--orbits-only"])["orbits"]!.AsArray();
        Assert.Equal(Files(orbits).Length, fits.Count);
        Assert.All(fits, fit =>
        {
            Assert.Equal((day, 48, 0), ((string)fit!["day"]!, (int)fit["arcs"]!, (int)fit["stray_positions"]!));
            Assert.InRange((double)fit["orbit_rms_cm"]!, 0, centimetres);
        });
    }

    /// <summary>Each pattern must match something.</summary>
    private static string[] Files(params string[] patterns) => [.. patterns.SelectMany(pattern =>
    {
        string folder = Outside.Data(Path.GetDirectoryName(pattern)!);
        string[] files = Directory.GetFiles(folder, Path.GetFileName(pattern), SearchOption.AllDirectories);
        Assert.True(files.Length > 0, $"No file matches {pattern}.");
        return files;
    })];

    /// <summary>This is a few times 10⁻¹³, which the choice of a constant for the permanent tide can cause.</summary>
    private static void AssertSameMap(Vector<double> expected, Vector<double> actual) =>
        Assert.InRange((actual - expected).L2Norm() / expected.L2Norm(), 0, 2e-3);

    /// <summary>To the eight digits that a table is written with.</summary>
    private static void AssertSameValues(IEnumerable<double> expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-7 * Math.Abs(a));

    private double[] Compared(string file, params string[] flags)
    {
        Tool.Json(["compare", file, file, .. flags, "-o", PathOf("common.csv")]);
        return Column(PathOf("common.csv"), 1);
    }

    private string Static(Vector<double> field) => Save("static.gfc", Icgem("static", field));

    private string Month(Vector<double> field) => Save("month.gfc", Icgem("test_2008-01", field));

    private Vector<double> MapOfLoad(int degree) => Mascons(degree, Month(Ellipsoid + Load), "--baseline", Static(Ellipsoid));

    /// <summary>January against itself, but for the large load.</summary>
    private Vector<double> WithLargeLoad(string noteOfC20, params string[] flags)
    {
        var baseline = PlainField.Read(January);
        baseline[At(2, 0)] -= LargeLoad;
        return Mascons(3, [January, "--baseline", Static(baseline), "--c20", noteOfC20, .. flags]);
    }

    /// <summary>The Stokes coefficients of the one map.</summary>
    private Vector<double> Mascons(int degree, params string[] arguments)
    {
        string[] settings = ["--max-degree", $"{degree}", "--tiles", "equal-area:20", "--grid", "10", "--tolerance", "1e-9"];
        Tool.Json(["mascons", .. arguments, .. settings, "-o", PathOf("a.nc")]);
        string stokes = PathOf(Path.GetRandomFileName());
        Tool.Json("export", PathOf("a.nc"), "--stokes", stokes, "--max-degree", $"{MaxDegree}");
        return PlainField.Rows(Directory.GetFiles(stokes).Single(), "gfc");
    }
}

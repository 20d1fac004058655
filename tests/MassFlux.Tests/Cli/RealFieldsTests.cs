using MassFlux.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using static MassFlux.Tests.Support.PlainField;
using static MassFlux.Tests.Support.PlainText;
using static MassFlux.Tests.Support.RealFiles;

namespace MassFlux.Tests.Cli;

/// <summary>
/// Each real field and correction goes to the mascons, with settings that keep the run short. An inversion damps, so where a test
/// cannot pin a coefficient, it uses the file's own numbers to make inputs that differ by one known load, and expects that load's map.
/// </summary>
[Trait("Speed", "Slow")]
public class RealFieldsTests : TemporaryFolder
{
    /// <summary>Added to C₂₀, it widens the prior so far that the values of the notes come through undamped.</summary>
    private const double LargeLoad = 1e-8;

    /// <summary>A few centimetres of water.</summary>
    private static readonly Vector<double> Load = Of((n, m) => 2e-10 * Math.Sin(3 * n + 7 * m) / n);

    private static readonly Vector<double> Ellipsoid = Of((n, m) => (n, m) == (2, 0) ? -4.841695e-4 : 0);

    private static string Goco => Outside.Data("level2/samples/GOCO06s_l20.gfc");

    private static string January => Outside.Data("level2/samples/GSM-2_2008001-2008031_GRAC_UTCSR_BA01_0600.gz");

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

    /// <summary>This is a few times 10⁻¹³, which the choice of a constant for the permanent tide can cause.</summary>
    private static void AssertSameMap(Vector<double> expected, Vector<double> actual) =>
        Assert.InRange((actual - expected).L2Norm() / expected.L2Norm(), 0, 2e-3);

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
        string[] gia = arguments.Contains("--gia") ? [] : ["--gia", "none"];
        Tool.Json(["mascons", .. arguments, .. settings, .. gia, "--keep-earthquakes", "--accept-doubtful", "-o", PathOf("a.nc")]);
        string stokes = PathOf(Path.GetRandomFileName());
        Tool.Json("export", PathOf("a.nc"), "--stokes", stokes, "--max-degree", $"{MaxDegree}");
        return PlainField.Rows(Directory.GetFiles(stokes).Single(), "gfc");
    }
}

using System.Numerics;
using System.Text;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class Level1BFormatTests : TemporaryFolder
{
    private const double Arcsecond = Math.PI / 648_000;

    private const string Ranging = """
        PRODUCER AGENCY               : TEST
        FILE TYPE ipKBR1BF            : 7
        FILE FORMAT 0=BINARY 1=ASCII  : 1
        SATELLITE NAME                : GRACE A+B
        TIME FIRST OBS(SEC PAST EPOCH): 43200.000000 (2000-01-02 00:00:00.00)
        TIME LAST OBS(SEC PAST EPOCH) : 43220.000000 (2000-01-02 00:00:20.00)
        NUMBER OF DATA RECORDS        : 5
        END OF HEADER
        43200 9 0.5 9 9 9 0.03 9 9 0.001 9 700 700 700 700  00100000
        43205 9 0.6 9 9 9 0.03 9 9 0.001 9 700 700 700 700  00000001
        43210 9 0.7 9 9 9 0.03 9 9 0.001 9 700 700 700 700  00000010
        43215 9 0.8 9 9 9 0.03 9 9 0.001 9 700 700 700 700  10000000
        43220 9 0.9 9 9 9 0.03 9 9 0.002 9 700 700 700 700  01000100

        """;

    private const string Dealiasing = """
        PRODUCER AGENCY               : TEST
        FILE TYPE ipAOD1BF            : 999
        MAXIMUM DEGREE                : 2
        NUMBER OF DATA SETS           : 3
        END OF HEADER
        DATA SET 01:      3 COEFFICIENTS FOR 2000-01-02 00:00:00 OF TYPE atm
          2   0 0.900000000E-09 0.000000000E+00
          2   1 0.900000000E-09 0.900000000E-09
          2   2 0.900000000E-09 0.900000000E-09
        DATA SET 02:      4 COEFFICIENTS FOR 2000-01-02 00:00:00 OF TYPE glo
          0   0 0.700000000E-09 0.000000000E+00
          2   0 -.100000000E-09 0.000000000E+00
          2   1 0.200000000E-09 -.300000000E-09
          2   2 0.400000000E-09 0.500000000E-09
        DATA SET 03:      3 COEFFICIENTS FOR 2000-01-02 07:00:00 OF TYPE glo
          2   0 0.100000000E-09 0.000000000E+00
          2   1 0.200000000E-09 0.600000000E-09
          2   2 0.400000000E-09 0.500000000E-09

        """;

    private const string Tides = """
        Made-up tides (unit = 10^-12)
        Doodson Darw  l   m    DelC+     DelS+       DelC-     DelS-
        255.555 M2    2   1   1.00000   2.00000     4.00000   8.00000
        255.555 M2    2   2   0.00000   0.00000     0.00000   0.00000

        """;

    [Theory]
    [InlineData("KBR1B_2003-09-14_X_00")]
    [InlineData("GNV1B_2003-09-14_A_00")]
    [InlineData("GNV1B_2003-09-14_B_00")]
    [InlineData("ACC1B_2003-09-14_A_00")]
    [InlineData("ACC1B_2003-09-14_B_00")]
    [InlineData("SCA1B_2003-09-14_A_00")]
    [InlineData("SCA1B_2003-09-14_B_00")]
    public void Read_OfRealTwins_GivesTheSameRecords(string name)
    {
        Level1BTable binary = Level1BFormat.Read(Real($"{name}.dat")), text = Level1BFormat.Read(Real($"{name}.asc"));

        Assert.Equal((name[..5], name[17], 60), (binary.Product, binary.Satellite, binary.Rows.Rows));
        Assert.All(binary.Layout.Columns, column =>
            Assert.Equal(binary[column], text[column], (x, y) => Math.Abs(x - y) <= 1e-15 * Math.Abs(x)));
    }

    [Theory]
    [InlineData('A', 'B')]
    [InlineData('B', 'A')]
    public void Attitudes_OfARealSatellite_PointAtTheOtherAndDown(char own, char other)
    {
        var attitudes = Measurements.Attitudes(Real($"SCA1B_2003-09-14_{own}_00.dat"));
        var moment = EarthOrientationFormat.Read(new(Outside.Data("background/eopc04_14_IAU2000.62-now.gz"))).At(attitudes.Seconds[0]);
        Vector3D Place(char satellite) =>
            moment.ToEarthFixed.Undo(Measurements.Orbit(Real($"GNV1B_2003-09-14_{satellite}_00.dat")).Positions.Values[1]);

        var axes = attitudes.Values[0].ToSatellite;

        Assert.InRange((axes.X - (Place(other) - Place(own)).Direction).Length, 0, 0.01);
        Assert.InRange((axes.Z + Place(own).Direction).Length, 0, 0.03);
    }

    [Fact]
    public void Info_OfEveryRealFile_GivesItsRecords()
    {
        var files = Tool.Json("info", Outside.Data("level1b/*1B_20*"), Outside.Data("orbits"), Outside.Data("background")).AsArray();

        Assert.Equal(
            [.. Enumerable.Repeat(60, 8), 4, .. Enumerable.Repeat(60, 6), 2880, 8640, 8640, 8640, 8640, 10, 65341, 231, 20750, 18, 19962],
            files.Select(file => (int)file!["records"]!));
    }

    [Fact]
    public void RangeRates_AreCorrectedAndScreenedByTheirFlags()
    {
        var rates = Measurements.RangeRates(new(Save("ranging", Ranging)));

        Assert.Equal([43200, 43220], rates.Seconds);
        Assert.Equal([0.531, 0.932], rates.Values, (x, y) => Math.Abs(x - y) < 1e-12);
    }

    [Theory]
    [InlineData("title: GRACE-FO Level-1B Laser Ranging Interferometer Data", "LRI1B")]
    [InlineData("title: GRACE-FO Level-1B K-Band Ranging Data", "KBR1B")]
    public void Header_InYaml_TellsTheProductFromItsContents(string title, string product)
    {
        string variables = string.Concat(Level1BLayout.Ranging.Columns.Select(name => $"    - {name}:\n"));
        string header =
            $"header:\n  num_records: 5\n  processing_level: 1B\n  product_version: 04\n  {title}\n{variables}# End of YAML header\n";

        var summary = Tool.Json("info", Save("data.txt", header + Ranging[Ranging.IndexOf("43200 9", StringComparison.Ordinal)..]))[0]!;

        Assert.Equal((product, 4, 5), ((string)summary["product"]!, (int)summary["version"]!, (int)summary["records"]!));
    }

    [Fact]
    public void Dealiasing_TakesTheEpochsOfTheSumFromTheFile()
    {
        var fields = DealiasingFormat.Read(new(Save("aod", Dealiasing)), 180).ToList();

        Assert.Equal([43200, 43200 + 7 * 3600], fields.Select(field => field.Seconds));
        Assert.Equal((0, -1e-10, -3e-10, 6e-10),
            (fields[0].Field[0, 0], fields[0].Field[2, 0], fields[0].Field[2, 1, true], fields[1].Field[2, 1, true]));
    }

    [Fact]
    public void OceanTides_AreTheSumOfAProgradeAndARetrogradeWave()
    {
        var tides = new TidalArguments(0.1, 1234);
        var turn = Complex.FromPolarCoordinates(1e-12, tides.Phase(255555));

        var field = OceanTideFormat.Read(new(Save("tides", Tides)), 180).At(tides);

        var expected = new Complex(1, -2) * turn + new Complex(4, 8) * Complex.Conjugate(turn);
        Assert.Equal(expected.Real, field[2, 1], 1e-24);
        Assert.Equal(-expected.Imaginary, field[2, 1, isSine: true], 1e-24);
    }

    [Theory]
    [InlineData("2020   3   1  58909  -0.100000   0.300000  -0.2500000   0.0010000   0.000200  -0.000400   0.000050   0.000040\n")]
    [InlineData("# 20 C04\n2020   3   1   0  58909.00   -0.100000    0.300000  -0.2500000    0.000200   -0.000400    0.001000\n")]
    [InlineData("20 3 1 58909.00 I -0.100000 0.000020  0.300000 0.000020  I-0.2500000 0.0000045 -0.7200 0.0034  I     0.200    0.067"
        + "    -0.400    0.099\n20 3 2 58910.00\n")]
    public void EarthOrientation_IsReadInEachLayout(string text)
    {
        var (utc, x, y, ut1, dX, dY) = Assert.Single(EarthOrientationFormat.Read(new(Save("eop", text))).Records);

        Assert.Equal(new(2020, 3, 1), utc);
        Assert.Equal(
            [-0.1, 0.3, -0.25, 2e-4, -4e-4], [x / Arcsecond, y / Arcsecond, ut1, dX / Arcsecond, dY / Arcsecond],
            (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(Ranging, 5, "line 13", "cut off")]
    [InlineData(Ranging, 61, "4 of its 5 records", "cut off")]
    [InlineData(Ranging, 330, "inside its header", "Download")]
    [InlineData(Dealiasing, 40, "2 of the 3 rows", "cut off")]
    [InlineData(Dealiasing, 6, "line 18", "too large")]
    [InlineData(Dealiasing, 189, "after 2 sets", "cut off")]
    [InlineData(Tides, 62, "inside a wave", "cut off")]
    public void Info_OfACutOffFile_IsRefused(string text, int missing, string cause, string more)
    {
        text = text.Replace("255.555 M2    2   1", "255.555 M2    2   0   0 0 0 0\n255.555 M2    2   1", StringComparison.Ordinal);

        Tool.Run("info", Save("cut", text[..^missing])).AssertRefused(PathOf("cut"), cause, more);
    }

    [Fact]
    public void Info_PastAFileThatItCannotRead_DescribesTheOthers()
    {
        var run = Tool.Run("info", Save("a", "Some notes."), Save("b", Encoding.Unicode.GetBytes(Ranging)), Save("c", ""));

        Assert.Equal(1, run.Code);
        Assert.Contains("KBR1B", run.Output);
        Assert.Contains($"error: {PathOf("a")}", run.Errors);
        Assert.Contains($"error: {PathOf("c")}", run.Errors);
    }

    private static InputFile Real(string name) => new(Outside.Data($"level1b/{name}"));
}

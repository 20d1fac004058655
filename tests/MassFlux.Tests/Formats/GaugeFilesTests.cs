using System.Text;
using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class GaugeFilesTests : TemporaryFolder
{
    private const string Tenv3Tail = " 0 0.001 0.001 0.004 0 0 0 30 -268 3\n";

    [Theory]
    [InlineData("date,value\n2005-03-13,1234.5\n2005-03-14,-2\n")]
    [InlineData("Flow by date\r\rVALUE ; Date \r-2;14.03.2005\r;\r1.234,5;13.03.2005\r")]
    [InlineData("when\tv\tflag\n3/13/2005\t\"1,234.5\"\tA\n3/14/2005\t-2\t\n3/15/2005\tNA\t\n")]
    [InlineData("Date,2021-06-01\nid,day,v,sigma\n1,13-Mar-05,1234.5,1\n2,\"March 14, 2005\",-2,1\n3,15 Mar 2005,-999,1\n")]
    [InlineData("# year month day v\n2005 3 13 1234.5\n2005 3 14 -2\n")]
    [InlineData("2005 3 13 1234.5\n2005 3 14 -2\n")]
    [InlineData("20050313 1234.5\n20050314 -2\n")]
    [InlineData(",v\n2005/03/13 00:00:00,1234.5\n2005/03/14 00:00:00,-2\n")]
    [InlineData("date,time,v\n,UTC,m\n13/03/2005,12:00 PM,1234.5\n14/03/2005,12:00,-2\n")]
    [InlineData("mjd,v\n53442,1234.5\n53443,-2\n")]
    [InlineData("year,doy,v\n2005,72,1234.5\n2005,73,-2\n")]
    [InlineData("start,end,v\n2005-03-13,2005-03-13,1234.5\n2005-03-14,2005-03-14,-2\n")]
    public void Read_ATableAsPeopleSaveIt_GivesTheSameDays(string text) => Assert.All(
        new[] { Encoding.UTF8, Encoding.Unicode, Encoding.Latin1 },
        encoding => Assert.Equal(
            "2005-03-13/2005-03-13 1234.5, 2005-03-14/2005-03-14 -2",
            Spelt(Series(Save("a", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)])))));

    [Theory]
    [InlineData("2005-01", "2005-02", "2005-01-01/2005-01-31")]
    [InlineData("2005-01-01", "2005-03-01", "2005-01-01/2005-01-31")]
    [InlineData("2005-01-31", "2005-02-28", "2005-01-01/2005-01-31")]
    [InlineData("2005.04", "2005.13", "2005-01-01/2005-01-31")]
    [InlineData("2005", "2006", "2005-01-01/2005-12-31")]
    [InlineData("2005-01-06T00:00", "2005-01-13T00:00", "2005-01-03/2005-01-09")]
    public void Read_OneTimeARow_InfersItsSpan(string first, string second, string span) =>
        Assert.Equal(span, Series(Save("a", $"time,v\n{first},1\n{second},2\n")).Spans[0].ToString());

    [Theory]
    [InlineData(
        "grdc",
        "m3/s",
        "2005-03-13/2005-03-13 6, 2005-03-16/2005-03-16 8",
        "# Title: GRDC\n# DATA\nYYYY-MM-DD;hh:mm; Original; Calculated; Flag\n"
        + "2005-03-13;--:--; 5.000; 6.000; 1\n2005-03-14;--:--;-999.000;-999.000;-999\n"
        + "2005-03-15;--:--;7;7;99\n2005-03-16;--:--;8;-999;0\n")]
    [InlineData("grdc", "m3/s", "2005-03-01/2005-03-31 5", "YYYY-MM-DD;hh:mm; Value\n2005-03-00;--:--; 5.000\n")]
    [InlineData(
        "water-survey-canada", "m3/s", "2005-03-13/2005-03-13 5", " ID,PARAM,Date,Value,SYM\nX,1,2005/03/13,5,\nX,2,2005/03/13,1,B\n")]
    [InlineData("tenv3", "mm", "2005-03-13/2005-03-13 2750", "ABCD 05MAR13 2005.1958 53442 1314 0 91.1 3 0.5 4 0.5 3 -0.25" + Tenv3Tail)]
    [InlineData("gnss-up", "mm", "2005-03-13/2005-03-13 -5.5", "20050313 -5.5 2.7\n")]
    [InlineData("jpl-mass", "Gt", "2005-01-01/2005-01-31 0, 2005-02-01/2005-02-28 -99",
        "HDR 1 TIME (year.decimal)\nHDR 2 Ice mass (Gigatonnes)\nHDR Header_End--\n2005.04 0.00 9.1\n2005.12 -99.00 9.2\n")]
    [InlineData("psmsl-bottom-pressure", "mbar", "2005-03-13/2005-03-13 1.5",
        "Latitude (deg N) -60\nRecno Fl Year Day Drift Residual N\n 1 0 2005 72 0.100 1.500 24\n 2 1 2005 73 0.100 -999.999 0\n")]
    [InlineData("dart", "m", "2005-03-13/2005-03-13 703.07",
        "#YY  MM DD hh mm ss T   HEIGHT\n#yr mo dy hr mn s - m\n2005 03 13 12 15 00 1 9999.000\n2005 03 13 12 00 00 1 670.000\n")]
    [InlineData("col-de-porte", "mm", "2005-03-13/2005-03-13 90", "2005 3 13 0.8 0 0.3 90 -4 1\n2005 3 14 -99.00 0 0.3 -99.00 -4 1\n")]
    public void Read_EachFormat_GivesItsMainColumn(string format, string unit, string expected, string text)
    {
        var series = Series(Save("a", text));
        Assert.Equal((format, unit, expected), (FormatDetection.Detect(new(PathOf("a"))).Name, series.Unit.Symbol, Spelt(series)));
    }

    [Fact]
    public void Read_Hidroweb_PrefersCheckedValuesDayByDay()
    {
        string header = "EstacaoCodigo;NivelConsistencia;Data;MediaDiaria;" + string.Join(
            ';', Enumerable.Range(1, 31).Select(day => $"Vazao{day:00}"));
        string text =
            $"Agência\n\n{header}\n7;1;01/03/2005;1;\"1,5\";\"2,125\"{new string(';', 29)}\n7;2;01/03/2005;1;9{new string(';', 30)}\n";
        string path = Save("a", Encoding.Latin1.GetBytes(text));
        Assert.Equal("2005-03-01/2005-03-01 9, 2005-03-02/2005-03-02 2.125", Spelt(Series(path)));
        Assert.Equal(2, GaugeFiles.Describe(new(path)).Records);
    }

    [Theory]
    [InlineData("date,v\n03/04/2005,1\n04/04/2005,2\n", "line 2", "the date order")]
    [InlineData("date,v\n2005-03-13,\"1,234\"\n2005-03-14,987\n", "line 2", "the decimal mark")]
    [InlineData("date,v\n2005-03-13,1\n2005-02-30,2\n", "line 3", "'2005-02-30' is not a date")]
    [InlineData("date,v\n2005-03-13,1\n2005-03-14,2\n2005-03-15,x\n", "line 4", "v is 'x'")]
    [InlineData("date,v\n2005-03-13,1\n2005-03-13,2\n", "line 3", "another value in line 2")]
    [InlineData("date,depth,v\n2005-03-13,top,1\n2005-03-13,low,2\n", "depth (top, low)", "one label")]
    [InlineData("a,b\n1,2\n", "no table with dates", "date,value")]
    public void Read_WhatIsUnclearOrDamaged_NamesPlaceAndRemedy(string text, string place, string remedy)
    {
        string message = Assert.Throws<BadInputException>(() => Series(Save("a", text))).Message;
        Assert.All(new[] { place, remedy }, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("Discharge (ft3/s)", "q_m3s", 0.028316846592)]
    [InlineData("SWE [kg/m²]", "storage_cm", 0.1)]
    [InlineData("pressure_hPa", "lwe_cm", 1.019716)]
    [InlineData("value_m", "up_mm", 1000.0)]
    [InlineData("up_mm", "lwe_cm", null)]
    [InlineData("discharge", "lwe_cm", null)]
    [InlineData("rain (mm/day)", "swe_mm", null)]
    public void OfColumn_TwoNames_ConvertOnlyIfTheyMeasureAlike(string from, string to, double? factor) =>
        Assert.Equal(factor ?? double.NaN, UnitNames.OfColumn(from).FactorTo(UnitNames.OfColumn(to)) ?? double.NaN, 1e-6);

    [Fact]
    public void Stations_AsPeopleSaveThem_AreReadOrRefused()
    {
        Assert.Equal(
            [new("=A", -109.5, -3)], StationsFormat.Read(new(Save("a", "Sites\nLatitude;Height;Name;Longitude\n-3;1;'=A;250,5\n"))));
        string Refusal(string text) => Assert.Throws<BadInputException>(() => StationsFormat.Read(new(Save("a", text)))).Message;
        Assert.Contains("line 2: lat is '-110'", Refusal("station,lon,lat\nA,40,-110\n"));
        Assert.Contains("lat is missing", Refusal("station,lon\nA,40\n"));
        Assert.Contains("listed already", Refusal("station,lon,lat\nA,1,2\nA,2,1\n"));
    }

    private static DatedSeries Series(string path)
    {
        var table = GaugeFiles.Read(new InputFile(path));
        return table.Series(table.Likeliest([]) ?? table.Columns[0]);
    }

    private static string Spelt(DatedSeries series) =>
        string.Join(", ", series.Spans.Zip(series.Values, (span, value) => $"{span} {value:G9}"));
}

using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class AgencyTablesTests : TemporaryFolder
{
    [Fact]
    public void Usgs_WithMarksAndSeveralParameters_GivesTheDischarge()
    {
        string[] flows = ["100", "Ice", "Eqp", "ZFl", "-999999", "200"];
        string text = "# provisional\nagency_cd\tsite_no\tdatetime\t1_00010_00003\t2_00060_00003\t2_00060_00003_cd\n"
            + "5s\t15s\t20d\t14n\t14n\t10s\n"
            + string.Concat(flows.Select((flow, i) => $"USGS\t0938\t2005-03-1{i}\t4.5\t{flow}\tP\n"));

        var table = GaugeFiles.Read(new(Save("a.rdb", text)));

        Assert.Equal("discharge_cfs", table.Likeliest([])!.Name);
        Assert.Equal([100, double.NaN, double.NaN, 0, double.NaN, 200], table.Rows.Select(row => row.Values[1]));
    }

    /// <summary>12.7 mm of precipitation, 254 mm of snow on the ground and 10 °C.</summary>
    [Theory]
    [InlineData("127,100,254")]
    [InlineData("12.7,10.0,254.0\nA,2005-03-14,0.0,3.3,0.0")]
    [InlineData("0.50,50,10.0")]
    public void Ghcn_InEachOfItsUnits_IsMetric(string values) => Assert.Equal(
        [12.7, 10, 254],
        GaugeFiles.Read(new(Save("a", $"STATION,DATE,PRCP,TMAX,SNWD\nA,2005-03-13,{values}\n"))).Rows[0].Values[..3],
        (a, b) => Math.Abs(a - b) < 1e-9);

    [Fact]
    public void Ghcn_OfSnowAlone_IsInInchesOrRefused()
    {
        SeriesTable Read(string depth) => GaugeFiles.Read(new(Save("a", $"STATION,DATE,SNWD\nA,2005-03-13,{depth}\n")));
        Assert.Equal(63.5, Read("2.5").Rows[0].Values[0], 1e-9);
        Assert.Equal(254, Read("254").Rows[0].Values[0]);
        Assert.Contains("inches or in millimetres", Assert.Throws<BadInputException>(() => Read("10.0")).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("about 40.5")]
    [InlineData("405")]
    public void Ghcn_AsForcingWithARowOfNoPlace_IsRefused(string latitude)
    {
        string path = Save("a", $"STATION,DATE,LATITUDE,LONGITUDE,PRCP\nA,2005-03-13,40.5,-97.5,0\nA,2005-03-14,{latitude},-97.5,25\n");
        Assert.Contains("line 3", Assert.Throws<BadInputException>(() => Contents.Weather(path)).Message);
    }

    [Fact]
    public void Workbook_WithNotesAndTwoTables_NamesTheSheetsAndReadsTheChosenOne()
    {
        string path = Save("flows.xlsx", PlainWorkbook.Of(
            ("Notes", "By hand"), ("Upper", "date,v\n2005-03-13,1.234\n"), ("Lower", "date,v\n2005-03-13,7\n")));

        Assert.Contains("Lower", Assert.Throws<BadInputException>(() => InputPaths.Single(path)).Message);
        Assert.Equal(1.234, GaugeFiles.Read(InputPaths.Single(Path.Combine(path, "upper"))).Rows[0].Values[0]);
    }

    [Fact]
    public void Workbook_ByAnotherProgram_KeepsItsDatesAndText()
    {
        Outside.Python("openpyxl", "-c", """
            import datetime, openpyxl, sys
            book = openpyxl.Workbook()
            book.active.append(['date', 'station', 'v'])
            book.active.append([datetime.date(2005, 3, 4), '007, upper', 2.5])
            book.save(sys.argv[1])
            """, PathOf("a.xlsx"));

        var row = GaugeFiles.Read(InputPaths.Single(PathOf("a.xlsx"))).Rows.Single();

        Assert.Equal((Samples.Day(2005, 3, 4), "007, upper", 2.5), (row.Stamp.Time, row.Labels[0], row.Values[0]));
    }

    [Fact]
    public void Stations_ThatDifferInCaseAndUnicodeForm_AreOne()
    {
        var table =
            GaugeFiles.Read(new(Save("a", "date,station,v\n2005-03-13,Óbidos,1\n2005-03-14,O\u0301BIDOS,2\n2005-03-15,obidos,3\n")));

        Assert.Equal(["Óbidos"], table.Labels(0));
    }

    [Fact]
    public void Psmsl_WithAFlag_HasNoValue() => Assert.Equal(
        [1.5, double.NaN],
        GaugeFiles.Read(new(Save("a", "Recno Fl Year Day Drift Residual N\n1 0 2005 72 0.1 1.5 24\n2 1 2005 73 0.1 2.5 24\n")))
            .Rows.Select(row => row.Values[0]));
}

using System.IO.Compression;
using System.Text;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>What the names, labels and dates of a table mean, where a plain reading would give wrong numbers.</summary>
public class TableMeaningTests : TemporaryFolder
{
    /// <summary>In kilograms of water: 1233.48184 m³.</summary>
    private const double AcreFoot = 1233481.84;

    [Theory]
    [InlineData("storage_thousand_acre_feet", 1e3 * AcreFoot)]
    [InlineData("Storage (thousands of acre-feet)", 1e3 * AcreFoot)]
    [InlineData("Storage (1000 AF)", 1e3 * AcreFoot)]
    [InlineData("storage_TAF", 1e3 * AcreFoot)]
    [InlineData("Live storage (BCM)", 1e12)]
    [InlineData("volume_million_cubic_meters", 1e9)]
    [InlineData("Volume (10^6 m3)", 1e9)]
    [InlineData("Volume [10⁶ m³]", 1e9)]
    [InlineData("volume_1e6_m3", 1e9)]
    [InlineData("reservoir_1000_m3", 1e6)]
    [InlineData("flow_cubic_feet_per_second", 0.028316846592)]
    [InlineData("snow_tenths_of_mm", 1e-4)]
    [InlineData("soil_0_200cm_mm", 1e-3)]
    [InlineData("soil_mm (0-200 cm)", 1e-3)]
    [InlineData("well_12_m", 1.0)]
    [InlineData("anomaly_2004_2009_cm", 1e-2)]
    [InlineData("soil_moisture_0_200_cm", null)]
    [InlineData("Soil moisture (0-200 cm)", null)]
    [InlineData("root_zone_soil_100_cm", null)]
    [InlineData("storage_cubic_feet", null)]
    [InlineData("storage_k_acre_ft", null)]
    [InlineData("thousand_storage_af", null)]
    [InlineData("Rain (0.1 mm)", null)]
    [InlineData("Storage x1000 (acre-ft)", 1e3 * AcreFoot)]
    [InlineData("Volume 10^6 (m3)", 1e9)]
    [InlineData("Storage (10⁸ m³)", 1e11)]
    [InlineData("Storage (Mm3)", 1e9)]
    [InlineData("Storage (ML)", 1e6)]
    [InlineData("storage_in_m3", 1e3)]
    [InlineData("lakes_km3", 1e12)]
    [InlineData("Soil 0-1000 (mm)", 1e-3)]
    [InlineData("swe_2019_mm", 1e-3)]
    [InlineData("storage_MM_m3", null)]
    [InlineData("Volumen millones de m3", null)]
    [InlineData("volume_milhoes_m3", null)]
    [InlineData("storage_thous_af", null)]
    [InlineData("Inhalt Mrd. m3", null)]
    [InlineData("Inhalt Mrd. (m3)", null)]
    [InlineData("Volume (10^-3 km3)", null)]
    [InlineData("swe x10 (mm)", null)]
    [InlineData("soil_moisture_m3_m3", null)]
    [InlineData("sm_m3/m3", null)]
    [InlineData("sm_mm/mm", null)]
    [InlineData("soil_moisture_0_2000_mm", null)]
    [InlineData("soil_water_top_one_meter", null)]
    [InlineData("soil_top_two_meters", null)]
    [InlineData("tws_ml", null)]
    public void OfColumn_HasTheSizeOfItsUnit_OrNoKnownUnit(string name, double? size)
    {
        var unit = UnitNames.OfColumn(name);
        Assert.Equal(size is not null, unit.IsKnown());
        Assert.Equal(1, unit.Size / (size ?? 1), 1e-8);
    }

    [Theory]
    [InlineData("soil_cm", "", 1e-3, 1)]
    [InlineData("soil_cm", "lakes", 1e-2, 0)]
    [InlineData("soil_cm", "snow_mm", 1e-2, 0)]
    [InlineData("soil (furlongs)", "", 1e-3, 0)]
    public void GivenUnit_CorrectsAName_OnlyWhereNoOtherColumnNeedsIt(string name, string other, double size, int warnings)
    {
        List<ValueColumn> columns =
            [.. new[] { name, other }.Where(one => one != "").Select(one => new ValueColumn(one, UnitNames.OfColumn(one)))];
        List<string> said = [];
        Assert.Equal(
            (size, warnings),
            (GivenUnit.For(columns, UnitNames.OfSymbol("mm"), warning => said.Add($"{warning}"))(columns[0]).Size, said.Count));
    }

    [Theory]
    [InlineData("well_id", "W-1", "W-2")]
    [InlineData("Messstelle", "Nord", "Süd")]
    [InlineData("well_no", "101", "102")]
    [InlineData("pozo", "1", "2")]
    [InlineData("site_cd", "A1", "B2")]
    [InlineData("lat", "36.1", "36.7")]
    public void Series_OfTwoWellsInTurn_IsRefusedUnderAnyLabel(string key, string first, string second)
    {
        var table = Read(
            $"{key},date,level_m", 24, k => $"{(k < 12 ? first : second)},{Month(k):yyyy-MM-dd},{(k < 12 ? 12 : 48) + Math.Sin(k)}");
        var level = table.Find("level")!;
        Assert.Contains($"each {key} ({first}, {second})", Assert.Throws<BadInputException>(() => table.Series(level)).Message);
        Assert.Equal(48 + Math.Sin(12), table.Where(0, second)!.Series(level).Values[0]);
    }

    [Theory]
    [InlineData("well")]
    [InlineData("Pozo")]
    public void Where_ALabelOnlyHeadsItsBlock_TakesTheWholeBlock(string key)
    {
        var table = Read(
            $"{key},date,level_m", 24, k => $"{(k % 12 == 0 ? $"W{k}" : "")},{Month(k):yyyy-MM-dd},{(k < 12 ? 12 : 48) + Math.Sin(k)}");
        Assert.Throws<BadInputException>(() => table.Series(table.Columns[0]));
        Assert.Equal(Enumerable.Range(12, 12).Select(k => 48 + Math.Sin(k)), table.Where(0, "W12")!.Series(table.Columns[0]).Values);
    }

    [Theory]
    [InlineData("well_id", "W", 24)]
    [InlineData("well_id", "10", 24)]
    [InlineData("well", "10", 2)]
    public void Series_OfWellsWithLikeLevels_IsRefusedByTheColumnsName(string key, string prefix, int wells)
    {
        var table = Read($"{key},date,level_m", 24, k => $"{prefix}{k % wells},{Month(k):yyyy-MM-dd},{Math.Sin(k)}");
        Assert.Contains($"each {key}", Assert.Throws<BadInputException>(() => table.Series(table.Find("level")!)).Message);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(9)]
    public void Read_YearsInTwelfths_AreTheMonthsThatBeginThen(int decimals) =>
        AssertMonths(k => $"{Math.Round(2005 + k / 12.0, decimals)}");

    [Theory]
    [InlineData("00:00")]
    [InlineData("12:00")]
    [InlineData("23:59")]
    public void Read_MonthEnds_AreTheirMonths(string clock) => AssertMonths(k => $"{Month(k + 1).AddDays(-1):yyyy-MM-dd} {clock}");

    [Fact]
    public void Read_LondonsMidnightsInUtc_AreTheMonthsThatBeginThen() =>
        AssertMonths(k => $"{Month(k).AddHours(Month(k).Month is >= 4 and <= 10 ? -1 : 0):s}Z");

    [Theory]
    [InlineData("quality_code", false)]
    [InlineData("Güte", true)]
    public void Series_OfOneRecordWithFlags_StaysWhole(string key, bool warns)
    {
        var table = Read($"{key},date,level_m", 24, k => $"{(k < 12 ? "A" : "P")},{Month(k):yyyy-MM-dd},{Math.Sin(k)}");
        Assert.Equal((24, warns), (table.Series(table.Columns[0]).Spans.Count, table.Columns[0].Warning is not null));
    }

    [Theory]
    [InlineData("yyyy.MM")]
    [InlineData("yyyy.M")]
    [InlineData("yyyy_MM_dd")]
    [InlineData("yyyy'M'MM")]
    [InlineData("M/d/yy")]
    [InlineData("dd/MM/yyyy")]
    [InlineData("yyyyMMdd HHmm")]
    [InlineData("'\"'MMM d, yyyy'\"'")]
    [InlineData("yyyy-MM-dd 00:30")]
    public void Read_MonthlyDates_AreTheirMonths(string format)
    {
        var table = Read("when,v", 14, k => $"{Month(k).ToString(format, System.Globalization.CultureInfo.InvariantCulture)},\"1,300.5\"");
        var series = table.Series(table.Columns[0]);
        Assert.Equal(Enumerable.Range(0, 14).Select(k => (Month(k), Month(k + 1))), series.Spans.Select(span => (span.Start, span.End)));
        Assert.All(series.Values, value => Assert.Equal(1300.5, value));
    }

    [Theory]
    [InlineData("2005-12-31T23:59:60Z", "2006-01-01T00:00:00")]
    [InlineData("31.12.2005 24:00", "2006-01-01T00:00:00")]
    [InlineData("2005-03-01 10:00:00.000000000+02", "2005-03-01T08:00:00")]
    [InlineData("2005-03-01 10:00 UTC", "2005-03-01T10:00:00")]
    [InlineData("13-Sept-05 1:05 pm", "2005-09-13T13:05:00")]
    [InlineData("2005030112", "2005-03-01T12:00:00")]
    [InlineData("2005032", "2005-02-01T00:00:00")]
    [InlineData("2005.5", "2005-07-02T12:00:00")]
    public void Read_OneTime_IsItsInstant(string text, string utc) =>
        Assert.Equal(utc, $"{DateSpellings.Read(text, DateOrder.Dmy)?.Time:s}");

    [Theory]
    [InlineData("time,v\n2005.04,1\n2006.04,2\n", "could be decimal years")]
    [InlineData("date,v\n2005-03-13,3.5 cm\n", "line 2: v is '3.5 cm'")]
    [InlineData("water_year,month,v\n2005,10,1\n2005,11,2\n2005,12,3\n", "water years")]
    [InlineData("date,v\n2004-12-31T23:00:00Z,1\n2005-01-31T23:00:00Z,2\n", "local midnight")]
    [InlineData("date,v\n2004-12-31 18:30:00+00:00,1\n2005-01-31 18:30:00+00:00,2\n", "local midnight")]
    [InlineData("META 60 2008.3\n0 0 0 0\n1 0 0 0\n1 1 0 0\n2 0 1e-11 0\n2 1 1e-11 0\n2 2 1e-11 0\n", "DDK")]
    public void Info_WhatIsUnclear_IsRefused(string text, string cause) => Tool.Run("info", Save("a", text)).AssertRefused(cause);

    [Theory]
    [InlineData("72019", "")]
    [InlineData("99999", "#  1  99999  00003  Depth to something, feet below land surface (Mean)\n")]
    public void Read_UsgsLevel_IsInFeet(string code, string comment) => Assert.Equal(
        0.3048,
        GaugeFiles.Read(new(Save("a", $"{comment}agency_cd\tsite_no\tdatetime\t1_{code}_00003\nUSGS\t7\t2005-03-13\t5\n")))
            .Columns[0].Unit.Size);

    [Fact]
    public void Read_AColumnOfUnits_GivesTheValuesTheirUnit() =>
        Assert.Equal(AcreFoot, Read("date,VALUE,UNITS", 3, k => $"{Month(k):yyyy-MM-dd},{k},AF").Columns[0].Unit.Size, 0.01);

    [Theory]
    [InlineData("Tromsø")]
    [InlineData("Paraná")]
    [InlineData("Þjórsá")]
    [InlineData("5\" pipe")]
    public void Read_Names_StayAsWritten(string name) => Assert.All(
        new[] { Encoding.UTF8, Encoding.Latin1 },
        encoding => Assert.Equal(
            [name, "other"],
            GaugeFiles.Read(new(Save("a", encoding.GetBytes($"date,station,v\n2005-01-01,{name},1\n2005-01-02,other,2\n")))).Labels(0)));

    [Fact]
    public void Read_PastTheLimitOfUnpacking_IsRefusedBeforeItsRows()
    {
        using (var packed = new GZipStream(File.Create(PathOf("a.gz")), CompressionLevel.SmallestSize))
        {
            packed.Write("date,v\n2005-01-01,1\nno date,2\n"u8);
            packed.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("2005-01-01,1\n", 5_000_000))));
        }

        Tool.Run("info", PathOf("a.gz")).AssertRefused("unpacks to more");
    }

    [Fact]
    public void Info_WithAMissingFileAndABrokenArchive_DescribesTheRest()
    {
        var run = Tool.Run("info", PathOf("absent"), Save("b.zip", "PK\u0003\u0004 cut"), Save("c", "date,v\n2005-03-13,1\n"));
        Assert.Contains("dated-table", run.Output);
        Assert.All(["absent: there is no such file", "b.zip: the file is cut off"], part => Assert.Contains(part, run.Errors));
    }

    [Fact]
    public void Detect_AgainForOneFile_DoesNotOpenIt()
    {
        var file = new InputFile(Save("a", SampleFile.All["tn-14"].Text));
        FormatDetection.Detect(file);
        File.Delete(file.Path);
        Assert.Equal(FileFormat.Note14, FormatDetection.Detect(file));
    }

    private static DateTime Month(int k) => new DateTime(2005, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMonths(k);

    private void AssertMonths(Func<int, string> time)
    {
        var table = Read("time,v", 14, k => $"{time(k)},{k}");
        Assert.Equal(
            Enumerable.Range(0, 14).Select(k => (Month(k), Month(k + 1))),
            table.Series(table.Columns[0]).Spans.Select(span => (span.Start, span.End)));
    }

    private SeriesTable Read(string header, int count, Func<int, string> row) =>
        GaugeFiles.Read(new(Save("a", $"{header}\n{string.Join('\n', Enumerable.Range(0, count).Select(row))}\n")));
}

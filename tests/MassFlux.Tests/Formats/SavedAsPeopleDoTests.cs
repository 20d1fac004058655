using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

/// <summary>Every text input, saved again in the ways of other programs and countries, gives the numbers of the clean file.</summary>
public class SavedAsPeopleDoTests : TemporaryFolder
{
    private const string IsoDate = @"(\d{4})-(\d\d)-(\d\d)(?:T([\d:]+)Z?)?";

    public static TheoryData<string> Texts => SampleFile.Names(SampleKind.Table, SampleKind.Words, SampleKind.Markup);

    public static TheoryData<string> Tables => SampleFile.Names(SampleKind.Table);

    public static TheoryData<string> Rows => SampleFile.Names(SampleKind.Table, SampleKind.Words);

    [Theory]
    [MemberData(nameof(Texts))]
    public void Read_InAnyEncodingAndWithAnyLineEnds_IsTheSame(string name)
    {
        Encoding[] encodings =
            [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), Encoding.Latin1];
        foreach (var (encoding, end) in encodings.Zip(["\r\n", "\r", "\n\n", " \r\n", "\r\r\n"]))
        {
            AssertSame(name, text => text.Replace("\n", end), encoding);
        }

        AssertSame(name, text => text.TrimEnd('\n'));
    }

    [Theory]
    [MemberData(nameof(Rows))]
    public void Read_FromASpreadsheet_IsTheSame(string name)
    {
        string apart = SampleFile.All[name].Kind == SampleKind.Table ? "," : name == "grdc" ? "; *" : @"(?<=\S)[ \t]+";
        string Separated(string text, string separator) => Regex.Replace(text, apart, separator);
        AssertSame(name, text => Separated(text, "\t"));
        AssertSame(name, text => Regex.Replace(Separated(text, ";"), @"(?<=\d)\.(?=\d)", ","));
        AssertSame(name, text => Separated(text, ";").Replace("\n", ";;\n;;;;\n"));
        AssertSame(name, text => $"Données, as of 2021\n\n{text}");
        AssertSame(name, text => text.ToUpperInvariant());
        AssertSame(name, text => text.ToLowerInvariant());
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void Read_WithOtherColumns_IsTheSame(string name)
    {
        static string ByLine(string text, Func<string[], int, IEnumerable<string>> change) =>
            string.Concat(text.TrimEnd().Split('\n').Select((line, i) => string.Join(',', change(line.Split(','), i)) + "\n"));
        AssertSame(name, text => ByLine(text, (cells, _) => cells.Reverse()), inAnyOrder: true);
        AssertSame(name, text => ByLine(text, (cells, i) => [i == 0 ? "remark" : "\"wet, \"\"cold\"\"\nand dark\"", .. cells]));
        AssertSame(name, text => ByLine(text, (cells, _) => cells.Select(cell => $" \"{cell}\" ")));
        AssertSame(name, text => ByLine(text, (cells, i) => cells.Select(cell => i == 0 ? cell.Replace('_', ' ') : cell)));

        // A spreadsheet with a note beside its first row, in a column that has no name.
        AssertSame(name, text => ByLine(text, (cells, i) => [.. cells, "", i == 1 ? "checked" : ""]));

        // As write.table of R does.
        AssertSame(name, text => ByLine(text, (cells, i) => i == 0 ? cells : [$"\"{i}\"", .. cells]).Replace(',', ' '));
    }

    [Theory]
    [InlineData("$3.$2.$1 $4")]
    [InlineData("$3/$2/$1 $4")]
    [InlineData("$2/$3/$1 $4")]
    [InlineData("$1/$2/$3 $4")]
    [InlineData("$3-$2-$1 $4")]
    public void Read_WithOtherDates_IsTheSame(string spelling) => Assert.All(
        ["tracks.csv", "weather.csv", "gauge.csv", "canada.csv", "series-1.csv"],
        name => AssertSame(name, text => Regex.Replace(text, IsoDate, spelling)));

    [Theory]
    [InlineData("stations.csv")]
    [InlineData("weather.csv")]
    public void Read_WithLongitudesTo360AndUnits_IsTheSame(string name)
    {
        AssertSame(name, text => Regex.Replace(text, @"-(\d+\.\d+)(?=,\d+\.\d+)", west =>
            (360 + double.Parse(west.Value, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture)));
        AssertSame(name, text => text.Replace("lon,lat", "Longitude (°E),Latitude [deg]").Replace("temperature_c", "Temperature (°C)"));
    }

    [Fact]
    public void Read_WithARowOfUnits_PassesOverOnlyThoseThatFit()
    {
        static string WithUnits(string text, string unit) => text.Insert(text.IndexOf('\n') + 1, $"UTC,m,m,m,m,m,m,{unit}\n");
        AssertSame("tracks.csv", text => WithUnits(text, "m²/s²"));
        Tool.Run("info", Save("t", WithUnits(SampleFile.All["tracks.csv"].Text, "cm2/s2"))).AssertRefused("line 2");
    }

    /// <summary>The command runs with the invariant culture, but a program that uses the libraries need not.</summary>
    [Theory]
    [MemberData(nameof(Texts))]
    public void Read_InAnotherLocale_IsTheSame(string name)
    {
        var sample = SampleFile.All[name];
        string path = sample.SaveIn(Folder, sample.Bytes);
        double[] expected = [.. sample.Read(path)];
        CultureInfo.CurrentCulture = Samples.ForeignCulture;
        Assert.Equal(expected, sample.Read(path));
    }

    [Theory]
    [InlineData("dmy", "2005-04-03")]
    [InlineData("mdy", "2005-03-04")]
    public void Run_WithAnAmbiguousDate_NamesTheFlagThatSettlesIt(string order, string day)
    {
        string tracks = Save("t", "time,xa,ya,za,xb,yb,zb,potential_difference\n03/04/2005 10:00:00,6800000,0,0,6796000,220000,0,0.01\n");
        string[] normals = ["normals", tracks, "--harmonics", "2", "--sigma-obs", "0.001", "-o", PathOf("normals")];
        Tool.Run(normals).AssertRefused("line 2", "'03/04/2005'", "--date-order");
        Assert.StartsWith(day, (string)Tool.Json([.. normals, "--date-order", order])["start"]!);
        Assert.StartsWith(day, (string)Tool.Json("info", tracks, "--date-order", order)[0]!["start"]!);
    }

    [Theory]
    [InlineData("date\tv\n2005-03-13\t1,234\n", 1.234, 1234)]
    [InlineData("date;v\n2005-03-13;1.020\n2005-03-14;980\n", 1020, 1.02)]
    [InlineData("date;v;lat\n2005-03-13;1,234;45.5\n", 1.234, 1234)]
    [InlineData("date;v\n2005-03-13;1,234\n2005-03-14;2,5\n2005-03-15;2.5\n", 1.234, 1234)]
    public void Read_WithAnAmbiguousNumber_NamesTheFlagThatSettlesIt(string text, double withComma, double withPoint)
    {
        double First(DecimalMark? mark) => GaugeFiles.Read(InputPaths.Single(Save("a", text), new(null, mark))).Rows[0].Values[0];
        Assert.Equal([withComma, withPoint], [First(DecimalMark.Comma), First(DecimalMark.Point)]);
        Tool.Run("info", PathOf("a")).AssertRefused("line 2", "--decimal");
        Tool.Json("info", PathOf("a"), "--decimal", "comma");
    }

    [Theory]
    [InlineData("date;v\n2005-03-13;1.234\n2005-03-14;2,5\n", 1234, 2.5)]
    [InlineData("date;v\n01.2005;1,234\n02.2005;-3,125\n", 1.234, -3.125)]
    [InlineData("date;v;lat\n2005-03-13;1,234;45.5\n2005-03-14;2,5;45.5\n", 1.234, 2.5)]
    [InlineData("note,date,v\n#N/A,2005-03-13,1\n# a,2005-03-14,9\n#1,2005-03-15,2\n", 1, 2)]
    [InlineData("time,basin,lwe_cm\n2005-01,a,1\n2005-02,a,-9999\n", 1, double.NaN)]
    public void Read_ValuesThatCouldMislead_AreToldByTheirColumn(string text, double first, double second) =>
        Assert.Equal([first, second], GaugeFiles.Read(new(Save("a", text))).Rows.Select(row => row.Values[0]));

    [Theory]
    [InlineData("01Mar2005", null, 2005)]
    [InlineData("\"Tuesday, March 1, 2005\"", null, 2005)]
    [InlineData("2005-03-01 00:00:00+01:00", null, 2005)]
    [InlineData("05-Mar-01", "ymd", 2005)]
    [InlineData("01-Mar-98", null, 1998)]
    public void Info_OtherDates_AreTheDayThatTheyName(string date, string? order, int year) => Assert.Equal(
        $"{year}-03-01T00:00:00",
        (string)Tool.Json("info", Save("a", $"date,v\n{date},1\n"), "--date-order", order ?? "dmy")[0]!["start"]!);

    [Theory]
    [InlineData("station,lon,lat\n,deg W,deg S\nA,60,3\n", "line 2")]
    [InlineData("station,lon,lat\nA,1,5,3\nB,2,5,4\n", "line 2: the row has 4 cells")]
    [InlineData("station,lon,lat,\nA,1,5,3\nB,2,4\n", "line 2: the row has 4 cells")]
    [InlineData("station,lon,lat,\nA,1,3\nB,2,5,4\n", "line 3: the row has 4 cells")]
    [InlineData("station,lon,lat,\nA,1,3,\nB,2,5,4,\n", "line 3: the row has 5 cells")]
    [InlineData("station,lon,lat,note\nA,1,1,\"5 inch\nB,2,2,6\" pipe\n", "quotation mark")]
    [InlineData("time,xa,ya,za,xb,yb,zb,los_gravity\n2005-03-01,6800000,0,0,6796000,220000,0,-9999\n", "too large")]
    public void Info_WhatWouldBeMisread_IsRefused(string text, string cause) => Tool.Run("info", Save("a", text)).AssertRefused(cause);

    [Fact]
    public void Read_NoteWithTheMissingValuesOfR_IsTheSame() => AssertSame("tn-14", text => text.Replace("NaN", "NA"));

    [Theory]
    [InlineData("parameters.csv", "land-parameters", 1)]
    [InlineData("rivers.csv", "river-network", 2)]
    public void Info_TablesOfTheLandModel_AreKnown(string name, string format, int records)
    {
        var info = Tool.Json("info", Save("a", SampleFile.All[name].Text.Replace("10.5", "1")))[0]!;
        Assert.Equal((format, records), ((string)info["format"]!, (int)info["records"]!));
    }

    private void AssertSame(string name, Func<string, string> change, Encoding? encoding = null, bool inAnyOrder = false)
    {
        var sample = SampleFile.All[name];
        IEnumerable<double> Read(byte[] bytes) =>
            sample.Read(sample.SaveIn(Folder, bytes)).ToList() is var numbers && inAnyOrder ? numbers.Order() : numbers;
        encoding ??= new UTF8Encoding(false);
        Assert.Equal(Read(sample.Bytes), Read([.. encoding.GetPreamble(), .. encoding.GetBytes(change(sample.Text))]));
    }
}

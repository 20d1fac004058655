using System.IO.Compression;
using System.Text;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Formats;

public class GravityFilesTests : TemporaryFolder
{
    private static readonly Epoch April = Samples.Month(2008, 4);
    private static readonly string Text = Samples.Level2(April);

    [Theory]
    [InlineData("plain")]
    [InlineData("gzip")]
    [InlineData("zip")]
    [InlineData("mark")]
    [InlineData("utf16")]
    [InlineData("carriage returns")]
    [InlineData("fortran")]
    [InlineData("rl05")]
    public void ReadField_AnyPackingOrLayout_GivesTheField(string form)
    {
        string path = Save("field.txt", form switch
        {
            "gzip" => Samples.Gzip(Text),
            "zip" => Zip(("folder/a.gz", Samples.Gzip(Text))),
            "mark" => Encoding.UTF8.GetBytes($"\uFEFF{Text}"),
            "utf16" => Encoding.Unicode.GetBytes($"\uFEFF{Text}"),
            "carriage returns" => Encoding.UTF8.GetBytes(Text.Replace('\n', '\r')),
            "fortran" => Encoding.UTF8.GetBytes(Text.Replace("E-", "D-").Replace("-4.84169500000D-04", "-.484169500000D-03")),
            "rl05" => Encoding.Latin1.GetBytes(
                "FIRST GSM-2_2008092-2008121 SHM\nCMMNT Gürr\nEARTH 0.3986004415E+15 0.6378136300E+07\n"
                + "SHM 6 6 1.00 inclusive permanent tide" + Text[Text.IndexOf("\nGRCOF2", StringComparison.Ordinal)..]),
            _ => Encoding.UTF8.GetBytes(Text),
        });
        var field = GravityFiles.ReadField(path);
        Assert.Equal((April, 6, "GSM"), (field.Epoch, field.MaxDegree, field.Product));
        Assert.Equal(Samples.C20, field.Coefficients[2, 0], 1e-18);
        Assert.Equal(-2.515e-7, field.Coefficients[5, 3, isSine: true], 1e-20);
        Assert.Equal(3e-12, field.Sigmas[5, 3, isSine: true], 1e-24);
    }

    [Theory]
    [InlineData("tide_system tide_free", "-4.84165300000E-04")]
    [InlineData("", "-4.84165300000E-04")]
    public void ReadField_TideFreeWithAnotherRadius_IsConverted(string keyword, string c20)
    {
        string text = Samples.Icgem("X", keyword).Replace("6378136.3", "6378136.46").Replace("-4.84169500000E-04", c20);
        var field = GravityFiles.ReadField(Save("a", text)).Coefficients;
        Assert.Equal(-4.841653e-4 * (1 + 2 * 0.16 / 6378136.3) - 4.1736e-9, field[2, 0], 1e-17);
        Plain.AssertClose(6e-7 * (1 + 6 * 0.16 / 6378136.3), field[6, 0], 1e-12);
    }

    [Theory]
    [InlineData("ITSG-Grace2018_n60_2008-04", "", "2008-04-01/2008-04-30")]
    [InlineData("ITSG-Grace2018_Kalman_n40_2008-04-15", "", "2008-04-15/2008-04-15")]
    [InlineData("GSM-2_2004361-2005001_0007", "", "2004-12-26/2005-01-01")]
    [InlineData("X", "time_period_of_data 20041219 - 20041225 (mid: 20041222)", "2004-12-19/2004-12-25")]
    [InlineData("EIGEN-6C4", "", null)]
    public void ReadField_Icgem_FindsTheSpanWhereCentresPutIt(string name, string keyword, string? span) =>
        Assert.Equal(span, GravityFiles.ReadField(Save("a", Samples.Icgem(name, keyword))).Epoch?.ToString());

    [Theory]
    [InlineData("", "20050101", "", "")]
    [InlineData("format icgem2.0", "20050101.0000 20100101.0000", "20050101.0000 20100101.0000", "20050101.0000 20100101.0000")]
    public void At_TimeVariableModel_AddsItsTerms(string format, string offset, string trend, string wave)
    {
        string rows =
            $"gfct 3 1 1e-6 0 0 0 {offset}\ntrnd 3 1 4e-9 0 0 0 {trend}\nacos 3 1 7e-9 0 0 0 {wave} 1.0\nasin 3 1 2e-9 0 0 0 {wave} 1.0\n";
        var lines = Samples.Icgem("X", format).Split('\n').Where(line => !line.StartsWith("gfc    3    1", StringComparison.Ordinal));
        var model = GravityFiles.ReadField(Save("a", string.Join('\n', lines) + rows));
        Assert.Equal(1e-6 + 4e-9 * 2.25 + 2e-9, model.At(Samples.Day(2005).AddDays(2.25 * 365.25))[3, 1], 1e-18);
        if (format.Length > 0)
        {
            Assert.Contains("2012-01-01", Assert.Throws<BadInputException>(() => model.At(Samples.Day(2012))).Message);
        }
    }

    [Theory]
    [InlineData("l h k l\n1 -0.29 0 0.1\n2 -0.99 -0.30 0.02\n8 -1.29 -0.075 0.03\n")]
    [InlineData("n,h,l,k\n2,-0.99,0.02,-0.30\n8,-1.29,0.03,-0.075\ninf,-6,0,0\n")]
    [InlineData("n;h;l;k\n2;-0,99;0,02;-0,30\n8;-1,29;0,03;-0,075\n")]
    public void ReadLoveNumbers_EitherOrderOfColumns_InterpolatesInLogDegree(string table)
    {
        var love = GravityFiles.ReadLoveNumbers(Save("a", table));
        Assert.Equal(-1.14, love.H(4), 1e-12);
        Assert.Equal(-0.15, love.K(4), 1e-12);
        Assert.Equal(0.021, love.K(1));
    }

    [Fact]
    public void ReadTechnicalNote_Note11_GivesC20AndItsSigma()
    {
        var note = GravityFiles.ReadTechnicalNote(Save("a", "PRODUCT:\n54557.0 2008.2486 -0.4841694E-03 0.5 0.35 54587.0 2008.3306\n"));
        var row = Assert.Single(note.Values);
        Assert.Equal(("TN-11", April, -0.4841694e-3), (note.Name, row.Epoch, row.Value));
        Assert.Equal(3.5e-11, row.Sigma, 1e-22);
    }

    [Fact]
    public void ReadFields_FolderPatternAndArchive_FindEveryFile()
    {
        Save("a/2008/x1", Text);
        Save("a/.DS_Store", "junk");
        Save("b/x1.gz", Samples.Gzip(Text));
        Save("b/readme", "not a field");
        Save("c.zip", Zip(("1", Samples.Gzip(Text)), ("2", Encoding.UTF8.GetBytes(Text))));
        Assert.Equal(4, GravityFiles.ReadFields(PathOf("a"), PathOf("?/x*.gz"), PathOf("c.zip")).Count);
    }

    /// <summary>Wherever a download stops, the reader must refuse it or have the whole field.</summary>
    [Fact]
    public void ReadField_CutAtAnyByte_IsRefusedOrWhole()
    {
        foreach (byte[] whole in new[] { Encoding.UTF8.GetBytes(Text), Encoding.UTF8.GetBytes(Samples.Icgem("X")), Samples.Gzip(Text) })
        {
            double[] Numbers(int length)
            {
                var field = GravityFiles.ReadField(Save("a", whole[..length]));
                return [.. field.Coefficients.Values, .. field.Sigmas.Values];
            }

            for (int length = 0; length < whole.Length; length += length < whole.Length - 120 ? 13 : 1)
            {
                var error = Record.Exception(() => Assert.Equal(Numbers(whole.Length), Numbers(length)));
                Assert.True(error is null or BadInputException, $"Cut at {length} of {whole.Length}: {error}");
            }
        }
    }

    [Fact]
    public void ReadField_RealFieldsOfOneYear_AgreeAcrossLayoutsAndTideSystems()
    {
        var fields = GravityFiles.ReadFields(Outside.Data("level2/samples/*2_2004*"), Outside.Data("level2/samples/GSM-2_2005*"));
        Assert.Equal(5, fields.Count);
        Assert.All(fields, field => Assert.Equal(-4.841693e-4, field.Coefficients[2, 0], 6e-10));
        Assert.All(fields, field => Assert.Equal(-1.40029e-6, field.Coefficients[2, 2, isSine: true], 3e-10));
    }

    [Fact]
    public void ReadGiaRates_BothPublishedLayouts_Agree()
    {
        var plain = GravityFiles.ReadGiaRates(Outside.Data("corrections/GIA.ICE-6G_D*")).PerYear;
        var gravis = GravityFiles.ReadGiaRates(Outside.Data("corrections/GRAVIS*")).PerYear;
        Assert.Equal(256, plain.MaxDegree);
        Assert.All(plain.Values.Zip(gravis.Values), pair => Plain.AssertClose(pair.First, pair.Second, 1e-5));
    }

    [Theory]
    [InlineData("2.0e-10", "2.2", "line 4")]
    [InlineData("-4.8416962E-04", "0.0", "line 5")]
    [InlineData("9.5717000E-07", "-999.0", "line 6")]
    public void ReadTechnicalNote_MillimetresOrAFillValue_IsRefused(string good, string bad, string line)
    {
        string text = Samples.Note14().Contains(good) ? Samples.Note14() : Samples.Note13([April]);
        string path = Save("a", text.Replace(good, bad));
        Assert.Contains(line, Assert.Throws<BadInputException>(() => GravityFiles.ReadTechnicalNote(path)).Message);
    }

    private static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}

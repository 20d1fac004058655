using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;

namespace MassFlux.Tests.Support;

/// <summary>A folder to download into, and the archive's files. Every run has a mirror on the loopback address as its source.</summary>
public abstract class DownloadFolder : TemporaryFolder
{
    protected const string July = "grace/Level-2/CSR/RL06/GSM-2_2016183-2016213_GRAC_UTCSR_BB01_0600.gz";
    protected const string August = "grace/Level-2/CSR/RL06/GSM-2_2016214-2016244_GRAC_UTCSR_BB01_0600.gz";
    protected const string FollowOn = "grace-fo/Level-2/CSR/RL06.3/GSM-2_2019001-2019031_GRFO_UTCSR_BB01_0603.gz";
    protected const string Gad = "grace/Level-2/CSR/RL06/GAD-2_2016183-2016213_GRAC_UTCSR_BC01_0600.gz";
    protected const string Note13 = $"{Mirror.Notes}/TN-13_GEOC_CSR_RL0603.txt", Note14 = $"{Mirror.Notes}/TN-14_C30_C20_SLR_GSFC.txt";
    protected const string Gia = $"{Mirror.Gia}/GRAVIS-2B_COSTG_0200_GIA_ICE-6G_D_VM5a_0001.gz";

    protected const string Itsg = "ITSG/GRACE/ITSG-Grace2018/monthly/monthly_n96/ITSG-Grace2018_n96_2016-07.gfc";
    protected const string LaterItsg = "ITSG/GRACE/ITSG-Grace_operational/monthly/monthly_n96/ITSG-Grace_operational_n96_2019-01.gfc";

    protected static readonly string[] Usual = [July, August, FollowOn, Gad, Note13, Note14, Gia];
    protected static readonly string[] OfJpl = [AsJpl(July), AsJpl(FollowOn), AsJpl(Note13)];

    protected static byte[] Field(int year, int month, string product = "GSM") =>
        Samples.Gzip(Samples.Level2(Samples.Month(year, month), product: product));

    protected static string AsJpl(string path) => path.Replace("UTCSR", "JPLEM").Replace("CSR", "JPL");

    protected static string InRelease7(string path) => Regex.Replace(path, @"(?<=RL|_)06(?=\d\d\.|/|\.3)", "07");

    private protected static Mirror WithThreeCentres()
    {
        var mirror = Filled();
        foreach (string path in (string[])[July, FollowOn, Note13, Gad])
        {
            mirror.Files[AsJpl(path)] = mirror.Files[path];
        }

        foreach (string path in (string[])[Itsg, LaterItsg])
        {
            mirror.Files[path] = Encoding.UTF8.GetBytes(Samples.Icgem(Path.GetFileNameWithoutExtension(path)));
        }

        return mirror;
    }

    private protected static Mirror Filled(IndexStyle style = IndexStyle.Apache) => new(style)
    {
        Files =
        {
            [July] = Field(2016, 7),
            [July.Replace("BB01", "BA01")] = Field(2016, 7),
            [July + ".md5"] = [1],
            [July.Replace("RL06", "RL05")] = [1],
            [August] = Field(2016, 8),
            [FollowOn] = Field(2019, 1),
            [FollowOn.Replace("RL06.3", "RL06.1").Replace("0603", "0601")] = [1],
            [Gad] = Field(2016, 7, "GAD"),
            [Note13] = Encoding.UTF8.GetBytes(Samples.Note13([Samples.Month(2016, 7)])),
            [Note13.Replace("0603", "0601")] = [1],
            [Note13.Replace("CSR", "JPL")] = [1],
            [Note14] = Encoding.UTF8.GetBytes(Samples.Note14()),
            [Gia] = Samples.Gzip(Samples.Gia()),
        },
    };

    private protected Tool Download(Mirror mirror, params string[] more) =>
        Tool.Run(["download", .. more, "-o", PathOf("grace"), "--source", mirror.Address]);

    /// <summary>As the other commands see the folder.</summary>
    private protected void AssertHolds(Mirror mirror, params string[] paths) => Assert.Equal(
        paths.ToDictionary(path => Path.GetFileName(path), path => mirror.Files[path]),
        InputPaths.OnDisk(PathOf("grace")).ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes));
}

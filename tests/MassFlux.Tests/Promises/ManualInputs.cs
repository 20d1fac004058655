using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using static System.FormattableString;

namespace MassFlux.Tests.Promises;

/// <summary>Small simulated or invented files under the names that the released manual uses, and a mirror for its downloads.</summary>
public sealed class ManualInputs : TemporaryFolder, IAsyncLifetime
{
    /// <summary>Whole years that meet every period which the manual names, with no gap too long for kalman.</summary>
    private static readonly Epoch[] Months =
        [.. from year in (int[])[2005, 2010, 2014, 2018, 2022] from month in Enumerable.Range(1, 12) select Samples.Month(year, month)];

    private static readonly (string Folder, string InNames)[] Centres = [("CSR", "UTCSR"), ("GFZ", "GFZOP"), ("JPL", "JPLEM")];

    private readonly Mirror mirror = new();

    public string MirrorAddress => mirror.Address;

    public ValueTask InitializeAsync()
    {
        SaveFields();
        SaveTracks();
        SaveLevel1B();
        SaveStores();
        SaveLand();
        return ValueTask.CompletedTask;
    }

    public ValueTask DisposeAsync()
    {
        mirror.Dispose();
        Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>
    /// Copies each file or folder that one of the words begins with, unless the target folder has one of that name. Where pages mean
    /// different things by one name, each has its own in a folder that is named after the page.
    /// </summary>
    public void CopyTo(string folder, string page, IEnumerable<string> words)
    {
        foreach (string name in words.Select(word => word.Split('/', ':')[0]).Where(name => !Path.Exists(Path.Combine(folder, name))))
        {
            if (Array.Find([PathOf($"{page}/{name}"), PathOf(name)], Path.Exists) is { } source)
            {
                Copy(source, Path.Combine(folder, name));
            }
        }
    }

    private static void Copy(string source, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        if (File.Exists(source))
        {
            File.Copy(source, target);
            return;
        }

        Array.ForEach(Directory.GetFileSystemEntries(source), entry => Copy(entry, Path.Combine(target, Path.GetFileName(entry))));
    }

    private static string Rows(string header, IEnumerable<FormattableString> rows) =>
        $"{header}\n{string.Concat(rows.Select(row => Invariant(row) + "\n"))}";

    private static double[][] Ring(double west, double south) =>
        [[west, south], [west, south + 0.5], [west + 0.5, south + 0.5], [west + 0.5, south], [west, south]];

    /// <summary>One square polygon, as in ESRI's description of 1998. Lengths count words of two bytes, and are big-endian.</summary>
    private static byte[] Shapefile(double west, double south)
    {
        static IEnumerable<byte> Big(params int[] numbers) => numbers.SelectMany(n => Enumerable.Reverse(BitConverter.GetBytes(n)));
        static IEnumerable<byte> Little(params int[] numbers) => numbers.SelectMany(BitConverter.GetBytes);
        static IEnumerable<byte> Doubles(params double[] numbers) => numbers.SelectMany(BitConverter.GetBytes);
        const int Polygon = 5;
        var box = Doubles(west, south, west + 0.5, south + 0.5);
        byte[] record = [.. Little(Polygon), .. box, .. Little(1, 5, 0), .. Ring(west, south).SelectMany(Doubles)];
        return
        [
            .. Big(9994, 0, 0, 0, 0, 0, 54 + record.Length / 2), .. Little(1000, Polygon), .. box, .. Doubles(0, 0, 0, 0),
            .. Big(1, record.Length / 2), .. record,
        ];
    }

    /// <summary>The words of the command line that begin with @ are paths in the folder.</summary>
    private void Run(string line) => Tool.Json([.. line.Split(' ').Select(word => word.StartsWith('@') ? PathOf(word[1..]) : word)]);

    private void SaveFields()
    {
        foreach (var (k, (month, centre)) in Months.SelectMany(month => Centres.Select(centre => (month, centre))).Index())
        {
            var (archive, mission) = month.Start.Year < 2018 ? ("grace", "GRAC") : ("grace-fo", "GRFO");
            var last = month.End.AddDays(-1);
            string folder = $"{archive}/Level-2/{centre.Folder}/RL06";
            string name = Invariant($"{last.Year}{month.Start.DayOfYear:000}-{last.Year}{last.DayOfYear:000}_{mission}_{centre.InNames}");
            mirror.Files[$"{folder}/GSM-2_{name}_BB01_0600.gz"] = Samples.Gzip(Samples.Level2(month, degree: 4, seed: k));

            // GAD lacks the Earth's own mass and flattening.
            string gad = Samples.Level2(month, degree: 4, product: "GAD").Replace("1.00000000000E+00", "1.00000000000E-10");
            mirror.Files[$"{folder}/GAD-2_{name}_BC01_0600.gz"] = Samples.Gzip(gad.Replace("E-04", "E-11"));
            mirror.Files[$"{Mirror.Notes}/TN-13_GEOC_{centre.Folder}_RL06.txt"] = Encoding.UTF8.GetBytes(Samples.Note13(Months));
        }

        mirror.Files[$"{Mirror.Notes}/TN-14_C30_C20_SLR_GSFC.txt"] = Encoding.UTF8.GetBytes(Rows(
            "Laser ranging, for tests\nProduct:",
            from month in Months
            let day = 52275 + Epoch.DaysSinceOrigin(month.Start)
            select (FormattableString)$"{day} 0 {Samples.C20} 0 0.2 NaN NaN NaN {day + month.Days} 0"));
        mirror.Files[$"{Mirror.Gia}/GRAVIS-2B_COSTG_0200_GIA_ICE-6G_D_VM5a_0001.gz"] = Samples.Gzip(Samples.Gia());

        Run($"download -o @grace --source {mirror.Address}");
        Run($"download gad --centre csr -o @gad --source {mirror.Address}");
        Run("mascons @grace --tiles equal-area:30 --grid 10 -o @grace.nc");
        Copy(PathOf("grace"), PathOf("csr"));
        MadeFields.Save(MadeFields.Of(2012, months: 3, maxDegree: 4).Fields, PathOf("loop/fields"));
    }

    private void SaveTracks()
    {
        const string Small = "--step 120 --tiles latlon:30 --grid 30 --max-degree 4";
        Run($"simulate --days 3 {Small} -o @made");
        Copy(PathOf("made/tracks"), PathOf("tracks"));
        Run("normals @tracks --harmonics 4 -o @normals");
        Copy(PathOf("normals"), PathOf("normals-197x60"));
        Copy(PathOf("normals"), PathOf("files/45-days"));

        // The 21 coefficients of degrees 2 to 4 keep half of their size from day to day, and change by 1e-11.
        var whitened = Matrix.Of(21, 42, (i, j) => j == i ? -0.5e11 : j == i + 21 ? 1e11 : 0);
        OutputFile.Write(PathOf("groops-model.dat"), stream => GroopsMatrix.Write(stream, whitened));
        Copy(PathOf("groops-model.dat"), PathOf("files/order-1.dat"));
    }

    private void SaveLevel1B()
    {
        Run("simulate --level1b --from 2014-01-01 --days 1 --tiles latlon:30 --max-degree 4 -o @flown");
        string models = PathOf("flown/level1b/background");
        Copy($"{models}/gravity.gfc", PathOf("GGM05C.gfc"));
        Copy($"{models}/earth-orientation.txt", PathOf("finals2000A.all"));
        Copy($"{models}/ocean-tides.txt", PathOf("fes2004_Cnm-Snm.dat"));
        Copy(PathOf("flown/level1b/GNV1B_2014-01-01_A_00.dat"), PathOf("GRACE-C.orb"));

        using var bundle = new MemoryStream();
        using (var tar = new TarWriter(new GZipStream(bundle, CompressionLevel.Fastest)))
        {
            foreach (string file in Directory.GetFiles(PathOf("flown/level1b")))
            {
                tar.WriteEntry(file, Path.GetFileName(file));
            }
        }

        mirror.Files["grace/Level-1B/JPL/INSTRUMENT/RL02/2014/grace_1B_2014-01-01_02.tar.gz"] = bundle.ToArray();
        foreach (string day in (string[])["2014-01-01", "2014-01-02"])
        {
            mirror.Files[$"grace/Level-1B/GFZ/AOD/RL06/2014/AOD1B_{day}_X_06.asc.gz"] =
                Samples.Gzip(File.ReadAllText($"{models}/AOD1B_{day}_X_00.asc"));
        }
    }

    private void SaveStores()
    {
        void SaveMaps(string name, Epoch[] epochs, int seed)
        {
            var random = new RandomStream(1).Branch(seed).Normal(epochs.Length, 3);
            var maps = KnownWater.On(Grid.Global(30), epochs, (k, longitude, latitude) =>
                random[k, 0] * double.SinPi(longitude / 180) + random[k, 1] * latitude / 90 + random[k, 2] * double.CosPi(longitude / 90));
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            ResultFiles.Write(maps, PathOf(name), gridStep: 30);
        }

        SaveMaps("gldas/water.nc", [.. Level2Simulation.Months(Samples.Day(2005), 18 * 12)], seed: 1);
        SaveMaps("hydrology/water.nc", KnownWater.Days(30), seed: 2);
        SaveMaps("ocean/water.nc", KnownWater.Days(30), seed: 3);
        SaveMaps("daily.nc", KnownWater.Days(130), seed: 4);

        Save("california.geojson", JsonSerializer.Serialize(new { type = "Polygon", coordinates = new[] { Ring(-121, 36) } }));
        Save("california.csv", Rows(
            "time,snow water equivalent,soil moisture,reservoirs",
            Months.Select((month, k) => (FormattableString)$"{month.Start:yyyy-MM},{k % 12},{k % 5},{k % 7}")));
        Save("reservoirs.csv", Rows("time,storage_km3", Months.Select((month, k) => (FormattableString)$"{month.Start:yyyy-MM},{k % 12}")));
        Save("docs/series.md/stations.csv", "station,lon,lat\nabcd,20,5\nefgh,-60,-5\n");
    }

    private void SaveLand()
    {
        Save("Mackenzie.shp", Shapefile(-119, 58));
        Save("Athabasca.shp", Shapefile(-118, 58));
        Save("okavango.shp", Shapefile(21.5, -18.5));

        var days = Enumerable.Range(0, 3660).Select(k => (Date: Samples.Day(2002).AddDays(k), Season: double.CosPi(k / 182.6))).ToList();
        string Weather(double mean, double swing) => Rows(
            "date,precipitation_mm,temperature_c",
            days.Select(day => (FormattableString)$"{day.Date:yyyy-MM-dd},{day.Date.Day % 3 * 3},{mean + swing * day.Season:F1}"));
        Save("docs/assimilate.md/stations.csv", Weather(-2, -18));
        Save("era5/weather.csv", Weather(22, 4));
        Save("flow.csv", Rows(
            "date,discharge_m3s",
            days.Select(day => (FormattableString)$"{day.Date:yyyy-MM-dd},{20 + 10 * day.Season + day.Date.Year % 3:F1}")));
        Save("surveys.csv", Rows(
            "date,lon,lat,swe_mm",
            Enumerable.Range(2003, 7).Select(year => (FormattableString)$"{year}-03-01,-118.8,58.2,{100 + year % 4 * 20}")));
        Save("met_CdP_0506.txt", string.Concat(Enumerable.Range(0, 72).Select(hour =>
            Invariant($"2005 10 {1 + hour / 24} {hour % 24} 0.0 283.1 0.0 1.0E-05 277.8 78.2 0.6 87480.0\n"))));
    }
}

using System.Buffers.Binary;
using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using MassFlux.Formats.NetCdf;

namespace MassFlux.Tests.Support;

/// <summary>How much a file's own structure tells of damage.</summary>
internal enum SampleKind
{
    /// <summary>Text whose columns have names in its first line, and commas between them.</summary>
    Table,

    /// <summary>Text with its words in fixed places.</summary>
    Words,

    /// <summary>Text with a grammar.</summary>
    Markup,

    Binary,

    /// <summary>Has a check sum.</summary>
    Packed,
}

/// <summary>A small valid file with invented numbers, one for each parser.</summary>
internal sealed record SampleFile(string Name, SampleKind Kind, byte[] Bytes, Func<string, IEnumerable<double>> Read)
{
    private const string Polar = """
        PROJCS["P",GEOGCS["G",DATUM["D",SPHEROID["S",6378137.0,298.257223563]]],PROJECTION["Stereographic_North_Pole"],
        PARAMETER["Central_Meridian",-45.0],PARAMETER["Standard_Parallel_1",70.0],UNIT["Meter",1.0]]
        """;

    private static readonly MassFlux.Earth.Epoch[] Months = [Samples.Month(2016, 7), Samples.Month(2016, 8)];

    public static IReadOnlyDictionary<string, SampleFile> All { get; } =
        Tables().Concat(Words()).Concat(Others()).ToDictionary(sample => sample.Name);

    /// <summary>The files that it needs beside it.</summary>
    public (string Name, byte[] Bytes)[] Companions { get; init; } = [];

    public string Text => Encoding.UTF8.GetString(Bytes);

    public static TheoryData<string> Names(params SampleKind[] kinds) =>
        [.. All.Values.Where(sample => kinds.Length == 0 || kinds.Contains(sample.Kind)).Select(sample => sample.Name)];

    /// <summary>A shapefile of one ring, which its table calls Lake.</summary>
    public static (byte[] Shape, byte[] Table) Shapefile(params double[] coordinates)
    {
        var shape = new byte[156 + 8 * coordinates.Length];
        foreach (var (at, value) in new[] { (0, 9994), (24, shape.Length / 2), (100, 1), (104, (shape.Length - 108) / 2) })
        {
            BinaryPrimitives.WriteInt32BigEndian(shape.AsSpan(at), value);
        }

        (shape[32], shape[108], shape[144], shape[148]) = (5, 5, 1, (byte)(coordinates.Length / 2));
        Buffer.BlockCopy(coordinates, 0, shape, 156, 8 * coordinates.Length);
        var table = new byte[65];
        (table[0], table[2], table[3], table[4], table[8], table[10]) = (3, 1, 1, 1, 65, 7);
        (table[43], table[48], table[64]) = ((byte)'C', 6, 13);
        "NAME"u8.CopyTo(table.AsSpan(32));
        return (shape, [.. table, .. " Lake  "u8]);
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                var entry = archive.CreateEntry(name);
                entry.LastWriteTime = Samples.Day(2005);
                using var stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Tar(string name, byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var writer = new TarWriter(packed))
        {
            writer.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
            {
                DataStream = new MemoryStream(bytes),
                ModificationTime = Samples.Day(2005),
            });
        }

        return packed.ToArray();
    }

    /// <summary>Four cells of 10°, from 0° east and north.</summary>
    public static byte[] Mask(params double[] cells)
    {
        NetCdfDimension lat = new("lat", 2), lon = new("lon", 2);
        using var stream = new MemoryStream();
        ClassicWriter.Write(stream, new([], [
            NetCdfVariable.Of("lat", NetCdfType.Float, [lat], [5, 15]),
            NetCdfVariable.Of("lon", NetCdfType.Float, [lon], [5, 15]),
            NetCdfVariable.Of("basin", NetCdfType.Float, [lat, lon], cells),
        ]));
        return stream.ToArray();
    }

    /// <summary>Writes other bytes in its place, and its companions beside it.</summary>
    public string SaveIn(string folder, byte[] bytes)
    {
        Array.ForEach(Companions, file => File.WriteAllBytes(Path.Combine(folder, file.Name), file.Bytes));
        File.WriteAllBytes(Path.Combine(folder, Name), bytes);
        return Path.Combine(folder, Name);
    }

    /// <summary>Enough rows for a cut through the last number to show. Their days begin on the 13th, which tells day from month.</summary>
    private static string Rows(Func<int, DateTime, FormattableString> row) => string.Concat(
        Enumerable.Range(0, 24).Select(i => FormattableString.Invariant(row(i, Samples.Day(2005, 3, 13).AddDays(i))) + "\n"));

    private static SampleFile Of(string name, SampleKind kind, string text, Func<string, IEnumerable<double>> read) =>
        new(name, kind, Encoding.UTF8.GetBytes(text), read);

    private static SampleFile Stored(string name, SampleKind kind, Func<string, IEnumerable<double>> read) =>
        new(Path.GetFileName(name), kind, File.ReadAllBytes(Outside.Fixture(name)), read);

    private static byte[] Unpacked(string fixture)
    {
        using var packed = new GZipStream(File.OpenRead(Outside.Fixture(fixture)), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static IEnumerable<SampleFile> Tables() => new (string Name, string Text, Func<string, IEnumerable<double>> Read)[]
    {
        ("tracks.csv", "time,xa,ya,za,xb,yb,zb,potential_difference\n"
            + Rows((i, day) => $"{day:yyyy-MM-dd}T10:20:30Z,6800000.5,{i},0,6796000,220000,-1,{0.0137 * (i - 9):0.0000}"), Contents.Tracks),
        ("stations.csv", "station,lon,lat\n" + Rows((i, _) => $"S{i},{-70.25 - i},{i + 0.37:0.00}"), Contents.Stations),
        ("weather.csv", "date,station,lon,lat,precipitation_mm,temperature_c\n"
            + Rows((i, day) => $"{day:yyyy-MM-dd},Sé,-119.5,58.25,{i % 3 * 1.5},{i - 11.25:0.00}"), Contents.Weather),
        ("gauge.csv", "date,discharge_m3s\n" + Rows((i, day) => $"{day:yyyy-MM-dd},{1200.25 + 7 * i:0.00}"), Contents.Gauge),
        ("canada.csv", "ID,PARAM,Date,Value,SYM\n" + Rows((i, day) => $"07X,1,{day:yyyy-MM-dd},{12.5 + i},B"), Contents.Gauge),
        ("usgs.csv", "agency_cd,site_no,datetime,12_00060_00003,12_00060_00003_cd\n"
            + Rows((i, day) => $"USGS,09380000,{day:yyyy-MM-dd},{8100.25 + i:0.00},A"), Contents.Gauge),
        ("ghcn.csv", "STATION,DATE,PRCP,TMAX\n"
            + Rows((i, day) => $"CA01,{day:yyyy-MM-dd},{i % 3 * 1.5},{i + 10.25:0.00}"), Contents.Gauge),
        ("load.csv", "lon,lat,lwe_cm\n" + Rows((i, _) => $"{20.5 + i % 6},{0.5 + i / 6},{1.25 * i + 0.12:0.00}"), Contents.Load),
        ("parameters.csv", "parameter,value,lon,lat\nelevation_m,1325.5,10.5,40.5\n", Contents.Parameters),
        ("rivers.csv", "lon,lat,to_lon,to_lat\n10.5,40.5,11.5,40.5\n11.5,40.5,12.5,40.5\n", Contents.Rivers),
    }.Select(table => Of(table.Name, SampleKind.Table, table.Text, table.Read));

    private static IEnumerable<SampleFile> Words() => new (string Name, string Text, Func<string, IEnumerable<double>> Read)[]
    {
        ("gsm", Samples.Level2(Months[0]), Contents.Field),
        ("month.gfc", Samples.Icgem("Test_2016-07"), Contents.Field),
        ("varying.gfc", Samples.Icgem("Test", degree: 2).Replace("max_degree             2", "max_degree 3") + string.Concat(
            Enumerable.Range(0, 4)
                .Select(m => $"gfct 3 {m} 1.5e-07 0.0 0.0 0.0 20050101\ntrnd 3 {m} 2.5e-12 0.0 0.0 0.0\n")), Contents.Field),
        ("tn-13", Samples.Note13(Months), Contents.Note),
        ("tn-14", Samples.Note14(), Contents.Note),
        ("gia", Samples.Gia(), Contents.Gia),
        ("love", "n h l k\n" + Rows((i, _) => $"{i + 2} {-1.0 - 0.03 * i:0.000} 0.025 {-0.3 + 0.01 * i:0.0000}"), Contents.Love),
        ("ring.bln", "24 1\n" + Rows((i, _) =>
            $"{10 + 5 * Math.Cos(i / 4.0):0.0000} {40 + 5 * Math.Sin(i / 4.0):0.0000}"), Contents.Outline),
        ("ring.txt", Rows((i, _) => $"{10 + 5 * Math.Cos(i / 4.0):0.0000} {40 + 5 * Math.Sin(i / 4.0):0.0000}"), Contents.Outline),
        ("met", Rows((i, _) => $"2005 3 13 {i} 10.5 250.5 0.0 0.0 {270.25 + i} 80.5 1.5 {87000.25 + i}"), Contents.Weather),
        ("snow", Rows((i, day) => $"{day:yyyy M d} 0.8 0.0 0.35 {90.5 + i} -4.5 1.25"), Contents.Gauge),
        ("grdc", "# Río\nYYYY-MM-DD;hh:mm; Value\n" + Rows((i, day) => $"{day:yyyy-MM-dd};--:--; {2035.5 + i:0.000}"), Contents.Gauge),
        ("up", Rows((i, day) => $"{day:yyyyMMdd} {i - 5.5} 2.75"), Contents.Gauge),
        ("tenv3", Rows((i, _) =>
            $"ABCD 05MAR13 2005.1958 {53442 + i} 1314 0 91.1 3 0.5 4 0.5 3 -0.25 0 0.1 0.1 0.4 0 0 0.25"), Contents.Gauge),
        ("jpl", "HDR 2 Ice mass (Gigatonnes)\n" + Rows((i, _) => $"{2005.04 + i / 12.0:0.00} {-7.5 * i:0.00} 9.25"), Contents.Gauge),
        ("psmsl", "Recno Fl Year Day Drift Residual N\n" + Rows((i, _) => $"{i} 0 2005 {72 + i} 0.10 {1.5 + i} 24"), Contents.Gauge),
        ("dart", "#YY MM DD hh mm ss T HEIGHT\n" + Rows((i, _) => $"2005 03 13 {i:00} 15 00 1 {5670.125 + i}"), Contents.Gauge),
    }.Select(file => Of(file.Name, SampleKind.Words, file.Text, file.Read));

    private static IEnumerable<SampleFile> Others()
    {
        const string Box = """{"type": "Feature", "properties": {"name": "Río"}, "geometry": """
            + """{"type": "Polygon", "coordinates": [[[10.5, 0], [20.5, 0], [20.5, 10.25], [10.5, 10.25]]]}}""";
        string hidroweb = "EstacaoCodigo;NivelConsistencia;Data;" + string.Join(
            ';', Enumerable.Range(1, 31).Select(day => $"Vazao{day:00}"))
            + $";\n7;1;01/03/2005;{string.Concat(Enumerable.Range(1, 31).Select(day => $"\"{day},5\";"))}\n";
        string finals = Rows((i, day) => $"{day:yy} 3 1 {53442 + i}.00 I  0.012500 0.000100  0.225000 0.000100  I-0.5500000 0.0000100");
        var (shape, table) = Shapefile(0, -1e6, 4e5, -1e6, 4e5, -2e6, 0, -2e6);
        (string Name, byte[] Bytes)[] parts = [("a.shp", shape), ("a.dbf", table), ("a.prj", Encoding.UTF8.GetBytes(Polar))];
        var groops = Directory.GetFiles(Outside.Fixture("groops-1"))
            .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path)))
            .ToArray();
        byte[] ranging = File.ReadAllBytes(Outside.Fixture("level1b-1/KBR1B_2005-03-01_X_00.dat"));
        const string Kml = "<kml><Placemark><name>Río</name><Polygon><outerBoundaryIs><LinearRing><coordinates>\n"
            + "10.5,0,0 20.5,0,0\n20.5,10.25,0 10.5,10.25,0\n</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>\n";
        string matrix = "groops matrix version=20200123\nMatrix( 24 x 2 )\n" + Rows((i, _) => $"{i + 0.25:0.000e+00} {i - 7.5:0.000e+00}");
        byte[] workbook = PlainWorkbook.Of(("Flow", "date,discharge_m3s\n" + Rows((i, day) => $"{day:yyyy-MM-dd},{1200.25 + i}")));
        static IEnumerable<double> Shapes(string path) => Contents.Outline(Path.ChangeExtension(path, ".shp"));
        return
        [
            Of("box.json", SampleKind.Markup, Box, Contents.Outline),
            Of("hidroweb", SampleKind.Markup, hidroweb, Contents.Gauge),
            Of("georb", SampleKind.Markup, "GEORB format\nReference Frame : ITRF\nTime scale : Terrestrial Time\nend_of_header\n"
                + Rows((i, _) => $"59412 {51.5 + 10 * i} 6800000.5 {i}.5 0.5 0.5 0.5 7600.5"), Contents.Orbit),
            Of("groops-orbit", SampleKind.Markup, "groops instrument version=20200123\n-6 1 24\n"
                + Rows((i, _) => $"{54650.5 + i / 1024.0} 6800000.5 {i}.5 0.5 0.5 0.5 7600.5"), Contents.Orbit),
            Of("finals", SampleKind.Markup, finals, Contents.Orientation),
            Stored("series-1.csv", SampleKind.Table, Contents.Gauge),
            Stored("level1b-1/GNV1B_2005-03-01_C_00.txt", SampleKind.Markup, Contents.Level1B),
            Stored("level1b-1/AOD1B_2005-03-01_X_00.asc", SampleKind.Markup, Contents.Dealiasing),
            Stored("level1b-1/ocean-tides.txt", SampleKind.Markup, Contents.Tides),
            Stored("level1b-1/earth-orientation.txt", SampleKind.Markup, Contents.Orientation),
            Stored("sinex-1/normals_2005-03-01.snx", SampleKind.Markup, Contents.Normals),
            Stored("level1b-1/SCA1B_2005-03-01_A_00.dat", SampleKind.Binary, Contents.Level1B),
            Stored("harmonic-result-1.nc", SampleKind.Binary, Contents.Result),
            Stored("model-1.nc", SampleKind.Binary, Contents.Model),
            Stored("tile-model-1.nc", SampleKind.Binary, Contents.Model),
            Stored("truth-1.nc", SampleKind.Binary, Contents.Grid),
            Stored("grid.nc4", SampleKind.Binary, Contents.Grid),
            Stored("mask.tif", SampleKind.Binary, Contents.Outline),
            Of("box.kml", SampleKind.Markup, Kml, Contents.Outline),
            Of("matrix.txt", SampleKind.Markup, matrix, Contents.GroopsText),
            new("box.gpkg", SampleKind.Binary, Unpacked("box.gpkg.gz"), Contents.Outline),
            new("box.kmz", SampleKind.Packed, Zip(("doc.kml", Encoding.UTF8.GetBytes(Kml))), Contents.Outline),
            new("flow.xlsx", SampleKind.Packed, workbook, Contents.Gauge),
            new("result.nc", SampleKind.Binary, Unpacked("result-1.nc.gz"), Contents.Result),
            new("mask.nc", SampleKind.Binary, Mask(1, 1, 0, 2), Contents.Outline),
            new("day.tar", SampleKind.Binary, Tar("KBR1B.dat", ranging), Contents.Level1B),
            new("gsm.gz", SampleKind.Packed, Samples.Gzip(Samples.Level2(Months[0])), Contents.Field),
            new("gsm.zip", SampleKind.Packed, Zip(("gsm", Encoding.UTF8.GetBytes(Samples.Level2(Months[0])))), Contents.Field),
            .. parts.Select(part => new SampleFile(part.Name, SampleKind.Binary, part.Bytes, Shapes) { Companions = parts }),
            .. groops.Select(part => new SampleFile(part.Item1, SampleKind.Binary, part.Item2, Contents.Normals) { Companions = groops }),
        ];
    }
}

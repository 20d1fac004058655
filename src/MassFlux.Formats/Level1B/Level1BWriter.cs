using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using MassFlux.Earth.Time;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Level1B;

/// <summary>Writes simulated Level-1B: binary under GRACE's header, or text under GRACE-FO's.</summary>
internal static class Level1BWriter
{
    public static string FileName(string product, DateTime day, char satellite, bool binary) =>
        FormattableString.Invariant($"{product}_{day:yyyy-MM-dd}_{satellite}_00.{(binary ? "dat" : "txt")}");

    public static void Write(Stream stream, Level1BTable table, bool binary)
    {
        if (binary)
        {
            WriteBinary(stream, table);
        }
        else
        {
            WriteText(stream, table);
        }
    }

    /// <summary>GRACE's header, with the lines that all simulated products share before the given ones.</summary>
    public static void WriteHeader(Stream stream, params (string Key, string Value)[] own)
    {
        (string Key, string Value)[] shared =
        [
            ("PRODUCER AGENCY", "none: simulated"), ("PRODUCER INSTITUTION", "MassFlux"),
            ("TIME EPOCH (GPS TIME)", "2000-01-01 12:00:00"), ("PROCESS LEVEL (1A OR 1B)", "1B"),
        ];
        (string Key, string Value)[] all = [.. shared, ("NUMBER OF HEADER RECORDS", $"{shared.Length + own.Length + 1}"), .. own];
        foreach (string line in all.Select(entry => $"{entry.Key,-30}: {entry.Value}").Append("END OF HEADER"))
        {
            stream.Write(Encoding.ASCII.GetBytes($"{line,-80}\n"));
        }
    }

    public static string Time(double seconds) =>
        FormattableString.Invariant($"{seconds:F6} ({GpsTime.ToClock(seconds):yyyy-MM-dd HH:mm:ss})");

    private static void WriteBinary(Stream stream, Level1BTable table)
    {
        var layout = table.Layout;
        double[] seconds = table.Seconds;
        WriteHeader(
            stream,
            ($"FILE TYPE ip{layout.Default}F", $"{layout.FileType}"),
            ("FILE FORMAT 0=BINARY 1=ASCII", "0"),
            ("SATELLITE NAME", $"GRACE {(table.Satellite == Level1BHeader.BothSatellites ? "A+B" : table.Satellite)}"),
            ("TIME FIRST OBS(SEC PAST EPOCH)", Time(seconds[0])),
            ("TIME LAST OBS(SEC PAST EPOCH)", Time(seconds[^1])),
            ("NUMBER OF DATA RECORDS", $"{seconds.Length}"),
            ("FILENAME", FileName(table.Product, GpsTime.DayOf(seconds[0]), table.Satellite, binary: true)));
        Span<byte> field = stackalloc byte[8];
        for (int i = 0; i < seconds.Length; i++)
        {
            for (int j = 0; j < layout.Types.Length; j++)
            {
                // A shorter big-endian integer is the tail of a longer one.
                double value = table.Rows[i, j];
                BinaryPrimitives.WriteInt64BigEndian(field, layout.Types[j] == 'd' ? BitConverter.DoubleToInt64Bits(value) : (long)value);
                stream.Write(field[^Level1BLayout.SizeOf(layout.Types[j])..]);
            }
        }
    }

    private static void WriteText(Stream stream, Level1BTable table) => OutputFile.Text(writer =>
    {
        var layout = table.Layout;
        double[] seconds = table.Seconds;
        writer.WriteLine(FormattableString.Invariant($"""
            header:
              dimensions:
                num_records: {seconds.Length}
              global_attributes:
                institution: simulated by MassFlux
                platform: GRACE {(table.Satellite == Level1BHeader.BothSatellites ? "C+D" : table.Satellite)}
                processing_level: 1B
                product_version: 00
                title: Simulated GRACE-FO Level-1B product {table.Product}
              non-standard_attributes:
                epoch_time: 2000-01-01T12:00:00.00Z
                start_time_epoch_secs: {seconds[0]}
                stop_time_epoch_secs: {seconds[^1]}
              variables:
            {string.Join('\n', layout.Columns.Select((name, j) => $"    - {name}:\n        comment: column {j + 1}"))}
            # End of YAML header
            """));
        Span<char> word = stackalloc char[32];
        for (int i = 0; i < seconds.Length; i++)
        {
            for (int j = 0; j < layout.Types.Length; j++)
            {
                double value = table.Rows[i, j];
                value.TryFormat(word, out int length, provider: CultureInfo.InvariantCulture);
                writer.Write(layout.Types[j] switch { 'c' => $"{(char)value}", 'f' => $"{(byte)value:B8}", _ => word[..length] });
                writer.Write(j + 1 < layout.Types.Length ? ' ' : '\n');
            }
        }
    })(stream);
}

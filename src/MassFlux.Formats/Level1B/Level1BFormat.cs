using System.Buffers.Binary;
using System.Globalization;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Level1B;

/// <summary>Reads the ranging, orbit, accelerometer and star-camera files of GRACE (binary or text) and of GRACE-FO (text).</summary>
internal static class Level1BFormat
{
    /// <summary>
    /// Seconds. Some of GRACE-FO's headers count too many records; a file that reaches this near its stated end is whole.
    /// </summary>
    private const double EndTolerance = 0.5;

    public static Level1BTable Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var header = Level1BHeader.Read(file, lines);
        var layout = header.Layout ?? throw new BadInputException(
            file.Name, $"the product {header.Product} holds no ranging, orbit, accelerations or attitude", "Leave it out");
        var rows = header.IsBinary ? ReadBinary(file, layout) : ReadText(lines, layout);
        if (rows.Rows < header.Records && !(rows.Rows > 0 && rows[rows.Rows - 1, 0] >= header.Span?.Last - EndTolerance))
        {
            throw new BadInputException(
                file.Name, $"the file is cut off after {rows.Rows} of its {header.Records} records", "Download it again");
        }

        int stranger =
            layout == Level1BLayout.Ranging ? -1 : Array.FindIndex(rows.CopyColumn(layout["GRACEFO_id"]), id => id != header.Satellite);
        if (stranger >= 0)
        {
            throw new BadInputException(
                $"{file.Name}, record {stranger + 1}",
                $"the record is not of satellite {header.Satellite}, which the header names",
                "Download the file again");
        }

        return new(header.Product, header.Satellite, layout, rows);
    }

    private static Matrix ReadBinary(InputFile file, Level1BLayout layout)
    {
        ReadOnlySpan<byte> bytes = file.ReadAllBytes();
        int end = bytes.IndexOf("\nEND OF HEADER"u8) + 1;
        int lineLength = bytes[end..].IndexOf((byte)'\n');
        if (end == 0 || lineLength < 0)
        {
            throw new BadInputException(file.Name, "the header's last line is cut off or damaged", "Download the file again");
        }

        bytes = bytes[(end + lineLength + 1)..];
        var (count, rest) = Math.DivRem(bytes.Length, layout.RecordBytes);
        if (rest > 0)
        {
            throw new BadInputException(
                $"{file.Name}, record {count + 1}",
                $"the record is cut off after {rest} of its {layout.RecordBytes} bytes",
                "Download it again");
        }

        var rows = new Matrix(count, layout.Types.Length);
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < rows.Columns; j++)
            {
                rows[i, j] = layout.Types[j] switch
                {
                    'd' => BinaryPrimitives.ReadDoubleBigEndian(bytes),
                    'i' => BinaryPrimitives.ReadInt32BigEndian(bytes),
                    'u' => BinaryPrimitives.ReadUInt16BigEndian(bytes),
                    _ => bytes[0],
                };
                if (!double.IsFinite(rows[i, j]))
                {
                    throw new BadInputException(
                        $"{file.Name}, record {i + 1}", $"{layout.Columns[j]} is not a finite number", "Download the file again");
                }

                bytes = bytes[Level1BLayout.SizeOf(layout.Types[j])..];
            }
        }

        return rows;
    }

    private static Matrix ReadText(LineReader lines, Level1BLayout layout)
    {
        var values = new List<double>();
        while (lines.Next())
        {
            for (int j = 0; j < layout.Types.Length; j++)
            {
                values.Add(layout.Types[j] switch
                {
                    'i' => lines.Integer(j, layout.Columns[j]),
                    'c' when lines[j] is [var letter] && char.IsAsciiLetter(letter) => char.ToUpperInvariant(letter),
                    'f' when lines[j].Length == 8 && byte.TryParse(lines[j], NumberStyles.BinaryNumber, null, out byte flags) => flags,
                    'c' => throw lines.Error($"{layout.Columns[j]} is not a letter", "Correct the line, or download the file again"),
                    'f' => throw lines.Error("the flags are not eight binary digits, so the file may be cut off", "Download it again"),
                    _ => lines.Number(j, layout.Columns[j]),
                });
            }
        }

        return Matrix.Over([.. values], values.Count / layout.Types.Length, layout.Types.Length);
    }
}

using System.Text;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// The dBASE table that holds a shapefile's attributes. Cells stay text, so no odd number or column stops an outline from being read.
/// </summary>
internal static class DbaseFormat
{
    private const int BlockLength = 32;

    /// <summary>The rows as text, text columns first. A deleted row is null.</summary>
    public static List<List<(string Key, string Value)>?> Read(InputFile file) => file.Guard(() =>
    {
        byte[] bytes = file.ReadAllBytes();
        using var reader = new BinaryReader(new MemoryStream(bytes));
        reader.BaseStream.Position = 4;
        long count = reader.ReadUInt32();
        int start = reader.ReadUInt16();
        int rowLength = reader.ReadUInt16();
        if (rowLength == 0 || start + count * rowLength > bytes.Length)
        {
            throw new EndOfStreamException();
        }

        var columns = new List<(string Name, bool IsText, int Offset, int Length)>();
        for (int at = BlockLength, offset = 1; at + BlockLength < start && bytes[at] != '\r'; at += BlockLength)
        {
            string name = Encoding.Latin1.GetString(bytes, at, 11).Split('\0')[0];
            int length = bytes[at + 16];
            columns.Add((name, IsText: bytes[at + 11] == 'C', offset, length));
            offset += length;
            if (offset > rowLength)
            {
                throw new InvalidDataException();
            }
        }

        string Cell(int at, int length) =>
            TextDecoder.Decode(bytes[at..(at + length)]).Trim(' ', '\0');
        var textFirst = columns.OrderBy(column => !column.IsText).ToList();
        List<(string, string)>? Row(int at) =>
            bytes[at] == '*' ? null : textFirst.ConvertAll(column => (column.Name, Cell(at + column.Offset, column.Length)));
        return Enumerable.Range(0, (int)count).Select(row => Row(start + row * rowLength)).ToList();
    });
}

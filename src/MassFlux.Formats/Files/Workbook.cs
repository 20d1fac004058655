using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace MassFlux.Formats.Files;

/// <summary>Excel's .xlsx. Each sheet becomes a CSV in memory, so that every reader of tables takes it.</summary>
internal static class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Those with a table that MassFlux knows, since others hold notes or charts; failing that, the first with anything.</summary>
    public static List<InputFile> Sheets(InputFile file, ZipArchive archive)
    {
        RequireWhole(file, archive);
        var sheets = ReadSheets(file);
        return sheets.FindAll(sheet => FormatDetection.Detect(sheet) != FileFormat.Unknown) is { Count: > 0 } known ? known
            : sheets.Count > 0 ? sheets[..1]
            : throw new BadInputException(file.Name, "the workbook is empty", "Give one with a table");
    }

    /// <summary>The library checks neither the sums nor how far the parts unpack.</summary>
    private static void RequireWhole(InputFile file, ZipArchive archive)
    {
        long left = Math.Min(file.MostUnpacked, Limits.WholeText);
        foreach (var entry in archive.Entries)
        {
            using var part = UnpackedStream.OfZip(owner: null, entry, file.Name, left);
            part.CopyTo(Stream.Null);
            left -= entry.Length;
        }
    }

    private static List<InputFile> ReadSheets(InputFile file)
    {
        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(file.OpenSeekable());
            var sheets = new List<InputFile>();
            do
            {
                double cells = (double)reader.RowCount * reader.FieldCount;
                Limits.Require(
                    file.Name, cells, Limits.Cells, "cells in a sheet", "Remove what lies far from the table, or save it as CSV");
                var text = new StringBuilder();
                while (reader.Read())
                {
                    text.AppendJoin(',', Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader.GetValue(column))))
                        .Append('\n');
                    Limits.Require(file.Name, text.Length, Limits.WholeText, "characters in a sheet", "Save it as CSV");
                }

                if (text.ToString() is var table && table.AsSpan().ContainsAnyExcept(",\n"))
                {
                    var spelling = file.Spelling with { Decimals = file.Spelling.Decimals ?? DecimalMark.Point };
                    sheets.Add(file.Member(reader.Name, Encoding.UTF8.GetBytes(table), spelling));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (BadInputException or OutOfMemoryException))
        {
            // The library has no exception of its own for what it cannot make sense of.
            throw new BadInputException(file.Name, "the workbook is damaged", "Save it again, as .xlsx or CSV", error);
        }
    }

    private static string Cell(object? value) => value switch
    {
        DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        string text when text.AsSpan().ContainsAny(",\"\r\n") && !text.StartsWith('#') =>
            $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}

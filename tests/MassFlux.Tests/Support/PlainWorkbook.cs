using System.Globalization;
using System.Text;

namespace MassFlux.Tests.Support;

/// <summary>The least that ECMA-376 asks of an .xlsx, written without the product's library.</summary>
internal static class PlainWorkbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Cells that are numbers become numbers, and the rest text.</summary>
    public static byte[] Of(params (string Name, string Csv)[] sheets)
    {
        static string Cell(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? $"<c><v>{text}</v></c>"
            : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Sheet(string csv) => $"<worksheet xmlns='{Main}'><sheetData>"
            + string.Concat(csv.TrimEnd().Split('\n').Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>"))
            + "</sheetData></worksheet>";
        var names = sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>");
        var links = sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/{i}.xml'/>");
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{string.Concat(names)}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(links)}</Relationships>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/{i}.xml", Sheet(sheet.Csv))),
        ];
        return SampleFile.Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);
    }
}

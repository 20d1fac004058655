using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>A gauge's file, opened at its table.</summary>
internal sealed record GaugeSource(TableReader Table)
{
    /// <summary>The lines above the rows.</summary>
    public IEnumerable<string> Preamble => new TableHead(Table.File).Preamble(Table.Layout);

    public string Name => Table.File.Name;
}

/// <param name="Find">The layout of the table, if the file is of this format.</param>
internal sealed record GaugeFormat(FileFormat Format, Func<TableHead, TableLayout?> Find, Func<GaugeSource, SeriesTable> Read);

/// <param name="Records">The rows that have a value. In a file with a row a month and a column a day, the days.</param>
/// <param name="Spans">Distinct and in order; empty if there are no records.</param>
/// <param name="Labels">The basins, stations and runs, by the name of their column.</param>
internal sealed record GaugeDescription(
    int Records, IReadOnlyList<Epoch> Spans, IReadOnlyList<string> Columns, IReadOnlyDictionary<string, List<string>> Labels);

/// <summary>Reads dated series from text: the records of gauges, and MassFlux's own tables.</summary>
internal static class GaugeFiles
{
    /// <summary>The particular before the general.</summary>
    private static readonly GaugeFormat[] Formats =
    [
        GrdcFormat.Gauge, HidrowebFormat.Gauge, WaterSurveyFormat.Gauge, Tenv3Format.Gauge, JplMassFormat.Gauge, PsmslFormat.Gauge,
        DartFormat.Gauge,
        UsgsFormat.Gauge,
        GhcnFormat.Gauge,
        ColDePorteFormat.Gauge,
        DailyUpliftFormat.Gauge,
        DatedTableFormat.Series,
        DatedTableFormat.Assimilation,
        DatedTableFormat.Any,
    ];

    /// <summary>
    /// Null for any other text. Any table with dates counts, so formats that have dates of their own must be tried first.
    /// </summary>
    public static DetectedFormat? Find(TableHead head) =>
        Formats.Select(gauge => new DetectedFormat(gauge.Format, gauge.Find(head))).FirstOrDefault(found => found.Layout is not null);

    /// <summary>Whether <see cref="Find"/> can give this format.</summary>
    public static bool Reads(FileFormat format) => Formats.Any(gauge => gauge.Format == format);

    public static SeriesTable Read(InputFile file)
    {
        var format = FormatDetection.Detect(file);
        if (Array.Find(Formats, own => own.Format == format) is not { } gauge)
        {
            throw new BadInputException(
                file.Name,
                format == FileFormat.Unknown
                    ? "there is no table with dates here"
                    : $"the file is {format.Description}, not a dated series",
                "Give a result, a gauge's record, or a table date,value with dates such as 2005-03-01, not counts of days");
        }

        using var reader = new TableReader(file, FormatDetection.Of(file).Layout!);
        var table = gauge.Read(new(reader)).WithOneSpelling();
        return table.Rows.Count > 0
            ? table
            : throw new BadInputException(file.Name, "the table has no rows", "Download or export it again");
    }

    public static GaugeDescription Describe(InputFile file)
    {
        var table = Read(file);
        var filled = table.Rows.Where(row => row.Values.Any(double.IsFinite)).ToList();
        return new(
            filled.Count,
            [.. filled.Select(table.SpanOfRow()).Distinct().OrderBy(span => span.Start)],
            [.. table.Columns.Select(column => column.Name)],
            table.Identities.DistinctBy(key => table.Keys[key].Name).ToDictionary(key => table.Keys[key].Name, table.Labels));
    }
}

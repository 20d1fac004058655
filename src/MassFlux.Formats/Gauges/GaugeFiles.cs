using MassFlux.Earth;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Gauges;

/// <summary>What settles a table's ambiguous dates and numbers; null where the table must tell.</summary>
internal sealed record Spelling(DateOrder? Dates = null, DecimalMark? Decimals = null);

/// <summary>A gauge's file, opened at its table.</summary>
internal sealed record GaugeSource(string Name, TableReader Table, TableHead Head, Spelling Spelling)
{
    /// <summary>Steps the table through its rows, and reads each.</summary>
    public List<T> Rows<T>(Func<TableReader, T> read)
    {
        var rows = new List<T>();
        while (Table.Next())
        {
            rows.Add(read(Table));
        }

        return rows;
    }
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
        DartFormat.Gauge, ColDePorteFormat.Gauge, DailyUpliftFormat.Gauge, DatedTableFormat.Series, DatedTableFormat.Assimilation,
        DatedTableFormat.Any,
    ];

    /// <summary>
    /// Null for any other text. Any table with dates counts, so formats that have dates of their own must be tried first.
    /// </summary>
    public static FileFormat? Detect(InputFile file) => Find(new(file))?.Gauge.Format;

    /// <summary>Whether <see cref="Detect"/> can give this format.</summary>
    public static bool Reads(FileFormat format) => Formats.Any(gauge => gauge.Format == format);

    public static SeriesTable Read(InputFile file, Spelling? spelling = null)
    {
        var (format, head) = (FormatDetection.Detect(file), new TableHead(file));
        bool isGravity = format == FileFormat.Level2 || format == FileFormat.Icgem || format == FileFormat.Note13
            || format == FileFormat.Note14 || format == FileFormat.Note11 || format == FileFormat.Sinex;
        if (isGravity || Find(head) is not var (gauge, layout))
        {
            throw new BadInputException(
                file.Name,
                format == FileFormat.Unknown
                    ? "there is no table with dates here"
                    : $"the file is {format.Description}, not a dated series",
                "Give a result, a gauge's record, or a table date,value whose dates read 2005-03-01 and are no counts of days");
        }

        using var reader = new TableReader(file, layout);
        var table = gauge.Read(new(file.Name, reader, head, spelling ?? new()));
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

    private static (GaugeFormat Gauge, TableLayout Layout)? Find(TableHead head)
    {
        foreach (var gauge in Formats)
        {
            if (gauge.Find(head) is { } layout)
            {
                return (gauge, layout);
            }
        }

        return null;
    }
}

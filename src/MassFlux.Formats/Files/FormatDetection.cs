using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Files;

/// <param name="Layout">Where the table lies, for the formats that are told by finding it.</param>
internal sealed record DetectedFormat(FileFormat Format, TableLayout? Layout = null);

/// <summary>
/// Tells a file's format by the <see cref="Signatures"/>: first its bytes, then its lines, then its table. The file keeps the answer.
/// </summary>
internal static class FormatDetection
{
    private const int HeaderLines = 2000;

    public static IReadOnlyList<NamedTable> NamedTables { get; } = [LandParameterCsv.Table, RiverNetworkCsv.Table];

    /// <exception cref="BadInputException">The file is empty, a web page, or of a kind that has to be converted first.</exception>
    public static FileFormat Detect(InputFile file) => Of(file).Format switch
    {
        { Remedy: { } remedy } unreadable => throw new BadInputException(file.Name, $"the file is {unreadable.Description}", remedy),
        var format => format,
    };

    /// <summary>Unlike <see cref="Detect"/>, this also returns the formats that cannot be read.</summary>
    public static DetectedFormat Of(InputFile file) => file.Once(Examine);

    /// <summary>From the first bytes alone, which is quick; null if they do not tell.</summary>
    public static FileFormat? ByMark(InputFile file) => file.Once(Mark).Format;

    public static bool IsNetCdf(InputFile file) => Detect(file).IsNetCdf;

    public static bool IsSinex(InputFile file) => ByMark(file) == FileFormat.Sinex;

    /// <summary>Whether it cannot be read, or is in no format that has a mark.</summary>
    public static bool HoldsNoData(InputFile file) => Of(file).Format is var format
        && (format.Remedy is not null || format == FileFormat.Unknown || format == DatedTableFormat.Any.Format);

    private static Marked Mark(InputFile file)
    {
        var start = new FileStart(file.Head(FileStart.Length));
        return new(Array.Find(Signatures.OfBytes, signature => signature.Fits(start))?.Format);
    }

    private static DetectedFormat Examine(InputFile file)
    {
        if (ByMark(file) is { } marked)
        {
            return new(marked);
        }

        var byLines = ByLines(file);
        if (byLines is { Evidence: not Evidence.Shape })
        {
            return new(byLines.Format);
        }

        var head = new TableHead(file);
        return Signatures.OfTables.Select(signature => signature(head)).FirstOrDefault(found => found is not null)
            ?? new(byLines?.Format ?? FileFormat.Unknown);
    }

    private static LineSignature? ByLines(InputFile file)
    {
        using var text = new TextLines(file);
        LineSignature? hint = null;
        for (var line = ScannedLine.First(text); line.Count > 0 && line.Number < HeaderLines; line = line.Next)
        {
            bool Fits(LineSignature signature) => (hint is null || signature.Evidence == Evidence.Keyword) && signature.Fits(line);
            var found = Array.Find(Signatures.OfLines, Fits);
            if (found is { Evidence: not Evidence.Hint })
            {
                return found;
            }

            hint ??= found;
        }

        return hint;
    }

    private sealed record Marked(FileFormat? Format);
}

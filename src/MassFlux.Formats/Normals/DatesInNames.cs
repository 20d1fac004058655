using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;

namespace MassFlux.Formats.Normals;

/// <summary>The epochs of files that have their dates only in their names: a first day, a first and a last day, or a month.</summary>
internal static partial class DatesInNames
{
    /// <summary>A name with one day lasts until the next file begins, unless that is so late that files are missing between them.</summary>
    /// <param name="longest">Days, if a name with one day cannot stand for more.</param>
    public static Epoch[] Epochs(IReadOnlyList<string> paths, int? longest)
    {
        var stated = paths.Select(Parse).ToList();
        DateTime[] starts = [.. stated.Select(span => span.Start).Distinct().Order()];
        double[] spacings = [.. starts.Zip(starts.Skip(1), (start, next) => (next - start).TotalDays).Order()];
        double usual = Math.Min(spacings.Length > 0 ? spacings[(spacings.Length - 1) / 2] : longest ?? 1, longest ?? double.MaxValue);
        return [.. stated.Select(span =>
        {
            var next = starts.FirstOrDefault(start => start > span.Start, DateTime.MaxValue);
            return new Epoch(span.Start, span.End ?? ((next - span.Start).TotalDays < 1.5 * usual ? next : span.Start.AddDays(usual)));
        })];
    }

    /// <summary>The text that <see cref="Epochs"/> reads back.</summary>
    public static string Of(Epoch epoch) => epoch.Days > 1 ? epoch.ToString().Replace('/', '_') : epoch.ToString()[..10];

    private static (DateTime Start, DateTime? End) Parse(string path)
    {
        static List<DateTime> Found(Regex pattern, string name, string layout) => [.. pattern.Matches(name).SelectMany(match =>
            DateTime.TryParseExact(
                string.Concat(match.Value.Where(char.IsAsciiDigit)),
                layout,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var time)
                ? [DateTime.SpecifyKind(time, DateTimeKind.Utc)]
                : Array.Empty<DateTime>())];
        string name = Path.GetFileName(path);
        return Found(Day(), name, "yyyyMMdd") switch
        {
            [var first, var last] when last >= first => (first, last.AddDays(1)),
            [var first, ..] => (first, null),
            _ => Found(Month(), name, "yyyyMM") is [var month, ..]
                ? (month, month.AddMonths(1))
                : throw new BadInputException(
                    path, "the name has no date, and the file has none inside", "Name it like normals_2008-04-15.dat"),
        };
    }

    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}([-_.]?)[0-9]{2}\2[0-9]{2}(?![0-9])")]
    private static partial Regex Day();

    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}[-_.]?[0-9]{2}(?![0-9])")]
    private static partial Regex Month();
}

using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;

namespace MassFlux.Formats.Gravity;

/// <summary>What the name of a file or of a model says of a field, besides its centre.</summary>
internal static partial class ProductNames
{
    /// <summary>From the end of a name of the GRACE project: 0005 for RL05, and 0600 or 0603 for RL06.</summary>
    public static int? Release(string text) => ProjectName().Match(text) is { Success: true, Groups: var parts }
        ? int.Parse(parts[1].Value == "00" ? parts[2].Value : parts[1].Value, CultureInfo.InvariantCulture)
        : null;

    /// <summary>The Level-2B fields of GravIS have lost their GIA.</summary>
    public static string? RemovedGia(string text) => Level2B().IsMatch(text) ? "the Level-2B processing" : null;

    public static string? Filter(string text) => FilterName().Matches(text).LastOrDefault()?.Value;

    /// <summary>
    /// A month or a day, such as 2008-04, 200804 or 2008_04_15, or from the first of two to the last. Without hyphens, a year right
    /// after a letter is that of a version, as in Grace2018.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The date is impossible.</exception>
    public static Epoch? Span(string text)
    {
        static Epoch Of(Match date)
        {
            int Part(string name) => date.Groups[name].Success ? int.Parse(date.Groups[name].Value, CultureInfo.InvariantCulture) : 1;
            var first = new DateTime(Part("year"), Part("month"), Part("day"), 0, 0, 0, DateTimeKind.Utc);
            return new(first, date.Groups["day"].Success ? first.AddDays(1) : first.AddMonths(1));
        }

        return Date().Matches(text) is { Count: > 0 } dates ? Epoch.Covering(dates.Select(Of)) : null;
    }

    [GeneratedRegex(@"GSM-2_\d{7}-\d{7}_\w{4}_(?:UTCSR|JPLEM|GFZOP|EIGEN)_[\w-]{4}_([0-9]{2})([0-9]{2})")]
    private static partial Regex ProjectName();

    [GeneratedRegex("(GRAVIS|GSM)-2B", RegexOptions.IgnoreCase)]
    private static partial Regex Level2B();

    [GeneratedRegex(@"(?<![a-z])([dv]dk[0-9]|gauss(ian)?|destrip[a-z]*|filtered|smoothed|tsvd|kalman)", RegexOptions.IgnoreCase)]
    private static partial Regex FilterName();

    [GeneratedRegex(
        @"(?<![0-9])((?<year>20[0-9]{2})-(?<month>[01][0-9])(-(?<day>[0-3][0-9]))?"
        + @"|(?<![A-Za-z])(?<year>20[0-9]{2})(?<apart>[_.]?)(?<month>0[1-9]|1[0-2])(\k<apart>(?<day>[0-3][0-9]))?)(?![0-9])")]
    private static partial Regex Date();
}

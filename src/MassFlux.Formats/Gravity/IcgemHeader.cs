using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gravity;

/// <summary>
/// The keywords of an ICGEM file. Prose may stand between them, and the format has no agreed place for a solution's span.
/// </summary>
internal sealed partial record IcgemHeader(string ModelName, double GM, double Radius, int MaxDegree, TideSystem? Tides, Epoch? Epoch)
{
    /// <summary>Our own keyword, for the model of GIA that a field has lost.</summary>
    public const string RemovedGiaKey = "gia_removed";

    public string? RemovedGia { get; private init; }

    /// <summary>How many columns follow C and S in a row before its dates.</summary>
    public int SigmaColumns { get; private init; }

    /// <summary>Whether this is version 2.0.</summary>
    public bool HasIntervals { get; private init; }

    /// <summary>The line of end_of_head.</summary>
    public int LastLine { get; private init; }

    public static IcgemHeader Of(InputFile file) => file.Once(Read);

    private static IcgemHeader Read(InputFile file)
    {
        using var lines = new LineReader(file);

        // Prose may begin with a keyword too, but comes earlier or has no number after it.
        var values = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        var numbers = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        while (lines.Next() && !lines[0].StartsWith("end_of_head", StringComparison.OrdinalIgnoreCase))
        {
            string key = lines[0].TrimEnd(':').ToString();
            values[key] = lines.Text[(lines.Text.IndexOf(key, StringComparison.Ordinal) + key.Length)..].Trim(' ', '\t', ':', ';', ',');
            if (NumberSpellings.TryParse(lines[1], out double number) && double.IsFinite(number))
            {
                numbers[key] = number;
            }
        }

        if (lines.Count == 0)
        {
            throw new BadInputException(file.Name, "the file ends before end_of_head, so it is cut off", "Download it again");
        }

        string Text(string key) => values.GetValueOrDefault(key, "").ToLowerInvariant();
        double Number(string key) => numbers.TryGetValue(key, out double number)
            ? number
            : throw new BadInputException(file.Name, $"the header gives no {key}", "Add that line, or download the file again");
        if (Text("norm").StartsWith("unnorm", StringComparison.Ordinal))
        {
            throw new BadInputException(file.Name, "the coefficients are not normalised", "Use the fully normalised version");
        }

        string name = values.GetValueOrDefault("modelname") ?? values.GetValueOrDefault("product_name", "");
        TideSystem? tides = Text("tide_system").Replace('-', '_').Replace(' ', '_') switch
        {
            "zero_tide" => TideSystem.ZeroTide,
            "tide_free" => TideSystem.TideFree,
            "mean_tide" => TideSystem.MeanTide,
            _ => null,
        };
        int degree = (int)Math.Clamp(Number("max_degree"), 0, int.MaxValue);
        return new(name, Number("earth_gravity_constant"), Number("radius"), degree, tides, SpanOf(values, name, degree, file))
        {
            SigmaColumns = Text("errors") is "no" or "" ? 0 : Text("errors").StartsWith("calibrated_and", StringComparison.Ordinal) ? 4 : 2,
            LastLine = lines.LineNumber,
            RemovedGia = values.GetValueOrDefault(RemovedGiaKey),
            HasIntervals = Text("format").StartsWith("icgem2", StringComparison.Ordinal),
        };
    }

    /// <summary>From the keywords that some centres add, or else from the model's name. The last day of a range is part of it.</summary>
    private static Epoch? SpanOf(Dictionary<string, string> values, string name, int degree, InputFile file)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        static DateTime Day(Group text, string layout) => DateTime.ParseExact(text.Value, layout, CultureInfo.InvariantCulture, Utc);
        static DateTime DayOfYear(Group year, Group day) =>
            Day(year, "yyyy").AddDays(int.Parse(day.Value, CultureInfo.InvariantCulture) - 1);
        try
        {
            if (values.TryGetValue("time_coverage_start", out string? start) && values.TryGetValue("time_coverage_end", out string? end))
            {
                return new(
                    DateTime.Parse(start, CultureInfo.InvariantCulture, Utc), DateTime.Parse(end, CultureInfo.InvariantCulture, Utc));
            }

            if (Dates().Match(values.GetValueOrDefault("time_period_of_data", "")) is { Success: true, Groups: var dates })
            {
                return new(Day(dates[1], "yyyyMMdd"), Day(dates[2], "yyyyMMdd").AddDays(1));
            }

            if (DaysOfYear().Match($"{values.GetValueOrDefault("time_period")} {name} {file.Stem}") is { Success: true, Groups: var days })
            {
                return new(DayOfYear(days[1], days[2]), DayOfYear(days[3], days[4]).AddDays(1));
            }

            // A model's own name may be that of its whole series. No solution of a month reaches degree 180.
            return ProductNames.Span(name) ?? (degree < 180 ? ProductNames.Span(Path.GetFileName(file.Name)) : null);
        }
        catch (Exception error) when (error is FormatException or ArgumentOutOfRangeException)
        {
            throw new BadInputException(
                file.Name, "the span of time in the header or the model's name is impossible", "Correct the header", error);
        }
    }

    [GeneratedRegex(@"(\d{8})\W+(\d{8})")]
    private static partial Regex Dates();

    [GeneratedRegex(@"(?<!\d)(20\d\d)([0-3]\d\d)-(20\d\d)([0-3]\d\d)(?!\d)")]
    private static partial Regex DaysOfYear();
}

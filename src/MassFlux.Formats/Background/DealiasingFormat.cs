using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Text;
using MassFlux.Orbits.Forces;

namespace MassFlux.Formats.Background;

/// <summary>
/// AOD1B: for each epoch, sets of Stokes coefficients under a line that gives their time and type. The type glo is the sum of atmosphere
/// and ocean. Releases differ in their degree and in the time between epochs, so both are taken from the file.
/// </summary>
internal static partial class DealiasingFormat
{
    /// <summary>The time of the first set, in GPS seconds.</summary>
    public static double FirstTime(InputFile file)
    {
        using var lines = new LineReader(file);
        _ = new HeaderEntries(file, lines);
        lines.Next();
        return ReadHeading(lines).Seconds;
    }

    /// <summary>The sets of the type glo as they come, from degree 2. The file is known to be whole only after the last.</summary>
    /// <param name="maxDegree">Where they are cut.</param>
    public static IEnumerable<DealiasingField> Read(InputFile file, int maxDegree)
    {
        using var lines = new LineReader(file);
        var header = new HeaderEntries(file, lines);
        int degree = header.Number("MAXIMUM DEGREE") is >= 2 and <= Limits.Degree and var stated
            ? (int)stated
            : throw new BadInputException(file.Name, "the header gives no maximum degree", "Download the file again");
        int sets = 0, sums = 0;
        for (; lines.Next(); sets++)
        {
            var (count, seconds, type) = ReadHeading(lines);
            var table = type == "glo" ? new CoefficientTable(degree, Math.Min(degree, maxDegree)) : null;
            for (int row = 0; row < count; row++)
            {
                if (!lines.Next())
                {
                    throw lines.Error($"the file is cut off after {row} of the {count} rows of a set", "Download it again");
                }

                table?.Add(lines, 0, withSigmas: false);
            }

            if (table?.Values is { } field)
            {
                table.RequireComplete(file, field.MaxDegree);
                table.Normalise(file, header.Number("CONSTANT GM") ?? Planet.GM, header.Number("CONSTANT A") ?? Planet.Radius, null);
                field[0, 0] = 0;
                field[1, 0] = 0;
                field[1, 1] = 0;
                field[1, 1, isSine: true] = 0;
                sums++;
                yield return new(seconds, field);
            }
        }

        if (sums == 0 || sets < header.Number("NUMBER OF DATA SETS"))
        {
            throw new BadInputException(
                file.Name,
                sums == 0 ? "the file has no data set of the type glo" : $"the file is cut off after {sets} sets",
                "Download it again");
        }
    }

    /// <summary>Only sets of the type glo.</summary>
    public static void Write(Stream stream, IReadOnlyList<DealiasingField> fields)
    {
        int degree = fields[0].Field.MaxDegree;
        Level1BWriter.WriteHeader(
            stream,
            ("FILE TYPE ipAOD1BF", "999"),
            ("FILE FORMAT 0=BINARY 1=ASCII", "1"),
            ("TIME FIRST OBS(SEC PAST EPOCH)", Level1BWriter.Time(fields[0].Seconds)),
            ("TIME LAST OBS(SEC PAST EPOCH)", Level1BWriter.Time(fields[^1].Seconds)),
            ("MAXIMUM DEGREE", $"{degree}"),
            ("NUMBER OF DATA SETS", $"{fields.Count}"));
        OutputFile.Text(writer =>
        {
            foreach (var (set, (seconds, field)) in fields.Index())
            {
                writer.Write($"DATA SET {set + 1:00}: {(degree + 1) * (degree + 2) / 2,6} COEFFICIENTS FOR ");
                writer.WriteLine(FormattableString.Invariant($"{GpsTime.ToClock(seconds):yyyy-MM-dd HH:mm:ss} OF TYPE glo"));
                foreach (var (n, m, _) in field.Harmonics.Terms.Where(term => !term.IsSine).OrderBy(term => term.Degree))
                {
                    double sine = m == 0 ? 0 : field[n, m, isSine: true];
                    writer.WriteLine(FormattableString.Invariant($"{n,3} {m,3} {field[n, m],15:0.00000000E+00} {sine,15:0.00000000E+00}"));
                }
            }
        })(stream);
    }

    private static (int Count, double Seconds, string Type) ReadHeading(LineReader line)
    {
        var parts = Heading().Match(line.Text).Groups;
        return DateTime.TryParse(parts[2].ValueSpan, CultureInfo.InvariantCulture, out var time)
            ? (int.Parse(parts[1].ValueSpan, CultureInfo.InvariantCulture), GpsTime.FromClock(time), parts[3].Value.ToLowerInvariant())
            : throw line.Error(
                "a DATA SET with its count, time and type should begin here",
                "Download the file again; the tides of AOD1B, which have no times, are not read");
    }

    [GeneratedRegex(@"DATA\s+SET\s*[0-9]+:\s*([0-9]{1,7})\s+COEFFICIENTS\s+FOR\s+(\S+\s+\S+)\s+OF\s+TYPE\s+(\w+)", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();
}

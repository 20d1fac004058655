using System.Globalization;
using System.Text.RegularExpressions;
using MassFlux.Earth;
using MassFlux.Earth.Tides;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Background;

/// <summary>
/// Ocean tides as the IERS Conventions 2010 publish them: rows of Doodson number, name, degree, order, and the prograde and retrograde
/// C and S of equation 6.15, ΔC − iΔS = Σ (C± ∓ iS±) exp(±iθ).
/// </summary>
internal static partial class OceanTideFormat
{
    private const double WrittenUnit = 1e-11;

    public static bool IsHeading(WordLine line) => line[line[0] is "#" ? 1 : 0].StartsWith("Doodson", StringComparison.OrdinalIgnoreCase);

    /// <summary>Degrees 0 and 1 are dropped, since orbits are about the centre of mass.</summary>
    /// <param name="maxDegree">Where the model is cut.</param>
    public static OceanTideModel Read(InputFile file, int maxDegree)
    {
        using var lines = new LineReader(file);
        double unit = ReadUnit(file, lines);
        var rows = new List<Row>();
        var seen = new HashSet<(int, int, int)>();
        while (lines.Next())
        {
            lines.RequireLastNumberWhole();
            rows.Add(ReadRow(lines, unit));
            if (!seen.Add((rows[^1].Doodson, rows[^1].Degree, rows[^1].Order)))
            {
                throw lines.Error("this wave, degree and order are given twice", "Put each model in its own file");
            }
        }

        // Whether it runs by degree or by order, a wave ends on its highest order, unless it is an equilibrium tide of one row.
        var waves = rows.GroupBy(row => row.Doodson).ToList();
        if (waves.Count == 0 || (waves[^1].Count() > 1 && rows[^1].Order < waves[^1].Max(row => row.Degree)))
        {
            throw new BadInputException(file.Name, "the file ends inside a wave, so it may be cut off", "Download it again");
        }

        int degree = Math.Max(2, Math.Min(maxDegree, rows.Max(row => row.Degree)));
        return new(file.Name, [.. waves.Select(wave => ToWave(wave, degree))]);
    }

    public static void Write(TextWriter writer, OceanTideModel model)
    {
        writer.WriteLine("Ocean tides simulated by MassFlux, as changes of normalized Stokes coefficients (unit = 10^-11)");
        writer.WriteLine("Doodson Darw  l   m    DelC+     DelS+       DelC-     DelS-");
        foreach (var (doodson, name, cosine, sine) in model.Waves)
        {
            foreach (var (n, m, _) in cosine.Harmonics.Terms.Where(term => term is { Degree: >= 2, IsSine: false }))
            {
                double cosineOfS = m == 0 ? 0 : cosine[n, m, isSine: true];
                double sineOfS = m == 0 ? 0 : sine[n, m, isSine: true];
                double[] parts = [cosine[n, m] - sineOfS, sine[n, m] + cosineOfS, cosine[n, m] + sineOfS, sine[n, m] - cosineOfS];
                var numbers = parts.Select(part => FormattableString.Invariant($"{part / 2 / WrittenUnit,10:F5}"));
                writer.WriteLine(FormattableString.Invariant($"{doodson / 1000.0,7:F3} {name,-3} {n,3} {m,3} {string.Join(' ', numbers)}"));
            }
        }
    }

    private static double ReadUnit(InputFile file, LineReader lines)
    {
        double? unit = null;
        while (lines.Next() && !IsHeading(lines))
        {
            if (Unit().Match(lines.Text) is { Success: true } match)
            {
                unit = Math.Pow(10, -int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
            }
        }

        if (!lines.Text.Contains("DelC", StringComparison.OrdinalIgnoreCase))
        {
            throw lines.Error("the columns are not DelC+, DelS+, DelC- and DelS-", "Give the model's Cnm-Snm file, not its water heights");
        }

        return unit ?? throw new BadInputException(file.Name, "the header states no unit", "Add a first line such as (unit = 10^-11)");
    }

    private static Row ReadRow(LineReader line, double unit)
    {
        double doodson = Math.Round(1000 * line.Number(0, "the Doodson number"));
        int n = line.Integer(2, "the degree");
        int m = line.Integer(3, "the order");
        double Part(int word, string name) => unit * line.Number(word, name);
        return doodson is > 0 and < 1e6 && m >= 0 && m <= n && n <= Limits.Degree
            ? new((int)doodson, line[1].ToString(), n, m, Part(4, "DelC+"), Part(5, "DelS+"), Part(6, "DelC-"), Part(7, "DelS-"))
            : throw line.Error("there is no such wave, degree and order", "Correct the line, or download the file again");
    }

    private static TideWave ToWave(IGrouping<int, Row> rows, int maxDegree)
    {
        StokesField cosine = new(maxDegree);
        StokesField sine = new(maxDegree);
        foreach (var (_, _, n, m, cPlus, sPlus, cMinus, sMinus) in rows.Where(row => row.Degree >= 2 && row.Degree <= maxDegree))
        {
            cosine[n, m] = cPlus + cMinus;
            sine[n, m] = sPlus + sMinus;
            if (m > 0)
            {
                cosine[n, m, isSine: true] = sPlus - sMinus;
                sine[n, m, isSine: true] = cMinus - cPlus;
            }
        }

        return new(rows.Key, rows.First().Name, cosine, sine);
    }

    [GeneratedRegex(@"unit\s*[=:]?\s*(?:10\s*(?:\^|\*\*)|1\.?0?e)\s*\(?-([0-9]{1,2})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    private sealed record Row(int Doodson, string Name, int Degree, int Order, double CPlus, double SPlus, double CMinus, double SMinus);
}

using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Observations;

namespace MassFlux.Formats.Gravity;

/// <summary>
/// Yearly rates of Stokes coefficients: GRDOTA rows under an RL06 header, or bare rows of "degree order C S" under any text.
/// Peltier's files give degrees 0 to 2 twice, under headings: as GRACE senses them, and for sea level, with the centrifugal potential.
/// </summary>
internal static class GiaFormat
{
    /// <summary>Real rates stay below 1e-10 a year.</summary>
    private const double LargestRate = 1e-8;

    private const int LowDegree = 2;

    /// <summary>Whether it is a bare row of the lowest degrees. The first row of Love numbers may look so, but not the second.</summary>
    public static bool IsLowRow(WordLine line) => line.NumberAt(0) is 0 or 1 or 2 && line.NumberAt(1) is 0 or 1
        && Math.Abs(line.NumberAt(2)) < 1e-6 && line is { Count: >= 4, IsNumeric: true };

    public static GiaRates Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var header = new Level2Format.Header();
        string? heading = "";
        while (lines.Next() && !lines.StartsWith("GRDOTA") && !(lines.IsNumeric && lines.Count >= 4))
        {
            header.Take(lines);
            heading = IsHeading(lines) ? lines.Text : heading;
        }

        var table = new CoefficientTable(header.Degree ?? int.MaxValue);
        var lowBlocks = new List<(string Heading, CoefficientTable Rows)>();
        for (int first = lines.StartsWith("GRDOTA") ? 1 : 0; lines.Count > 0; lines.Next())
        {
            if (lines[0][0] == '#' || (first == 0 && IsHeading(lines)))
            {
                heading = lines.Text;
                continue;
            }

            var (n, m) = table.Indices(lines, first);
            if (n <= LowDegree && (lowBlocks is [] || (heading is not null && lowBlocks[^1].Rows.Has(n, m))))
            {
                lowBlocks.Add((heading ?? "", new(LowDegree)));
            }

            (n <= LowDegree ? lowBlocks[^1].Rows : table).Add(lines, first, withSigmas: false);
            heading = null;
        }

        if (lowBlocks.Count > 0)
        {
            table.Add(BlockOfGrace(file, lowBlocks));
        }

        int degree = Math.Min(header.Degree ?? table.HighestDegree, Limits.Degree);
        table.RequireComplete(file, degree);
        table.Normalise(file, header.GM ?? Planet.GM, header.Radius ?? Planet.Radius, TideSystem.ZeroTide);
        return Checked(file, table.Values.ToDegree(degree));
    }

    public static GiaRates Checked(InputFile file, StokesField rates) => rates.Values.Skip(1).All(rate => Math.Abs(rate) < LargestRate)
        ? new(file.Name, rates)
        : throw new BadInputException(
            file.Name, "the values are too large for yearly rates of Stokes coefficients", "Give dimensionless rates of gravity");

    /// <summary>A row that is passed over by mistake is missed by the count of rows.</summary>
    private static bool IsHeading(WordLine line) => double.IsNaN(line.NumberAt(0)) && line.Text.Count(char.IsLetter) > 3;

    private static CoefficientTable BlockOfGrace(InputFile file, List<(string Heading, CoefficientTable Rows)> blocks) =>
        (blocks.Count > 1 ? blocks.FindAll(block => block.Heading.Contains("GRACE", StringComparison.OrdinalIgnoreCase)) : blocks)
            is [var only]
            ? only.Rows
            : throw new BadInputException(
                file.Name,
                $"degrees 0 to 2 are given {blocks.Count} times, and the headings do not say which block is for GRACE",
                "Remove the other blocks");
}

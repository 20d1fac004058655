using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Observations;

namespace MassFlux.Formats.Gravity;

/// <summary>
/// Yearly rates of Stokes coefficients: GRDOTA rows under an RL06 header, or bare rows of "degree order C S" under any text.
/// </summary>
internal static class GiaFormat
{
    /// <summary>Real rates stay below 1e-10 a year.</summary>
    private const double LargestRate = 1e-8;

    public static GiaRates Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var header = new Level2Format.Header();
        while (lines.Next() && !lines.StartsWith("GRDOTA") && !(lines.IsNumeric && lines.Count >= 4))
        {
            header.Take(lines);
        }

        var table = new CoefficientTable(header.Degree ?? int.MaxValue);
        for (int first = lines.StartsWith("GRDOTA") ? 1 : 0; lines.Count > 0; lines.Next())
        {
            if (lines[0][0] != '#')
            {
                table.Add(lines, first, withSigmas: false);
            }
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
}

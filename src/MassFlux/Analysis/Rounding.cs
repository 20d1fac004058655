using System.Globalization;

namespace MassFlux.Analysis;

/// <summary>Numbers to the second digit of their sigma, with a true minus sign.</summary>
internal static class Rounding
{
    /// <summary>Such as −260 ± 12.</summary>
    public static string Text(Estimate estimate, double factor = 1) =>
        $"{Text(estimate.Value * factor, estimate.Sigma * factor)} ± {Text(estimate.Sigma * factor, estimate.Sigma * factor)}";

    /// <summary>How many digits after the point a sigma leaves a number.</summary>
    public static int Decimals(double sigma) => (int)Math.Clamp(1 - Math.Floor(Math.Log10(sigma)), 0, 4);

    public static string Text(double value, double sigma) => Fixed(value, Decimals(sigma));

    public static string Fixed(double value, int decimals)
    {
        // Adding zero takes the sign off a negative zero.
        return (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');
    }
}

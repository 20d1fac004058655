using MathNet.Numerics.Distributions;

namespace MassFlux.Analysis;

/// <summary>
/// The test of whether two estimates correlate equally well with one reference (Steiger 1980; Forman et al. 2012, section 6.4).
/// It takes the samples as independent, so persistent series make it too sure.
/// </summary>
/// <param name="T">Positive where the first estimate correlates better.</param>
/// <param name="DegreesOfFreedom">Of Student's distribution.</param>
/// <param name="P">Two-sided.</param>
public sealed record HotellingWilliams(double T, int DegreesOfFreedom, double P)
{
    /// <summary>Null for fewer than four samples, a constant series, or two estimates that differ only in scale and offset.</summary>
    internal static HotellingWilliams? Of(double[] reference, double[] first, double[] second) =>
        (Skill.Correlation(reference, first), Skill.Correlation(reference, second), Skill.Correlation(first, second))
            is ({ } r12, { } r13, { } r23)
            ? Of(r12, r13, r23, reference.Length)
            : null;

    /// <summary>t = (R₁₂ − R₁₃) √[(N − 1)(1 + R₂₃) / (2 (N − 1)/(N − 3) |R| + R̄² (1 − R₂₃)³)], with N − 3 degrees of freedom.</summary>
    internal static HotellingWilliams? Of(double r12, double r13, double r23, int n)
    {
        if (n < 4 || Math.Abs(r23) > 1 - 1e-12)
        {
            return null;
        }

        double determinant = Math.Max(0, 1 - r12 * r12 - r13 * r13 - r23 * r23 + 2 * r12 * r13 * r23);
        double mean = (r12 + r13) / 2;
        double spread = 2.0 * (n - 1) / (n - 3) * determinant + mean * mean * Math.Pow(1 - r23, 3);
        double t = (r12 - r13) * Math.Sqrt((n - 1) * (1 + r23) / spread);
        return double.IsFinite(t) ? new(t, n - 3, 2 * StudentT.CDF(0, 1, n - 3, -Math.Abs(t))) : null;
    }
}

using MassFlux.Earth;

namespace MassFlux.Estimation.Priors;

/// <summary>Covariances in time of a process that forgets its past exponentially, as both estimators' priors have it.</summary>
internal static class TimeCovariance
{
    /// <summary>Between two steps of x(t) = φ x(t − 1) + w, with x(0) = 0 and w of unit variance.</summary>
    public static double OfDampedWalk(double phi, int step, int other)
    {
        double shared = Math.Min(step, other);
        return phi == 1 ? shared : Math.Pow(phi, Math.Abs(step - other)) * (1 - Math.Pow(phi, 2 * shared)) / (1 - phi * phi);
    }

    /// <summary>
    /// Between the means over epochs, which may be uneven, apart or overlapping, for unit variance and the correlation exp(−|Δt|/τ).
    /// </summary>
    public static SymmetricMatrix Exponential(IReadOnlyList<Epoch> epochs, double tauDays)
    {
        // Twice integrated, the correlation is τ² (exp(−|Δt|/τ) + |Δt|/τ).
        double Integral(DateTime a, DateTime b)
        {
            double lag = Math.Abs((a - b).TotalDays) / tauDays;
            return tauDays * tauDays * (Math.Exp(-lag) + lag);
        }

        return SymmetricMatrix.Of(epochs.Count, (i, j) =>
        {
            var a = epochs[i];
            var b = epochs[j];
            double sum = Integral(a.End, b.Start) + Integral(a.Start, b.End) - Integral(a.Start, b.Start) - Integral(a.End, b.End);
            return sum / (a.Days * b.Days);
        });
    }

    /// <summary>
    /// F with F Fᵀ equal to the covariance. It is singular where one epoch is the union of others, hence a trace of white noise.
    /// </summary>
    public static Matrix Factor(SymmetricMatrix covariance)
    {
        var regular = SymmetricMatrix.Of(covariance.Order, (i, j) => covariance[i, j] * (i == j ? 1 + 1e-7 : 1));
        return Cholesky.Consuming(regular).Colour(Matrix.Identity(covariance.Order));
    }
}

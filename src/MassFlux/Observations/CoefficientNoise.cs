using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>Noise of one coefficient that is independent of all others', as a variance for each epoch.</summary>
internal sealed record CoefficientNoise(int Degree, int Order, bool IsSine, double[] Variances)
{
    /// <summary>A hundred times the geocentre's real motion, which leaves a coefficient to the prior.</summary>
    public const double UnobservedSigma = 3e-8;

    /// <summary>A note may state a sigma of zero, and normal equations need a finite weight. No note is nearly this good.</summary>
    public const double LeastVariance = 1e-26;

    /// <summary>If not, the variances only make a covariance invertible, and normal equations leave the coefficient out.</summary>
    public bool IsObserved { get; init; } = true;

    public int IndexIn(Harmonics harmonics) => harmonics.IndexOf(Degree, Order, IsSine);
}

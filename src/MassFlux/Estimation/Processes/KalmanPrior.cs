namespace MassFlux.Estimation.Processes;

/// <summary>What ties the epochs of a Kalman run together: one of the two kinds here, or a <see cref="ProcessModel"/>.</summary>
internal abstract record KalmanPrior;

/// <summary>A damped random walk, whose sigmas are estimated from the data unless they are given.</summary>
/// <param name="FirstDaySigma">Ramillien's σm, in metres.</param>
/// <param name="ChangeSigma">Ramillien's σp, in metres an epoch; zero makes the water constant.</param>
/// <param name="Uncorrelated">The papers' way: diagonal covariances on whole cells, land and ocean alike.</param>
internal sealed record SelfTunedPrior(double? FirstDaySigma = null, double? ChangeSigma = null, bool Uncorrelated = false) : KalmanPrior;

/// <summary>Each epoch stands alone, and one without observations is left out.</summary>
internal sealed record NoPrior : KalmanPrior;

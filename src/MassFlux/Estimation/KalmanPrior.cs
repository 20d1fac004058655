using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>
/// What ties the epochs of a Kalman run together. A new prior overrides what it needs, and the run asks for nothing else.
/// </summary>
public abstract record KalmanPrior
{
    private protected KalmanPrior()
    {
    }

    /// <summary>If not, each epoch stands alone, and one without observations is left out.</summary>
    internal virtual bool LinksEpochs => true;

    /// <summary>Whether it describes only what is left after mean, trend and seasons.</summary>
    internal virtual bool IsOfAnomalies => false;

    /// <summary>Whether normal equations keep the weights that they have, as in the textbook's smoother.</summary>
    internal virtual bool TrustsWeights => false;

    /// <summary>Whether its tiles are whole cells, not split at coasts.</summary>
    internal virtual bool HasWholeCells => false;

    /// <summary>Whether draws may stand for the covariance of its smoother.</summary>
    internal virtual bool MayBeSampled => false;

    /// <summary>Null if it works on any.</summary>
    internal virtual Basis? OwnBasis => null;

    /// <summary>Numbers that differ between any two priors that are not tuned.</summary>
    internal virtual double[] Identity => [];

    /// <summary>The walk whose variances the run tunes; null if it tunes only the noise.</summary>
    internal virtual SelfTunedPrior? Walk => null;

    /// <summary>Whether no setting asks for a textbook's answer, so that the run may add what that leaves out.</summary>
    internal virtual bool Adapts(bool removesSeasons) => false;

    /// <summary>What a run under it solves for.</summary>
    internal virtual Parameterisation Unknowns(Parameterisation asked, ObservationSeries observations) => asked;

    internal virtual Provenance DescribeFor(double runDays) => Provenance.None;

    /// <summary>How many matrices of the state's size a run holds.</summary>
    /// <param name="ofSolver">Those that the solver needs for a process of order 1.</param>
    internal virtual double Matrices(double ofSolver, bool onHarmonics, bool isAdaptive) => ofSolver;

    /// <summary>Its best mixture with the tuned walk, and its own share in that.</summary>
    internal virtual (KalmanPrior Prior, double Share) MixedWith(Autoregression walk, Func<Autoregression, double> bestShare) => (this, 1);

    /// <param name="tuned">Gives the process of the tuned <see cref="Walk"/>.</param>
    internal abstract MarkovProcess ToProcess(Basis basis, Func<MarkovProcess> tuned);
}

/// <summary>A damped random walk, whose sigmas are estimated from the data unless they are given.</summary>
/// <param name="FirstDaySigma">Ramillien's σm, in metres.</param>
/// <param name="ChangeSigma">Ramillien's σp, in metres an epoch; zero makes the water constant.</param>
/// <param name="Uncorrelated">The papers' way: diagonal covariances on whole cells, land and ocean alike.</param>
public sealed record SelfTunedPrior(double? FirstDaySigma = null, double? ChangeSigma = null, bool Uncorrelated = false) : KalmanPrior
{
    internal override bool HasWholeCells => Uncorrelated;

    internal override bool MayBeSampled => IsDefault;

    internal override SelfTunedPrior Walk => this;

    private bool IsDefault => this is (null, null, false);

    internal override bool Adapts(bool removesSeasons) => IsDefault;

    internal override double Matrices(double ofSolver, bool onHarmonics, bool isAdaptive) =>
        ofSolver + (Uncorrelated ? 0 : onHarmonics ? 7.5 : 1.6);

    internal override MarkovProcess ToProcess(Basis basis, Func<MarkovProcess> tuned) => tuned();
}

/// <summary>Each epoch stands alone, and one without observations is left out.</summary>
public sealed record NoPrior : KalmanPrior
{
    internal override bool LinksEpochs => false;

    internal override bool TrustsWeights => true;

    internal override MarkovProcess ToProcess(Basis basis, Func<MarkovProcess> tuned) => new NoProcess(basis.Size);
}

using MassFlux.Earth;
using MassFlux.Surface.Loading;

namespace MassFlux.Reduction;

/// <summary>
/// Water that is known beforehand. It is removed before the estimation and restored after it, so that only what it misses can leak
/// or be damped (Sabaka et al. 2010, section 4; Ramillien et al. 2015, section 4.2).
/// </summary>
internal interface IForwardModel
{
    /// <summary>What results and messages call it.</summary>
    string Source { get; }

    /// <summary>Whether it stands for all the water, so that what it misses has no mean, trend or seasons.</summary>
    bool IsComplete { get; }

    /// <summary>Its state in any of some epochs. Several threads may ask at once.</summary>
    /// <exception cref="BadInputException">It does not cover the epochs, or has nothing to say on the basis.</exception>
    Func<Epoch, double[]> On(IBasis basis, IReadOnlyList<Epoch> epochs);
}

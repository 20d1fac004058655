using MassFlux.Estimation.Daily;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// A map for each day, or other epoch, on tiles (Ramillien et al. 2015, 2020) or on harmonics (Kurtenbach et al. 2012).
/// By default it smooths, has a prior that is correlated in space and knows land from ocean, and estimates its variances and those
/// of the noise from the data. An epoch without observations is predicted from the others.
/// </summary>
public sealed record Kalman
{
    /// <summary>What is solved for.</summary>
    public Parameterisation Unknowns { get; init; } = new();

    /// <inheritdoc cref="Mascons.Corrections"/>
    public Corrections Corrections { get => Reducer.Corrections; init => Reducer = Reducer with { Corrections = value }; }

    /// <inheritdoc cref="Mascons.Baseline"/>
    public Baseline Baseline { get => Reducer.Baseline; init => Reducer = Reducer with { Baseline = value }; }

    /// <inheritdoc cref="Mascons.AcceptDoubtful"/>
    public bool AcceptDoubtful { get => Reducer.AcceptsDoubtful; init => Reducer = Reducer with { AcceptsDoubtful = value }; }

    /// <summary>Whether each epoch knows only those up to it, with no smoothing pass.</summary>
    public bool FilterOnly { get; init; }

    /// <summary>What ties the epochs together.</summary>
    public KalmanPrior Prior { get; init; } = new SelfTunedPrior();

    /// <summary>What is worked out beside the maps.</summary>
    public ErrorOutput Errors { get; init; } = ErrorOutput.Sigmas;

    internal Reducer Reducer { get; init; } = new();

    /// <summary>Solves in memory. The smoother's states take up to a quarter of it; any more are worked out again when needed.</summary>
    /// <param name="observations">Fields, normal equations or tracks.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work at the next epoch or step of the tuning.</param>
    /// <exception cref="BadInputException">The observations do not fit the settings, or the memory is too small.</exception>
    public MassSeries Estimate(
        ObservationSeries observations, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Pose(observations).Solve(Workspace.InMemory(), new(progress, cancellation));

    /// <summary>Does all that can be refused before the long work.</summary>
    internal DailyProblem Pose(ObservationSeries observations) =>
        new(DailyInput.Of(observations, Reducer.For(observations), Unknowns, Prior), Prior, FilterOnly, Errors);
}

using MassFlux.Earth;
using MassFlux.Observations.Tracks;

namespace MassFlux.Observations;

/// <summary>How tracks or normal equations are grouped and weighted, and which samples of tracks count.</summary>
internal sealed record ObservationSettings
{
    /// <summary>Only what has its middle in this period is read; null for all.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The days in an epoch. By default one for tracks, and normal equations keep their own.</summary>
    public int? Interval { get; init; }

    /// <summary>White noise in the observable's unit, or the sigma of unit weight of normal equations; null if it is unknown.</summary>
    public double? NoiseSigma { get; init; }

    public Observable Observable { get; init; }

    /// <inheritdoc cref="TrackOperator.Shortcut"/>
    public bool Shortcut { get; init; }

    /// <summary>Samples of a greater size are left out.</summary>
    public double Threshold { get; init; } = double.PositiveInfinity;

    /// <summary>Whether spikes and noisy arcs are weighted down.</summary>
    public bool Robust { get; init; }

    public ArcProjection Projection { get; init; } = new(Detrend: false, Compress: true);
}

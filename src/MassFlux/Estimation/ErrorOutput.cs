namespace MassFlux.Estimation;

/// <summary>What a Kalman run works out beside its states.</summary>
public enum ErrorOutput
{
    /// <summary>Nothing, which takes less than half the time.</summary>
    None,

    /// <summary>The uncertainties.</summary>
    Sigmas,

    /// <summary>Also the share of each estimate that comes from the epoch's own observations.</summary>
    SigmasAndShares,
}

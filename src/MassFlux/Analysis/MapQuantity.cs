namespace MassFlux.Analysis;

/// <summary>What a map can show.</summary>
public enum MapQuantity
{
    /// <summary>The height of water, in metres.</summary>
    Value,

    /// <summary>One sigma of that.</summary>
    Uncertainty,

    /// <summary>Metres a year.</summary>
    Trend,

    /// <summary>That of the annual cycle, in metres.</summary>
    Amplitude,

    /// <summary>The standard deviation about trend and seasons, in metres.</summary>
    Scatter,

    /// <summary>One sigma of the trend.</summary>
    TrendUncertainty,

    /// <summary>One sigma of the amplitude.</summary>
    AmplitudeUncertainty,

    /// <summary>The drought index, in standard deviations.</summary>
    Drought,
}

using MassFlux.Analysis;

namespace MassFlux.Reports.Maps;

/// <summary>What a map can show. All but the drought index are in centimetres of equivalent water height.</summary>
/// <param name="Key">Its name on the command line.</param>
/// <param name="Lack">Why a series may not have it, as a clause.</param>
internal sealed record Quantity(string Key, string Name, string Legend, string Lack)
{
    public const double CentimetresPerMetre = 100;

    public static readonly Quantity
        Value = new("value", "Water height", "Equivalent water height (cm)", ""),
        Uncertainty = new("uncertainty", "Uncertainty", "One sigma of equivalent water height (cm)", "the source has none per cell"),
        Trend = new("trend", "Trend", "Trend of equivalent water height (cm/yr)", "it takes two years, in all seasons"),
        Amplitude = new(
            "amplitude", "Annual amplitude", "Amplitude of the annual wave (cm of water)", "it takes maps of eight months of the year"),
        Scatter = new("scatter", "Scatter", "Standard deviation (cm of water)", "it takes more than one map"),
        TrendUncertainty = new("trend-uncertainty", "Uncertainty of the trend", "One sigma of the trend (cm/yr)", Trend.Lack),
        AmplitudeUncertainty = new(
            "amplitude-uncertainty", "Uncertainty of the annual amplitude", "One sigma of the amplitude (cm of water)", Amplitude.Lack),
        Drought = new("drought", "Drought index", "Departure from the usual for the month (standard deviations)", "");

    /// <summary>Those that a page switches between.</summary>
    public static IReadOnlyList<Quantity> OnPage { get; } = [Value, Uncertainty, Trend, Amplitude, Scatter];

    public static IReadOnlyList<Quantity> All { get; } = [.. OnPage, TrendUncertainty, AmplitudeUncertainty, Drought];

    public string Unit => this == Drought ? "1" : this == Trend || this == TrendUncertainty ? "cm/yr" : "cm";

    /// <summary>Whether it has one map for all the epochs.</summary>
    public bool IsFitted => this != Value && this != Uncertainty && this != Drought;

    /// <summary>The map of a fitted quantity, if the fit has it, with a title.</summary>
    public (string Title, double[]? Metres) In(SeasonalRegression fit) =>
        this == Trend ? (Name, fit.Trend)
        : this == Amplitude ? (Name, fit.AnnualAmplitude)
        : (ScatterTitle(fit), fit.Scatter);

    private static string ScatterTitle(SeasonalRegression fit) => (fit.Trend, fit.AnnualAmplitude) switch
    {
        (null, null) => "Scatter about the mean",
        (null, _) => "Scatter about the annual wave",
        (_, null) => "Scatter about the trend",
        _ => "Scatter about trend and seasons",
    };
}

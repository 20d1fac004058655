using System.Text.Json;
using MassFlux.Analysis;

namespace MassFlux.Reports.Maps;

/// <summary>The words for what a map shows. All but the drought index and a correlation are in centimetres of water.</summary>
/// <param name="Lack">Why a series may not have it, as a clause.</param>
internal sealed record Quantity(MapQuantity Kind, string Name, string Legend, string Lack)
{
    public const double CentimetresPerMetre = 100;

    private const string NoTrend = "it takes two years, in all seasons", NoAmplitude = "it takes maps of eight months of the year";
    private const string NoDrought = "it takes three years of monthly or finer maps";

    private static readonly Quantity[] All =
    [
        new(MapQuantity.Value, "Water height", "Equivalent water height (cm)", ""),
        new(MapQuantity.Uncertainty, "Uncertainty", "One sigma of equivalent water height (cm)", "the source has none per cell"),
        new(MapQuantity.Trend, "Trend", "Trend of equivalent water height (cm/yr)", NoTrend),
        new(MapQuantity.Amplitude, "Annual amplitude", "Amplitude of the annual cycle (cm of water)", NoAmplitude),
        new(MapQuantity.Scatter, "Scatter", "Standard deviation (cm of water)", "it takes more than one map"),
        new(MapQuantity.TrendUncertainty, "Uncertainty of the trend", "One sigma of the trend (cm/yr)", NoTrend),
        new(
            MapQuantity.AmplitudeUncertainty,
            "Uncertainty of the annual amplitude",
            "One sigma of the amplitude (cm of water)",
            NoAmplitude),
        new(MapQuantity.Drought, "Drought index", "Departure from the mean of that month (standard deviations)", NoDrought),
        new(MapQuantity.Correlation, "Correlation", "Correlation in time", "it takes three maps"),
        new(MapQuantity.Difference, "Difference", "Difference of the anomalies of equivalent water height (cm)", ""),
    ];

    /// <summary>Whether it is of what other stores leave.</summary>
    private bool IsOfGroundwater { get; init; }

    public string Key => JsonNamingPolicy.KebabCaseLower.ConvertName(Kind.ToString());

    public string Unit => Kind switch
    {
        MapQuantity.Drought or MapQuantity.Correlation => "1",
        MapQuantity.Trend or MapQuantity.TrendUncertainty => "cm/yr",
        _ => "cm",
    };

    /// <summary>From the unit of the analysis to that of the legend.</summary>
    public double Factor => Unit == "1" ? 1 : CentimetresPerMetre;

    /// <param name="isRemainder">Whether other stores have been subtracted.</param>
    public static Quantity Of(MapQuantity kind, bool isRemainder = false)
    {
        var total = All.Single(quantity => quantity.Kind == kind);
        return !isRemainder ? total
            : kind == MapQuantity.Value ? total with { Name = "Groundwater", Legend = "Groundwater (cm of water)" }
            : total with { IsOfGroundwater = true };
    }

    /// <summary>The scatter's says what it is about.</summary>
    public string TitleWith(SeasonalRegression? fit)
    {
        string title = Kind == MapQuantity.Scatter ? ScatterAbout(fit) : Name;
        return IsOfGroundwater ? $"Groundwater: {title.ToLowerInvariant()}" : title;
    }

    private static string ScatterAbout(SeasonalRegression? fit) => (fit?.Trend, fit?.AnnualAmplitude) switch
    {
        (null, null) => "Scatter about the mean",
        (null, _) => "Scatter about the annual cycle",
        (_, null) => "Scatter about the trend",
        _ => "Scatter about trend and seasons",
    };
}

using MassFlux.Earth;

namespace MassFlux.Hydrology;

/// <summary>What the smoother made of one observation. All water is in kg/m².</summary>
/// <param name="Observation">As it was given.</param>
/// <param name="Window">The days that took the increment: those of the observation that no earlier one had.</param>
/// <param name="Forecast">For each basin, the members' mean over the observation's days on the first pass.</param>
/// <param name="ForecastSpread">The standard deviation among the members.</param>
/// <param name="Increment">The members' mean for the whole window, laid out like <see cref="IWaterModel.Water"/>.</param>
public sealed record WindowUpdate(
    StorageObservation Observation,
    Epoch Window,
    IReadOnlyList<double> Forecast,
    IReadOnlyList<double> ForecastSpread,
    IReadOnlyList<double> Increment)
{
    /// <summary>(y − Hx)/√(HPHᵀ + R), which has unit variance if all errors are as stated (Forman et al. 2012, eq. 5).</summary>
    public double NormalizedInnovation(int basin) =>
        (Observation.Values[basin] - Forecast[basin]) / double.Hypot(ForecastSpread[basin], Observation.Sigma(basin));
}

using MassFlux.Earth;

namespace MassFlux.Hydrology.Calibrating;

/// <summary>The monthly flow at the outlet of a basin, in m³/s.</summary>
internal sealed record RiverGauge(string Source, int Basin, IReadOnlyList<(Epoch Month, double Flow)> Months)
{
    /// <summary>Its whole months in a period.</summary>
    public RiverGauge Within(Epoch period) =>
        this with { Months = [.. Months.Where(item => item.Month.Start >= period.Start && item.Month.End <= period.End)] };
}

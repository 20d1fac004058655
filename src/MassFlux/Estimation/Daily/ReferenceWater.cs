using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// Another result on a run's tiles, interpolated to its days. Its gravity is removed from the tracks and its water is restored to the
/// estimate. So it supplies what the tracks no longer tell once bias and drift are gone, the long wavelengths, and the tracks correct
/// the rest.
/// </summary>
internal sealed class ReferenceWater
{
    /// <summary>A monthly result reaches this far beyond its first and last middles.</summary>
    private const double ReachDays = 45;

    private readonly MassSeries series;
    private readonly Regridding toTiles;
    private readonly double[] middles;

    public ReferenceWater(MassSeries series, Tiling tiling, Epoch span)
    {
        (this.series, toTiles) = (series, new(series.Tiling.Map, tiling.Map, tiling.Count));
        middles = [.. series.Epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))];
        if (Epoch.DaysSinceOrigin(span.Start) < middles[0] - ReachDays || Epoch.DaysSinceOrigin(span.End) > middles[^1] + ReachDays)
        {
            throw new BadInputException(
                null,
                $"The result to restore covers {Epoch.Covering(series.Epochs)}, and the tracks {span}",
                "Give a result that covers the tracks");
        }
    }

    /// <param name="day">Counted from the origin.</param>
    public double[] On(int day)
    {
        int after = Math.Clamp(
            Array.FindIndex(middles, middle => middle > day + 0.5) is >= 0 and var found ? found : middles.Length, 0, middles.Length - 1);
        int before = Math.Max(0, after - 1);
        double share = after == before ? 0 : Math.Clamp((day + 0.5 - middles[before]) / (middles[after] - middles[before]), 0, 1);
        var heights = new double[toTiles.TargetAreas.Length];
        heights.AsSpan().AddScaled(toTiles.Apply(series.Heights.RowRange(before, 1)).Row(0), 1 - share);
        heights.AsSpan().AddScaled(toTiles.Apply(series.Heights.RowRange(after, 1)).Row(0), share);
        return heights;
    }
}

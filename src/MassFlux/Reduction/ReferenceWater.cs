using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Reduction;

/// <summary>
/// Another result on a run's basis, interpolated to its epochs. Its gravity is removed from the tracks and its water is restored to the
/// estimate. So it supplies what the tracks no longer tell once bias and drift are gone, the long wavelengths, and the tracks correct
/// the rest.
/// </summary>
internal sealed class ReferenceWater
{
    /// <summary>A monthly result reaches this far beyond its first and last middles.</summary>
    private const double ReachDays = 45;

    private readonly MassSeries series;
    private readonly IReadOnlyList<Epoch> epochs;
    private readonly Func<Matrix, Matrix> toBasis;
    private readonly double[] middles;
    private (int After, Matrix Maps)? recent;

    public ReferenceWater(MassSeries series, Basis basis, IReadOnlyList<Epoch> epochs)
    {
        var span = Epoch.Covering(epochs);
        this.series = series;
        this.epochs = epochs;
        toBasis = basis.FromHeights(series.Tiling);
        middles = [.. series.Epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))];
        if (Epoch.DaysSinceOrigin(span.Start) < middles[0] - ReachDays || Epoch.DaysSinceOrigin(span.End) > middles[^1] + ReachDays)
        {
            throw new BadInputException(
                null,
                $"The result to restore covers {Epoch.Covering(series.Epochs)}, and the run {span}",
                "Give a result that covers the run");
        }
    }

    public double[] On(int epoch)
    {
        double time = Epoch.DaysSinceOrigin(epochs[epoch].Middle);
        int after = Array.FindIndex(middles, middle => middle > time) is >= 0 and var found ? found : middles.Length - 1;
        int before = Math.Max(0, after - 1);
        double share = after == before ? 0 : Math.Clamp((time - middles[before]) / (middles[after] - middles[before]), 0, 1);
        Matrix maps;
        lock (middles)
        {
            recent = recent?.After == after ? recent : (after, toBasis(series.Heights.RowRange(before, after - before + 1)));
            maps = recent.Value.Maps;
        }

        return Vectors.Of(maps.Columns, i => double.Lerp(maps[0, i], maps[after - before, i], share));
    }
}

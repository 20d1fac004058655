using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Loading;

namespace MassFlux.Reduction;

/// <summary>
/// Another result, interpolated in time. It supplies what tracks no longer tell once their bias and drift are gone, the long
/// wavelengths, and the tracks correct the rest.
/// </summary>
internal sealed record EarlierResult(string Source, MassSeries Series) : IForwardModel
{
    /// <summary>A monthly result reaches this far beyond its first and last middles.</summary>
    private const double ReachDays = 45;

    private readonly double[] middles = [.. Series.Epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle))];

    /// <summary>The observations have lost the ocean model, so it is not taken from them again.</summary>
    private readonly IRows heights = Series.WithoutOceanModel().Heights;

    public bool IsComplete => true;

    public Func<Epoch, double[]> On(IBasis basis, IReadOnlyList<Epoch> epochs)
    {
        RequireCovered(Epoch.Covering(epochs));
        var toBasis = basis.FromHeights(Series.Tiling);

        // Epochs come in order, so most lie between the same two maps as the one before.
        Neighbours? recent = null;
        return epoch =>
        {
            double time = Epoch.DaysSinceOrigin(epoch.Middle);
            int later = middles.Count(middle => middle <= time);
            int after = Math.Min(later, middles.Length - 1);
            int before = Math.Max(0, after - 1);
            var neighbours = recent;
            if (neighbours?.After != after)
            {
                neighbours = new(after, toBasis(heights.RowRange(before, after - before + 1)));
                recent = neighbours;
            }

            var states = neighbours.States;
            double share = after == before ? 0 : Math.Clamp((time - middles[before]) / (middles[after] - middles[before]), 0, 1);
            return Vectors.Of(states.Columns, i => double.Lerp(states[0, i], states[after - before, i], share));
        };
    }

    private void RequireCovered(Epoch span)
    {
        if (Epoch.DaysSinceOrigin(span.Start) < middles[0] - ReachDays || Epoch.DaysSinceOrigin(span.End) > middles[^1] + ReachDays)
        {
            throw new BadInputException(
                null,
                $"The result to restore covers {Epoch.Covering(Series.Epochs)}, and the run {span}",
                "Give a result that covers the run");
        }
    }

    private sealed record Neighbours(int After, Matrix States);
}

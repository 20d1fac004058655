using MassFlux.Earth;

namespace MassFlux.Surface;

/// <summary>What the errors of a basin's series do to sums over its epochs, such as a trend.</summary>
/// <param name="Epochs">Those of the modes' rows.</param>
/// <param name="GroupVariances">Of the basin's mean in each group of the error's draws.</param>
/// <param name="GiaSigma">Metres a year; null if it is unknown.</param>
internal sealed record BasinErrors(IReadOnlyList<Epoch> Epochs, ErrorModes Modes, double[] GroupVariances, double? GiaSigma)
{
    /// <summary>The sigma of a weighted sum of the heights; null if one of its epochs is not the solution's.</summary>
    public double? SigmaOf(IReadOnlyList<Epoch> epochs, double[] weights)
    {
        var rows = Epochs.Index().ToLookup(epoch => epoch.Item, epoch => epoch.Index);
        if (!epochs.All(rows.Contains))
        {
            return null;
        }

        double[] groupWeights = Modes.Only([.. epochs.Select(epoch => rows[epoch].First())]).GroupWeights(weights);
        return Math.Sqrt(groupWeights.Zip(GroupVariances, (weight, variance) => weight * weight * variance).Sum());
    }
}

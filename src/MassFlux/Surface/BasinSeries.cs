using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Surface;

/// <summary>The mean height of water over a basin.</summary>
/// <param name="Name">The basin's name.</param>
/// <param name="Area">Square metres.</param>
/// <param name="Epochs">In order of time.</param>
/// <param name="Heights">Metres, one for each epoch.</param>
/// <param name="Sigmas">One sigma in metres, one for each epoch; NaN where the source states none.</param>
public sealed record BasinSeries(
    string Name, double Area, IReadOnlyList<Epoch> Epochs, IReadOnlyList<double> Heights, IReadOnlyList<double> Sigmas)
{
    /// <summary>The mass of one metre of water over the basin.</summary>
    public double GigatonnesPerMetre => Area * Planet.WaterDensity / 1e12;

    /// <summary>Null where the source does not say how its errors go with time.</summary>
    internal BasinErrors? Errors { get; init; }

    /// <inheritdoc cref="ErrorSamples.Departures"/>
    internal IReadOnlyList<Matrix> Departures { get; init; } = [];

    /// <inheritdoc cref="MassSeries.During"/>
    internal BasinSeries During(Epoch period) => Only(period.Choose(Epochs));

    /// <summary>Some of its epochs.</summary>
    internal BasinSeries Only(int[] epochs) => this with
    {
        Epochs = [.. epochs.Select(k => Epochs[k])],
        Heights = [.. epochs.Select(k => Heights[k])],
        Sigmas = [.. epochs.Select(k => Sigmas[k])],
        Departures = [.. Departures.Select(departure => departure.RowsAt(epochs))],
    };
}

using MassFlux.Numerics;

namespace MassFlux.Observations.Tracks;

/// <summary>What a pair of satellites measures along its track, as a residual against the known forces.</summary>
public enum Observable
{
    /// <summary>V(B) − V(A) in m²/s², with V positive over added mass.</summary>
    PotentialDifference,

    /// <summary>(g(B) − g(A)) · (B − A)/|B − A| in m/s².</summary>
    LosGravity,

    /// <summary>The observed rate of the range less the computed one, in m/s.</summary>
    RangeRate,
}

internal static class Observables
{
    extension(Observable observable)
    {
        /// <summary>What files and results call it.</summary>
        public string Name => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(observable.ToString());
    }
}

/// <summary>One measurement, with the Earth-fixed positions of the two satellites in metres.</summary>
/// <param name="Seconds">UTC since <see cref="Earth.Epoch.Origin"/>, without leap seconds.</param>
/// <param name="Sigma">In the value's unit; zero where none is stated.</param>
/// <param name="Pair">Tells several pairs of satellites apart.</param>
/// <param name="Arc">Changes where the producer's orbit fit starts anew.</param>
internal readonly record struct TrackSample(
    double Seconds, Vector3D A, Vector3D B, double Value, double Sigma = 0, int Pair = 0, int Arc = 0)
{
    public const double SecondsPerDay = 86400;

    /// <summary>Metres from the Earth's centre: the range of orbits that the operators are made for.</summary>
    public const double LowestRadius = 6.53e6, HighestRadius = 8.4e6;

    /// <summary>Whole days since the origin.</summary>
    public int Day => (int)Math.Floor(Seconds / SecondsPerDay);

    public DateTime Time => Earth.Epoch.Origin.AddSeconds(Seconds);

    public Vector3D Middle => (A + B) * 0.5;
}

using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>An instant, and how the Earth stands at it.</summary>
/// <param name="Seconds">GPS seconds since 2000-01-01 12:00.</param>
/// <param name="ToEarthFixed">From celestial axes.</param>
internal sealed record Moment(double Seconds, Rotation ToEarthFixed)
{
    /// <summary>An Earth that spins evenly about the celestial z axis, and agrees with the celestial axes at time zero.</summary>
    public static Moment OfEvenSpin(double seconds) => new(seconds, Rotation.AboutZ(Planet.RotationRate * seconds));
}

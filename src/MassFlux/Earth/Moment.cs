using MassFlux.Earth.Ephemerides;
using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>An instant, and how the Earth and the sky stand at it. All forces and satellites share one, since it is costly.</summary>
/// <param name="seconds">GPS seconds since 2000-01-01 12:00.</param>
/// <param name="toEarthFixed">From celestial axes.</param>
/// <param name="pole">Polar motion in radians, without the tides.</param>
internal sealed class Moment(double seconds, Rotation toEarthFixed, TidalArguments? tides = null, (double X, double Y) pole = default)
{
    public double Seconds => seconds;

    public Rotation ToEarthFixed => toEarthFixed;

    public (double X, double Y) Pole => pole;

    public TidalArguments Tides => tides ??= new(GpsTime.Centuries(seconds), seconds);

    public Sky Sky => field ??= new(GpsTime.Centuries(seconds));

    /// <summary>An Earth that spins evenly about the celestial z axis, and agrees with the celestial axes at time zero.</summary>
    public static Moment OfEvenSpin(double seconds) => new(seconds, Rotation.AboutZ(Planet.RotationRate * seconds));
}

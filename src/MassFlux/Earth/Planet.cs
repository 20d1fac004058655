namespace MassFlux.Earth;

/// <summary>The constants that every field is rescaled to, in SI units.</summary>
internal static class Planet
{
    public const double GM = 3.986004415e14;
    public const double Radius = 6378136.3;
    public const double GravitationalConstant = 6.67430e-11;
    public const double Mass = GM / GravitationalConstant;
    public const double WaterDensity = 1000;

    /// <summary>Radians per second.</summary>
    public const double RotationRate = 7.292115e-5;

    /// <summary>The oblateness, −√5 · C₂₀.</summary>
    public const double J2 = 1.082636e-3;
}

using MassFlux.Earth;
using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// The bulge that follows the wandering of the Earth's axis about the secular pole (IERS Conventions 2010, as updated in 2018):
/// ΔC₂₁ = c (m₁ + c′ m₂) and ΔS₂₁ = s (m₂ + s′ m₁), with the wobble m in arcseconds.
/// </summary>
internal sealed class PoleTide(double c, double crossC, double s, double crossS) : IForce
{
    private static readonly FieldAcceleration OfC21 = new(new StokesField(2) { [2, 1] = 1 });
    private static readonly FieldAcceleration OfS21 = new(new StokesField(2) { [2, 1, true] = 1 });

    /// <summary>Section 6.4.</summary>
    public static PoleTide Solid { get; } = new(-1.333e-9, 0.0115, -1.333e-9, -0.0115);

    /// <summary>Equation 6.24: the leading term of Desai's (2002) model, which has nine tenths of its variance.</summary>
    public static PoleTide Ocean { get; } = new(-2.1778e-10, -0.01724, -1.7232e-10, -0.03365);

    public Vector3D Acceleration(Moment moment, OrbitState state)
    {
        double years = 100 * GpsTime.Centuries(moment.Seconds);
        double m1 = moment.Pole.X / FundamentalArguments.Arcsecond - (0.0550 + 0.001677 * years);
        double m2 = 0.3205 + 0.003460 * years - moment.Pole.Y / FundamentalArguments.Arcsecond;
        return OfC21.At(moment, state.Position) * (c * (m1 + crossC * m2)) + OfS21.At(moment, state.Position) * (s * (m2 + crossS * m1));
    }
}

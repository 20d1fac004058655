using System.Numerics;
using MassFlux.Earth;
using MassFlux.Earth.Ephemerides;
using MassFlux.Earth.Time;
using MassFlux.Numerics;

namespace MassFlux.Orbits.Forces;

/// <summary>
/// The attraction of the bulges that the Sun and the Moon raise on the anelastic Earth (IERS Conventions 2010, section 6.2), beside a
/// zero-tide static field. Of the corrections for each wave's own Love number, those under 1e-12 are left out.
/// </summary>
internal sealed class SolidEarthTides(Func<double, Moment> momentAt) : IForce
{
    /// <summary>A₀ H₀ k₂₀, which a zero-tide field holds already.</summary>
    private const double Permanent = 4.4228e-8 * -0.31460 * 0.30190;

    private static readonly Harmonics Raised = new(3, 2);
    private static readonly SolidHarmonics OfBodies = new(Raised);

    /// <summary>By order: k₂ₘ, k₃ₘ, and k₂ₘ⁽⁺⁾, by which the flattening turns degree 2 into degree 4.</summary>
    private static readonly Complex[] K2 = [new(0.30190, 0), new(0.29830, -0.00144), new(0.30102, -0.00130)];
    private static readonly double[] K3 = [0.093, 0.093, 0.093, 0.094], KPlus = [-0.00089, -0.00080, -0.00057];

    /// <summary>Tables 6.5a to 6.5c, in 1e-12.</summary>
    private static readonly (int Doodson, double InPhase, double OutOfPhase)[] Corrections =
    [
        (55565, 16.6, -6.7), (56554, -1.2, 0.8), (57555, -5.5, 4.3), (65455, -1.2, 3.7), (75555, 0.6, 6.3), (75565, 0.2, 2.6),
        (85455, 0.4, 1.1), (145545, -1.3, 0.1), (145555, -6.8, 0.6), (155655, 1.3, -0.1), (162556, -1.9, 0.1), (163555, -43.4, 2.9),
        (164556, 1.6, -0.1), (165545, -8.8, 0.5), (165555, 470.9, -30.2), (165565, 68.1, -4.6), (165575, -1.6, 0.1),
        (166554, -20.6, -0.3), (167555, -5.0, 0.3), (175455, -2.1, 0.1), (255555, -1.2, 0),
    ];

    private readonly TidalField field = new(seconds => FieldAt(momentAt(seconds)));

    public static StokesField FieldAt(Moment moment)
    {
        var field = new StokesField(4) { [2, 0] = -Permanent };
        void Add(int degree, int order, Complex change)
        {
            field[degree, order] += change.Real;
            if (order > 0)
            {
                field[degree, order, isSine: true] -= change.Imaginary;
            }
        }

        // Step 1: ΔCₙₘ − i ΔSₙₘ = kₙₘ/(2n + 1) · Σ GMⱼ/GM (R/rⱼ)ⁿ⁺¹ P̄ₙₘ(sin φⱼ) exp(−i m λⱼ).
        Body sun = moment.Sky.Sun;
        Body moon = moment.Sky.Moon;
        var potential = OfBodies.At([moment.ToEarthFixed * sun.Position, moment.ToEarthFixed * moon.Position])
            * Matrix.Column([sun.GM / Planet.GM, moon.GM / Planet.GM]);
        Complex Forcing(int n, int m) =>
            new Complex(potential[Raised.IndexOf(n, m), 0], m == 0 ? 0 : -potential[Raised.IndexOf(n, m, isSine: true), 0]) / (2 * n + 1);
        for (int m = 0; m <= 3; m++)
        {
            Add(3, m, K3[m] * Forcing(3, m));
            if (m <= 2)
            {
                Add(2, m, K2[m] * Forcing(2, m));
                Add(4, m, KPlus[m] * Forcing(2, m));
            }
        }

        // Step 2, equation 6.8.
        foreach (var (doodson, inPhase, outOfPhase) in Corrections)
        {
            int m = TidalArguments.Species(doodson);
            var change = new Complex(inPhase, outOfPhase) * Complex.FromPolarCoordinates(1e-12, moment.Tides.Phase(doodson));
            Add(2, m, m == 1 ? -Complex.ImaginaryOne * change : change);
        }

        return field;
    }

    public Vector3D Acceleration(Moment moment, OrbitState state) => field.At(moment, state.Position);
}

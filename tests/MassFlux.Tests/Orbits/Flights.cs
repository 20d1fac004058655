using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;
using MassFlux.Orbits.Forces;

namespace MassFlux.Tests.Orbits;

/// <summary>Fields and orbits for tests of the dynamics.</summary>
internal static class Flights
{
    /// <summary>Coefficients from degree 2 of the given size over n², as in Kaula's rule.</summary>
    public static StokesField RandomField(int maxDegree, double size, ulong seed)
    {
        var (harmonics, random) = (new Harmonics(maxDegree), new RandomStream(seed));
        return new(
            harmonics, [.. harmonics.Terms.Select(term => term.Degree < 2 ? 0 : size * random.Normal() / Math.Pow(term.Degree, 2))]);
    }

    /// <summary>A field as rough as the Earth's, with its mass and flattening.</summary>
    public static StokesField EarthLike(int maxDegree)
    {
        var field = RandomField(maxDegree, 1e-5, 1);
        (field[0, 0], field[2, 0]) = (1, -Planet.J2 / Math.Sqrt(5));
        return field;
    }

    /// <summary>A slightly eccentric, nearly polar orbit at 460 km, at an angle from the equator.</summary>
    public static OrbitState Start(double angle)
    {
        const double Radius = Planet.Radius + 460e3;
        var toPlane = Rotation.AboutZ(angle) * Rotation.AboutX(double.DegreesToRadians(89));
        return new(toPlane.Undo(new(Radius, 0, 0)), toPlane.Undo(new(0, 1.001 * Math.Sqrt(Planet.GM / Radius), 0)));
    }

    public static OrbitState[] Fly(OrbitState start, double step, int count, params StokesField[] fields) =>
        new OrbitIntegrator(new ForceSum([.. fields.Select(field => new StaticField(field))]), Moment.OfEvenSpin)
            .Fly(start, 0, step, count);
}

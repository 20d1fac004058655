using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Tides;
using MassFlux.Orbits.Forces;

namespace MassFlux.Orbits;

/// <summary>The forces beside the static field, each of which may be left out.</summary>
public enum ForceKind
{
    /// <summary>The Sun's attraction.</summary>
    Sun,

    /// <summary>The Moon's.</summary>
    Moon,

    /// <summary>That of the planets.</summary>
    Planets,

    /// <summary>The tides of the solid Earth.</summary>
    SolidTides,

    /// <summary>Those of the ocean.</summary>
    OceanTides,

    /// <summary>The solid Earth's response to the wobble of the pole.</summary>
    SolidPoleTide,

    /// <summary>The ocean's.</summary>
    OceanPoleTide,

    /// <summary>The atmosphere and the ocean, from AOD1B.</summary>
    Dealiasing,

    /// <summary>The terms of Schwarzschild, and of Lense and Thirring.</summary>
    Relativity,

    /// <summary>Drag and sunlight, as measured.</summary>
    Accelerometer,
}

/// <summary>What is known of the Earth beforehand, and so is taken out of the measurements.</summary>
/// <param name="MaxDegree">Where the field is cut.</param>
internal sealed record Background(GravityModel Field, int MaxDegree, EarthOrientation Orientation, OceanTideModel? OceanTides)
{
    public IReadOnlyCollection<ForceKind> Without { get; init; } = [];

    /// <summary>
    /// A model that varies with time is held at its value at noon. Orbits are about the centre of mass, so degree 1 is zero.
    /// </summary>
    public StokesField FieldOn(DateTime day)
    {
        var field = Field.At(day.AddHours(12)).ToDegree(Math.Min(MaxDegree, Field.MaxDegree));
        field[0, 0] = 1;
        field[1, 0] = 0;
        field[1, 1] = 0;
        field[1, 1, isSine: true] = 0;
        return field;
    }

    /// <summary>All gravitational forces during a day.</summary>
    /// <param name="dealiasing">At rising times; may be empty.</param>
    public IForce GravityOn(DateTime day, IReadOnlyList<DealiasingField> dealiasing)
    {
        (ForceKind Kind, IForce? Force)[] forces =
        [
            (ForceKind.Sun, ThirdBodies.Sun),
            (ForceKind.Moon, ThirdBodies.Moon),
            (ForceKind.Planets, ThirdBodies.Planets),
            (ForceKind.SolidTides, new SolidEarthTides(Orientation.At)),
            (ForceKind.OceanTides, OceanTides is null ? null : new OceanTides(OceanTides, Orientation.At)),
            (ForceKind.SolidPoleTide, PoleTide.Solid),
            (ForceKind.OceanPoleTide, PoleTide.Ocean),
            (ForceKind.Dealiasing, dealiasing.Count == 0 ? null : new Dealiasing(dealiasing)),
            (ForceKind.Relativity, new Relativity()),
        ];
        var chosen = forces.Where(item => !Without.Contains(item.Kind)).Select(item => item.Force).OfType<IForce>();
        return new ForceSum([.. chosen, new StaticField(FieldOn(day))]);
    }
}

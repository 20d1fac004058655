using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>A number that an orbit fit estimates. Arcs that hold the same object share it.</summary>
/// <param name="priorSigma">How far from zero it is expected to lie.</param>
/// <param name="isLate">Whether it stays zero until the spoilt arcs are out, since it could hide one of them at the cost of all.</param>
internal sealed class Unknown(double priorSigma, bool isLate)
{
    public double PriorSigma => priorSigma;

    public bool IsLate => isLate;

    public double Value { get; set; }

    public static Unknown[] Several(int count, double priorSigma, bool areLate = false) =>
        [.. Enumerable.Range(0, count).Select(_ => new Unknown(priorSigma, areLate))];
}

/// <summary>Drag, sunlight and thrusters during one arc: a force that is linear in some unknowns.</summary>
internal interface IAdjustedForce
{
    IReadOnlyList<Unknown> Unknowns { get; }

    /// <summary>The acceleration with all unknowns zero, in m/s² and celestial axes.</summary>
    /// <param name="slopes">Receives its slope by each unknown.</param>
    Vector3D Acceleration(double seconds, OrbitState state, Span<Vector3D> slopes);
}

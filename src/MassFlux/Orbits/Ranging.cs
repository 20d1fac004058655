namespace MassFlux.Orbits;

/// <summary>The distance between two satellites, from their states in any one set of axes.</summary>
internal static class Ranging
{
    /// <summary>ρ̇ = e · v_AB, with e the direction from A to B.</summary>
    public static double Rate(OrbitState a, OrbitState b) => (b.Position - a.Position).Direction.Dot(b.Velocity - a.Velocity);

    /// <summary>The gradient of ρ̇ in B's state, and minus that in A's: δρ̇ = (v_AB − ρ̇ e)/ρ · δr_AB + e · δv_AB.</summary>
    public static OrbitState RateGradient(OrbitState a, OrbitState b)
    {
        var (baseline, velocity) = b - a;
        var along = baseline.Direction;
        return new((velocity - along * along.Dot(velocity)) * (1 / baseline.Length), along);
    }
}

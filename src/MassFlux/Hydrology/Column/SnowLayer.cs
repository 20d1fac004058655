using System.Runtime.CompilerServices;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>
/// A layer of snow, as a mean over the cell. Its heat in J/m² counts from liquid water at 0 °C, so that it gives both the temperature
/// and the share of ice (Lynch-Stieglitz 1994). Melting and refreezing then need no rule of their own.
/// </summary>
internal struct SnowLayer
{
    /// <summary>The liquid that a layer holds, for each kilogram of ice.</summary>
    private const double Retention = 0.055;

    private const double IceDensity = 917;

    public Lanes Water, Depth, Heat;

    public readonly Lanes Ice => Min(Water, Heat * (-1 / Physics.Fusion));

    /// <summary>J/m² below ice at 0 °C: zero or negative.</summary>
    public readonly Lanes Cold => Min(Heat + Physics.Fusion * Water, 0);

    /// <summary>Changes the amount, and keeps density and temperature.</summary>
    public void Scale(Lanes factor) => (Water, Depth, Heat) = (Water * factor, Depth * factor, Heat * factor);

    /// <summary>Takes in water and heat, and leaves in their place what drains from the bottom. Then the snow settles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Percolate(ref Lanes water, ref Lanes heat, double seconds)
    {
        var perIce = Inverse(Ice);
        (Water, Heat) = (Water + water, Heat + heat);
        heat = Max(Heat, 0);
        Heat -= heat;

        var ice = Ice;
        water = Max(Water - (1 + Retention) * ice, 0);
        Water -= water;
        Depth *= Min(ice * perIce, 1);

        // The density relaxes in 200 hours to 300 kg/m³, or to 500 when the snow is wet (Verseghy 1991; Essery 2015).
        var settled = Where(Water - ice > 0, All(500), All(300));
        var gain = Max(settled * Depth - Water, 0) * (seconds / (200 * 3600));
        Depth = Max(Depth * Water * Inverse(Water + gain), Water * (1 / IceDensity));
    }
}

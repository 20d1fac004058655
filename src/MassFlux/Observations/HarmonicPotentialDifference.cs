using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>V(B) − V(A) in m²/s² for each unit Stokes coefficient, with V = GM/R · Σ (R/r)ⁿ⁺¹ cₙₘ Yₙₘ.</summary>
internal sealed class HarmonicPotentialDifference(Harmonics harmonics)
{
    private readonly SolidHarmonics solid = new(harmonics);

    /// <summary>Fills a matrix that has a row for each coefficient and a column for each sample.</summary>
    public void Partials(Arc arc, Matrix target)
    {
        target.Clear();
        solid.Add(arc.B, Planet.GM / Planet.Radius, target);
        solid.Add(arc.A, -Planet.GM / Planet.Radius, target);
    }
}

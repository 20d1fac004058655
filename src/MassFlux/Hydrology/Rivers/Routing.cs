using MassFlux.Hydrology.Land;

namespace MassFlux.Hydrology.Rivers;

/// <summary>Carries runoff down a river network, with a linear reservoir in each cell's reach (Oki et al. 1999).</summary>
internal sealed class Routing
{
    private readonly Reach[] reaches;

    public Routing(LandDomain domain, RiverNetwork network, LandParameters parameters, double seconds) =>
        reaches = [.. network.FromSources.Select(cell =>
        {
            int next = network.Downstream[cell];
            double travel = network.Lengths[cell] / parameters[LandParameter.RiverSpeed, cell];
            double ratio = next == RiverNetwork.Outlet ? 0 : domain.Cells[cell].Area / domain.Cells[next].Area;
            double lake = next == RiverNetwork.Outlet ? 0 : parameters[LandParameter.LakeOnRiver, next];
            return new Reach(cell, next, seconds / (travel + seconds), ratio * (1 - lake), ratio * lake);
        })];

    /// <summary>One step. All water is in kg/m² of its own cell.</summary>
    /// <param name="outflow">Gains what leaves each cell.</param>
    public void Step(Span<double> rivers, Span<double> lakes, Span<double> outflow)
    {
        foreach (ref readonly var reach in reaches.AsSpan())
        {
            double leaving = rivers[reach.Cell] * reach.Release;
            rivers[reach.Cell] -= leaving;
            outflow[reach.Cell] += leaving;
            if (reach.Next != RiverNetwork.Outlet)
            {
                rivers[reach.Next] += leaving * reach.IntoRiver;
            }

            if (reach.IntoLake > 0)
            {
                lakes[reach.Next] += leaving * reach.IntoLake;
            }
        }
    }

    /// <param name="Release">The share that leaves in a step, Δt/(τ + Δt), which makes the mean delay τ whatever the step.</param>
    /// <param name="IntoRiver">What arrives in the next cell, of its area, for each kg/m² that leaves; the same for its lake.</param>
    private readonly record struct Reach(int Cell, int Next, double Release, double IntoRiver, double IntoLake);
}

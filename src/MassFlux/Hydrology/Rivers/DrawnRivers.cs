using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Rivers;

/// <summary>
/// Draws rivers where none are given. Each cell drains to a neighbour on the way to its basin's outlet, down the valleys or, with no
/// terrain, straight. A nested basin drains through its own outlet into the one around it.
/// </summary>
internal sealed class DrawnRivers
{
    /// <summary>Only a cell with this share of the largest area carries others' rivers, which count in its storage.</summary>
    private const double Carrier = 0.25;

    /// <summary>A basin with less than this share outside its nested ones consists of them, but for slivers along the outline.</summary>
    private const double Slivers = 0.05;

    private readonly LandDomain domain;
    private readonly Vector3D?[] outlets;
    private readonly double[]? valleys;

    /// <param name="outlets">
    /// By basin. One that is not given is the lowest cell; of level ones, the nearest to the enclosing outlet or the sea.
    /// </param>
    /// <param name="valleys">Metres: the lowest ground in each cell; null for no terrain.</param>
    public DrawnRivers(LandDomain domain, Vector3D?[] outlets, double[]? valleys)
    {
        this.valleys = valleys;
        this.domain = domain;
        this.outlets = outlets;
        Downstream = new int[domain.Cells.Count];
        Lengths = new double[domain.Cells.Count];
        foreach (int basin in NestedIn(LandDomain.NoParent))
        {
            if (Lead(basin, null) is { } mouth)
            {
                Downstream[mouth] = RiverNetwork.Outlet;
                Lengths[mouth] = domain.Cells[mouth].Side / 2;
            }
        }
    }

    public int[] Downstream { get; }

    /// <summary>Metres that each cell's reach brings the water nearer to the outlet.</summary>
    public double[] Lengths { get; }

    /// <summary>Leads all the water of a basin to one cell, and returns that. Null if other basins hide all of it.</summary>
    /// <param name="onward">Where the enclosing basin drains.</param>
    private int? Lead(int basin, Vector3D? onward)
    {
        var cells = domain.Cells;
        int[] all = domain.CellsOf(basin);
        int[] own = Array.FindAll(all, cell => cells[cell].Basin == basin);
        if (all.Length == 0)
        {
            return null;
        }

        int[] carriers = domain.AreaOf(own) < Slivers * domain.AreaOf(all) ? [] : Largest(own);
        double floor = valleys is null ? 0 : all.Min(cell => valleys[cell]);
        int[] lowest = valleys is null ? carriers.Length > 0 ? carriers : Largest(all) : Array.FindAll(all, cell => valleys[cell] <= floor);
        Vector3D[] candidates = [.. lowest.Select(cell => cells[cell].Position)];
        var aim = outlets[basin]
            ?? (onward is { } next ? candidates.MinBy(place => (place - next).Length) : Outlets.NearestToTheSea(candidates));
        int Nearest(int[] among) => among.MinBy(cell => (cells[cell].Position - aim).Length);

        var goal = carriers.Length > 0 ? cells[Nearest(carriers)].Position : aim;
        int[] inflows = [.. NestedIn(basin).Select(part => Lead(part, goal)).OfType<int>()];
        int mouth = Nearest(carriers.Length > 0 ? carriers : inflows);
        Connect([.. own.Concat(inflows).Where(cell => cell != mouth)], carriers, mouth);
        return mouth;
    }

    /// <summary>
    /// With no terrain, the next cell has the least distance² over progress, which favours near ones in the right direction.
    /// </summary>
    private void Connect(int[] sources, int[] carriers, int mouth)
    {
        Vector3D[] positions = [.. domain.Cells.Select(cell => cell.Position)];
        if (valleys is not null)
        {
            foreach (var (cell, next) in new ValleyRivers(domain, valleys).Lead(sources, carriers, mouth))
            {
                Downstream[cell] = next;
                Lengths[cell] = (positions[next] - positions[cell]).Length;
            }

            return;
        }

        double[] remaining = Array.ConvertAll(positions, position => (position - positions[mouth]).Length);
        Workers.For(sources.Length, k =>
        {
            int cell = sources[k];
            int best = mouth;
            double least = double.PositiveInfinity;
            foreach (int next in carriers)
            {
                var step = positions[next] - positions[cell];
                double progress = remaining[cell] - remaining[next];
                if (progress > 0 && step.Dot(step) / progress < least)
                {
                    best = next;
                    least = step.Dot(step) / progress;
                }
            }

            Downstream[cell] = best;
            Lengths[cell] = remaining[cell] - remaining[best];
        });
    }

    private IEnumerable<int> NestedIn(int basin) => Enumerable.Range(0, domain.Basins.Count).Where(part => domain.Parents[part] == basin);

    private int[] Largest(int[] cells)
    {
        double largest = cells.Max(cell => domain.Cells[cell].Area);
        return Array.FindAll(cells, cell => domain.Cells[cell].Area >= Carrier * largest);
    }
}

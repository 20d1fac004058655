using MassFlux.Earth;
using MassFlux.Hydrology.Land;

namespace MassFlux.Hydrology.Rivers;

/// <summary>
/// Leads cells to a mouth along the paths of least cost, where a climb and high ground cost more than distance. Unlike steepest descent,
/// that needs no pits filled in a coarse model of the terrain (Metz et al. 2011).
/// </summary>
/// <param name="valleys">Metres: the lowest ground in each cell.</param>
internal sealed class ValleyRivers(LandDomain domain, IReadOnlyList<double> valleys)
{
    /// <summary>Metres of climb that double the cost of a reach, and metres above the mouth that do.</summary>
    private const double Climb = 20, Height = 300;

    /// <summary>Dijkstra's search, from the mouth upstream.</summary>
    /// <param name="carriers">The cells that others may drain through.</param>
    public IEnumerable<(int Cell, int Next)> Lead(int[] sources, int[] carriers, int mouth)
    {
        var cells = domain.Cells;
        double diagonal = 1.5 * Planet.Radius * double.DegreesToRadians(domain.Grid.Step);
        double Cost(int from, int to)
        {
            // A leap over other cells is for islands only.
            double distance = (cells[from].Position - cells[to].Position).Length;
            double slowness = 1 + Math.Max(0, valleys[to] - valleys[from]) / Climb + Math.Max(0, valleys[to] - valleys[mouth]) / Height;
            return distance * slowness * (distance > diagonal ? 100 * distance / diagonal : 1 + 0.1 * distance / diagonal);
        }

        var open = sources.Select(cell => (Cell: cell, Next: mouth, Cost: Cost(cell, mouth))).ToList();
        var carries = carriers.ToHashSet();
        while (open.Count > 0)
        {
            var (place, reached) = open.Index().MinBy(item => item.Item.Cost);
            open.RemoveAt(place);
            yield return (reached.Cell, reached.Next);
            for (int i = 0; i < open.Count && carries.Contains(reached.Cell); i++)
            {
                double cost = reached.Cost + Cost(open[i].Cell, reached.Cell);
                open[i] = cost < open[i].Cost ? (open[i].Cell, reached.Cell, cost) : open[i];
            }
        }
    }
}

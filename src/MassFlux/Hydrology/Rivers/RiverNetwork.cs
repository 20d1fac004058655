using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Rivers;

/// <summary>Where each cell's river goes.</summary>
internal sealed class RiverNetwork
{
    public const int Outlet = -1;

    private readonly LandDomain domain;

    private RiverNetwork(LandDomain domain, int[] downstream, double[] lengths, string? source)
    {
        this.domain = domain;
        Downstream = downstream;
        Lengths = lengths;
        FromSources =
            [.. Enumerable.Range(0, downstream.Length).OrderByDescending(cell => Course(cell).Take(downstream.Length + 1).Count())];
        if (Course(FromSources[0]).Skip(downstream.Length).FirstOrDefault(Outlet) is var looped and not Outlet)
        {
            throw new BadInputException(
                source, $"the river at {domain.Cells[looped]} flows in a circle", "Correct the network so that it reaches an outlet");
        }
    }

    /// <summary>For each cell another, or <see cref="Outlet"/>.</summary>
    public IReadOnlyList<int> Downstream { get; }

    /// <summary>Of each cell's reach, in metres as the crow flies.</summary>
    public IReadOnlyList<double> Lengths { get; }

    /// <summary>The cells, each before the one that it drains to.</summary>
    public IReadOnlyList<int> FromSources { get; }

    /// <summary>The basins whose outlet was not given.</summary>
    private IReadOnlyList<int> Guessed { get; init; } = [];

    /// <summary>See <see cref="DrawnRivers"/> and <see cref="Outlets"/>.</summary>
    public static RiverNetwork ByDistance(LandDomain domain, params IEnumerable<(double Longitude, double Latitude)> outlets) =>
        Downhill(domain, null, outlets);

    /// <param name="valleys">Metres: the lowest ground in each cell.</param>
    public static RiverNetwork Downhill(
        LandDomain domain, double[]? valleys, params IEnumerable<(double Longitude, double Latitude)> outlets)
    {
        var assigned = Outlets.Assign(domain, [.. outlets]);
        var rivers = new DrawnRivers(domain, assigned, valleys);
        return new(domain, rivers.Downstream, rivers.Lengths, null)
        {
            Guessed = [.. Enumerable.Range(0, assigned.Length).Where(basin => assigned[basin] is null)],
        };
    }

    /// <summary>
    /// A network on the model's grid. A cell that it lacks is an outlet if a river ends in it, and else drains to the nearest that it has.
    /// </summary>
    /// <param name="flows">For cells of the grid, the one downstream; null where the river ends or leaves the grid.</param>
    public static RiverNetwork FromFlows(LandDomain domain, IReadOnlyDictionary<int, int?> flows, string source)
    {
        var cells = domain.Cells;
        var parts = Enumerable.Range(0, cells.Count).ToLookup(cell => cells[cell].GridCell);
        int[] listed = [.. Enumerable.Range(0, cells.Count).Where(cell => flows.ContainsKey(cells[cell].GridCell))];
        if (domain.AreaOf(listed) < 0.5 * cells.Sum(cell => cell.Area))
        {
            throw new BadInputException(
                source, "the network covers less than half of the basins", $"Give a row for each cell, at {Setting.Grid}");
        }

        var ends = listed.Select(cell => flows[cells[cell].GridCell]).ToHashSet();
        double Between(int a, int b) => (cells[a].Position - cells[b].Position).Length;
        int[] downstream = [.. Enumerable.Range(0, cells.Count).Select(cell =>
            !flows.TryGetValue(cells[cell].GridCell, out int? next)
                ? ends.Contains(cells[cell].GridCell) ? Outlet : listed.MinBy(other => Between(cell, other))
            : next is { } target && parts.Contains(target)
                ? parts[target].MaxBy(part => (cells[part].Basin == cells[cell].Basin, cells[part].Area))
            : Outlet)];
        double Length(int cell) => downstream[cell] == Outlet ? cells[cell].Side / 2 : Between(cell, downstream[cell]);
        return new(domain, downstream, Vectors.Of(cells.Count, Length), source);
    }

    /// <summary>The cells from which water leaves a basin for good. Their outflow is its discharge.</summary>
    public int[] ExitsOf(int basin) =>
        Array.FindAll(domain.CellsOf(basin), cell => !Course(cell).Skip(1).Any(next => domain.IsIn(next, basin)));

    /// <summary>
    /// What the outflow of a basin's exits is multiplied by. Where cells that it shares drain with another basin, they are taken to yield
    /// as much as its own. A few percent lie within the error of any gauge, and are let be.
    /// </summary>
    public double FlowFactor(int basin) =>
        !domain.IsSite && domain.AreaOf(domain.CellsOf(basin)) / domain.Basins[basin].Area is > 0 and < 0.95 and var share ? 1 / share : 1;

    /// <summary>Says why a basin's discharge may not be that of its gauge.</summary>
    public Provenance Describe()
    {
        var warnings = new List<Message>();
        foreach (var (b, basin) in domain.Basins.Index())
        {
            int[] cells = domain.CellsOf(b);
            if (1 / FlowFactor(b) is < 1 and var share)
            {
                warnings.Add(
                    $"The discharge of {basin.Name} is scaled up from {share:0%} of its area, since other basins overlap the rest.");
            }

            if (cells.Length > 1 && Guessed.Contains(b) && ExitsOf(b) is [var exit])
            {
                warnings.Add($"The outlet of {basin.Name} is a guess: the cell at {domain.Cells[exit]}. Give {Setting.Outlet}.");
            }
        }

        return new([], warnings);
    }

    private IEnumerable<int> Course(int source)
    {
        for (int cell = source; cell != Outlet; cell = Downstream[cell])
        {
            yield return cell;
        }
    }
}

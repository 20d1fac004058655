using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Hydrology;

/// <summary>Where each cell's river goes.</summary>
internal sealed class RiverNetwork
{
    public const int Outlet = -1;

    /// <summary>Only a cell with this share of the largest area carries others' rivers, which count in its storage.</summary>
    private const double Carrier = 0.25;

    private readonly LandDomain domain;

    private RiverNetwork(LandDomain domain, int[] downstream, double[] lengths, string? source)
    {
        (this.domain, Downstream, Lengths) = (domain, downstream, lengths);
        FromSources =
            [.. Enumerable.Range(0, downstream.Length).OrderByDescending(cell => Course(cell).Take(downstream.Length + 1).Count())];
        if (Course(FromSources[0]).Skip(downstream.Length).FirstOrDefault(Outlet) is var looped and not Outlet)
        {
            throw new BadInputException(source, $"the river at {domain.Cells[looped]} flows in a circle", "Lead it to an outlet");
        }
    }

    /// <summary>For each cell another, or <see cref="Outlet"/>.</summary>
    public IReadOnlyList<int> Downstream { get; }

    /// <summary>Of each cell's reach, in metres as the crow flies.</summary>
    public IReadOnlyList<double> Lengths { get; }

    /// <summary>The cells, each before the one that it drains to.</summary>
    public IReadOnlyList<int> FromSources { get; }

    /// <summary>
    /// Each cell drains to a neighbour on the way to its basin's outlet, so that the time of travel follows the distance. An outlet
    /// that is not given lies nearest to that of the enclosing basin, or else nearest to the sea.
    /// </summary>
    /// <param name="outlets">Each serves the basin of the cell nearest to it.</param>
    public static RiverNetwork ByDistance(LandDomain domain, params IEnumerable<(double Longitude, double Latitude)> outlets)
    {
        var cells = domain.Cells;
        var (downstream, lengths) = (new int[cells.Count], new double[cells.Count]);
        var mouths = outlets.Select(outlet => CellAt(domain, outlet)).DistinctBy(cell => cells[cell].Basin)
            .ToDictionary(cell => cells[cell].Basin);
        double Between(int a, int b) => (cells[a].Position - cells[b].Position).Length;
        int[] Carriers(int basin) => Largest(domain, Enumerable.Range(0, cells.Count).Where(cell => cells[cell].Basin == basin));

        foreach (var own in Enumerable.Range(0, cells.Count).GroupBy(cell => cells[cell].Basin)
            .OrderByDescending(own => domain.Basins[own.Key].Area))
        {
            int[] carriers = Carriers(own.Key);
            int parent = domain.Parents[own.Key];
            bool nests = parent != LandDomain.NoParent && mouths.ContainsKey(parent) && Carriers(parent).Length > 0;
            int mouth = mouths[own.Key] = mouths.TryGetValue(own.Key, out int given) ? carriers.MinBy(cell => Between(cell, given))
                : nests ? carriers.MinBy(cell => Between(cell, mouths[parent]))
                : NearestToTheSea(domain, carriers);

            foreach (int cell in own)
            {
                var (among, goal) = cell == mouth && nests ? (Carriers(parent), mouths[parent]) : (carriers, mouth);
                double Progress(int next) => Between(cell, goal) - Between(next, goal);
                downstream[cell] = cell == goal
                    ? Outlet
                    : among.Where(next => Progress(next) > 0).DefaultIfEmpty(goal)
                        .MinBy(next => Math.Pow(Between(cell, next), 2) / Progress(next));
                lengths[cell] = cell == mouth ? Math.Sqrt(cells[cell].Area) / 2 : Progress(downstream[cell]);
            }
        }

        return new(domain, downstream, lengths, null);
    }

    /// <summary>A network on the model's grid. A cell that it lacks drains to the nearest that it has.</summary>
    /// <param name="flows">For cells of the grid, the one downstream; null where the river ends or leaves the grid.</param>
    public static RiverNetwork FromFlows(LandDomain domain, IReadOnlyDictionary<int, int?> flows, string source)
    {
        var cells = domain.Cells;
        var parts = Enumerable.Range(0, cells.Count).ToLookup(cell => cells[cell].GridCell);
        int[] listed = [.. Enumerable.Range(0, cells.Count).Where(cell => flows.ContainsKey(cells[cell].GridCell))];
        if (listed.Sum(cell => cells[cell].Area) < 0.5 * cells.Sum(cell => cell.Area))
        {
            throw new BadInputException(
                source, "the network covers less than half of the basins", "Give a row for each cell of the model's grid (--grid)");
        }

        double Between(int a, int b) => (cells[a].Position - cells[b].Position).Length;
        int[] downstream = [.. Enumerable.Range(0, cells.Count).Select(cell =>
            !flows.TryGetValue(cells[cell].GridCell, out int? next) ? listed.MinBy(other => Between(cell, other))
            : next is { } target && parts.Contains(target)
                ? parts[target].MaxBy(part => (cells[part].Basin == cells[cell].Basin, cells[part].Area))
            : Outlet)];
        double Length(int cell) => downstream[cell] == Outlet ? Math.Sqrt(cells[cell].Area) / 2 : Between(cell, downstream[cell]);
        return new(domain, downstream, Vectors.Of(cells.Count, Length), source);
    }

    /// <summary>The cells from which water leaves a basin for good. Their outflow is its discharge.</summary>
    public int[] ExitsOf(int basin) => [.. Enumerable.Range(0, Downstream.Count)
        .Where(cell => domain.IsIn(cell, basin) && !Course(cell).Skip(1).Any(next => domain.IsIn(next, basin)))];

    private static int[] Largest(LandDomain domain, IEnumerable<int> cells)
    {
        double largest = cells.Select(cell => domain.Cells[cell].Area).DefaultIfEmpty().Max();
        return [.. cells.Where(cell => domain.Cells[cell].Area >= Carrier * largest)];
    }

    private static int CellAt(LandDomain domain, (double Longitude, double Latitude) place)
    {
        var position = Ellipsoid.Position(place.Longitude, place.Latitude);
        var (nearest, cell) = domain.Cells.Index().MinBy(item => (item.Item.Position - position).Length);
        return (cell.Position - position).Length < 2 * Planet.Radius * double.DegreesToRadians(domain.Grid.Step)
            ? nearest
            : throw new BadInputException(
                null,
                FormattableString.Invariant($"The outlet at {place.Longitude}°, {place.Latitude}° lies outside the basins"),
                "Give its longitude first, and then its latitude");
    }

    private static int NearestToTheSea(LandDomain domain, int[] cells)
    {
        if (cells is [var only])
        {
            return only;
        }

        Vector3D[] coast = [.. from item in Regions.Land.Map.Runs
                               from end in (int[])[item.Run.West, item.Run.East]
                               where end is not (Raster.West or Raster.East)
                               select Ellipsoid.Position((double)end / Raster.UnitsPerDegree, Raster.Latitude(item.Row + 0.5))];
        return cells.MinBy(cell => coast.Min(point => (point - domain.Cells[cell].Position).Length));
    }

    private IEnumerable<int> Course(int source)
    {
        for (int cell = source; cell != Outlet; cell = Downstream[cell])
        {
            yield return cell;
        }
    }
}

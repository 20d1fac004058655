using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Hydrology.Land;

/// <summary>The part of a grid cell that lies in one sub-basin.</summary>
/// <param name="Area">Square metres.</param>
/// <param name="Basin">The smallest of those that it lies in.</param>
internal readonly record struct LandCell(double Longitude, double Latitude, double Area, int GridCell, int Basin)
{
    public Vector3D Position { get; } = Ellipsoid.Position(Longitude, Latitude);

    /// <summary>Metres: that of a square of its area.</summary>
    public double Side => Math.Sqrt(Area);

    public override string ToString() => FormattableString.Invariant($"{Longitude:F2}°, {Latitude:F2}°");
}

/// <summary>The cells of a land model, cut at the borders of its basins. Basins may nest, lie apart or overlap.</summary>
internal sealed class LandDomain
{
    public const int NoParent = -1;

    /// <summary>All land has about 25,000 at one degree.</summary>
    public const int MostCells = 100_000;

    /// <summary>A site stands for one square kilometre.</summary>
    private const double SiteArea = 1e6;

    /// <summary>Outlines from different sources disagree a little, so a basin nests in another that holds this share of it.</summary>
    private const double Nested = 0.8;

    private LandDomain(IReadOnlyList<Basin> basins, Func<ZoneMap, Grid> gridOver, (double Longitude, double Latitude)? site)
    {
        if (basins.FirstOrDefault(basin => basin.Area == 0) is { } empty)
        {
            throw new BadInputException(
                null, $"The basin '{empty.Name}' is too small to be drawn", "Run it as a site, or check its outline");
        }

        Basins = basins;
        IsSite = site is not null;
        int[] largestFirst = [.. Enumerable.Range(0, basins.Count).OrderByDescending(b => basins[b].Area)];
        var zones = new ZoneMap(_ => []);
        foreach (int b in largestFirst)
        {
            zones = zones.Overlay(basins[b].Footprint.Map, (zone, inside) => inside == ZoneMap.None ? zone : b);
        }

        Grid = gridOver(zones);
        var gridCells = Grid.ToMap();
        var tiling = Tiling.Split(gridCells, new([.. basins.Select(basin => basin.Name)], zones));
        if (tiling.Count > MostCells)
        {
            throw new BadInputException(
                null, $"The basins have {tiling.Count} cells, and the limit is {MostCells}", $"Raise {Setting.Grid}, or use fewer basins");
        }

        Map = tiling.Map;
        var gridCellOf = new int[tiling.Count];
        tiling.Map.ForEachOverlap(gridCells, (tile, cell, _) => gridCellOf[tile] = cell);
        Cells = [.. tiling.Tiles.Select((tile, i) =>
        {
            var (longitude, latitude) = site ?? Ellipsoid.Under(tile.Centre);
            return new LandCell(longitude, latitude, IsSite ? SiteArea : tile.Area, gridCellOf[i], tile.Region);
        })];

        Weights = new(basins.Count, tiling.Count);
        foreach (var (b, basin) in basins.Index())
        {
            double[] inside = tiling.AreasInside(basin.Footprint);
            Weights.Row(b).AddScaled(inside, 1 / inside.Sum());
        }

        bool NestsIn(Basin inner, Basin outer) => inner.Footprint.Intersect(outer.Footprint).Area > Nested * inner.Area;
        IEnumerable<int> LargerThan(int b) => largestFirst.TakeWhile(other => other != b);
        Parents = [.. basins.Select((basin, b) => LargerThan(b).LastOrDefault(other => NestsIn(basin, basins[other]), NoParent))];
    }

    public IReadOnlyList<Basin> Basins { get; }

    /// <summary>For each basin, the smallest that it nests in.</summary>
    public IReadOnlyList<int> Parents { get; }

    public bool IsSite { get; }

    public Grid Grid { get; }

    /// <summary>Where each cell lies.</summary>
    public ZoneMap Map { get; }

    public IReadOnlyList<LandCell> Cells { get; }

    /// <summary>A row for each basin, which averages the cells over it.</summary>
    public Matrix Weights { get; }

    /// <param name="step">Degrees.</param>
    public static LandDomain Of(IReadOnlyList<Basin> basins, double step = 1) => new(basins, zones => Grid.Showing(zones, step), null);

    public static LandDomain Site(double longitude, double latitude)
    {
        const double Step = 1.0 / Raster.RowsPerDegree;
        double west = Math.Floor(longitude / Step) * Step;
        double south = Math.Min(90 - Step, Math.Floor(latitude / Step) * Step);
        var grid = new Grid(Step, (west % 360 + 540) % 360 - 180, south, 1, 1);
        return new([new("site", Footprint.Box(west, west + Step, south, south + Step))], _ => grid, (longitude, latitude));
    }

    /// <summary>Whether a cell belongs to a basin, or to one that nests in it.</summary>
    public bool IsIn(int cell, int basin)
    {
        int own = Cells[cell].Basin;
        while (own != basin && own != NoParent)
        {
            own = Parents[own];
        }

        return own == basin;
    }

    public int[] CellsOf(int basin) => [.. Enumerable.Range(0, Cells.Count).Where(cell => IsIn(cell, basin))];

    public double AreaOf(IEnumerable<int> cells) => cells.Sum(cell => Cells[cell].Area);

    /// <summary>The cell of the grid that a place lies in, or null outside the grid.</summary>
    public int? GridCellAt(double longitude, double latitude)
    {
        double east = ((longitude - Grid.West) % 360 + 360) % 360;
        int column = (int)(east / Grid.Step);
        int row = (int)Math.Floor((latitude - Grid.South) / Grid.Step);
        return column < Grid.Columns && row >= 0 && row < Grid.Rows ? row * Grid.Columns + column : null;
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>
/// The coast of a mascon product, which spreads the land's water over whole cells of its own mask. A basin on land takes all of each
/// coastal cell that the mask calls land, and none of the others; a basin at sea does the reverse. Neighbours share a cell as they share
/// its ground on their side of our coastline, so that the parts still add up to the whole.
/// </summary>
internal sealed class ProductCoast
{
    /// <summary>Metres. The water that a mask shows further inland is a lake, and lakes are land.</summary>
    private const double Inland = 100e3;

    /// <summary>Metres: how far two drawings of one coast lie apart.</summary>
    private const double Drawing = 20e3;

    /// <summary>A basin lies on one side if this share of it does, and nearly all the rest is close to that side.</summary>
    private const double Mostly = 0.8, NearlyAll = 0.98;

    private static readonly Footprint Sea = Footprint.Globe.Except(Regions.Land);

    private static readonly Lazy<Footprint> NearLand = new(() => Regions.Land.Grow(Inland / 2)), NearSea = new(() => Sea.Grow(Inland / 2));

    private readonly GridCells grid;

    /// <summary>The cells that our coastline cuts or contradicts, in rising order. Other arrays have a place for each.</summary>
    private readonly int[] cells;

    private readonly ZoneMap map;
    private readonly Footprint coastal;
    private readonly bool[] isLand;

    /// <summary>The nearest cell that our coastline cuts, which may be the cell itself.</summary>
    private readonly int[] nearestCut;

    /// <param name="isMarked">For each cell, whether it is land; or whether it is sea, as in CSR's mask of the ocean.</param>
    public ProductCoast(GridCells grid, bool[] isMarked)
    {
        this.grid = grid;
        var all = grid.ToMap();
        double[] areas = all.Areas(grid.Count);
        double[] land = Regions.Land.Clip(all).Areas(grid.Count);
        double[] bySea = Sea.Grow(Inland).Clip(all).Areas(grid.Count);
        bool IsCut(int cell) => land[cell] > 0 && land[cell] < (1 - 1e-9) * areas[cell];
        bool marksLand = Enumerable.Range(0, grid.Count).Sum(cell => (isMarked[cell] ? 1 : -1) * (2 * land[cell] - areas[cell])) >= 0;
        bool IsLand(int cell) => isMarked[cell] == marksLand;
        cells = [.. Enumerable.Range(0, grid.Count).Where(cell => IsCut(cell) || (bySea[cell] > 0 && IsLand(cell) != (land[cell] > 0)))];
        map = all.Renumber(cell => Math.Max(ZoneMap.None, Array.BinarySearch(cells, cell)));
        coastal = Footprint.OfZones(map, _ => true);
        isLand = Array.ConvertAll(cells, IsLand);
        nearestCut = Nearest([.. Enumerable.Range(0, cells.Length).Where(i => IsCut(cells[i]))]);
    }

    /// <summary>The footprint that holds a basin's water in the product. A basin of both land and sea stays as it is drawn.</summary>
    public Footprint Place(Footprint basin)
    {
        double area = basin.Area;
        bool LiesIn(Footprint side, Lazy<Footprint> near) =>
            basin.Intersect(side).Area > Mostly * area && basin.Intersect(near.Value).Area > NearlyAll * area;
        var placed = basin.Intersect(coastal).Area == 0 ? basin
            : LiesIn(Regions.Land, NearLand) ? OnSide(basin, Regions.Land, onLand: true)
            : LiesIn(Sea, NearSea) ? OnSide(basin, Sea, onLand: false)
            : basin;

        // An island that the mask lacks has no water of its own in the product.
        return placed.Area > area / 2 ? placed : basin;
    }

    /// <summary>Adds the strips of a side that are left between a basin and the coast because the two were drawn differently.</summary>
    private static Footprint OutToCoast(Footprint basin, Footprint side)
    {
        var close = basin.Grow(Drawing);
        var neighbours = side.Intersect(basin.Grow(2 * Drawing)).Except(close);
        return basin.Union(side.Intersect(close).Except(neighbours.Grow(2 * Drawing)));
    }

    private Footprint OnSide(Footprint basin, Footprint side, bool onLand)
    {
        var whole = OutToCoast(basin, side);
        double[] own = whole.Clip(map).Areas(cells.Length);
        double[] ground = whole.Union(side).Clip(map).Areas(cells.Length);
        double Share(int i) => ground[i] > 0 ? own[i] / ground[i] : nearestCut[i] == i ? 0 : Share(nearestCut[i]);

        // A cell has one height of water, so a share of its width stands for that share wherever it lies.
        var shares = new ZoneMap(row => map[row].Where(run => isLand[run.Zone] == onLand).Select(run =>
            new Run(run.West, run.West + (int)Math.Round(Share(run.Zone) * (run.East - run.West)), 0)));
        return basin.Except(coastal).Union(new(shares));
    }

    /// <summary>Cells run from the south, so the search goes both ways until the latitude alone is too far.</summary>
    private int[] Nearest(int[] candidates)
    {
        Vector3D[] centres = [.. cells.Select(grid.Centre).Select(centre => Ellipsoid.Position(centre.Longitude, centre.Latitude))];
        return Workers.Map(cells.Length, i =>
        {
            int place = Array.BinarySearch(candidates, i);
            if (place >= 0)
            {
                return i;
            }

            var best = (Cell: i, Squared: double.PositiveInfinity);
            foreach (var (first, step) in new[] { (~place, 1), (~place - 1, -1) })
            {
                for (int c = first; c >= 0 && c < candidates.Length; c += step)
                {
                    var offset = centres[candidates[c]] - centres[i];
                    if (offset.Z * offset.Z >= best.Squared)
                    {
                        break;
                    }

                    best = offset.Dot(offset) < best.Squared ? (candidates[c], offset.Dot(offset)) : best;
                }
            }

            return best.Cell;
        });
    }
}

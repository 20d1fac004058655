using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Products;

/// <summary>What another centre's grid says about where its water lies.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Coast">Null if it has no land mask.</param>
/// <param name="Holes">The cells that only some of its maps have, which are no tiles; null if there are none.</param>
internal sealed record ProductCells(string Source, ProductCoast? Coast, Footprint? Holes)
{
    /// <summary>Of a basin: as much as two drawings of its outline differ by.</summary>
    private const double MostHoles = 0.02;

    /// <summary>The epoch of the map with the fewest values.</summary>
    public Epoch Emptiest { get; init; }

    /// <summary>The basin as it lies in some maps: along their own coast, if they have one.</summary>
    public static Basin Placed(Basin basin, MassSeries maps) =>
        maps.Processing.Cells?.Coast is { } coast && !basin.IsPoint && !basin.FollowsProduct
            ? new(basin.Name, coast.Place(basin.Footprint)) { FollowsProduct = true }
            : basin;

    /// <exception cref="BadInputException">Holes in some of the maps would cost a basin a part of its area in all epochs.</exception>
    public void RequireWhole(IEnumerable<Basin> basins)
    {
        foreach (var basin in basins)
        {
            if (Holes?.Intersect(basin.Footprint).Area / basin.Area is > MostHoles and var share)
            {
                throw new BadInputException(
                    Source,
                    $"{share:0%} of {basin.Name} has values in only some of the maps, and the emptiest is that of {Emptiest.InWords}",
                    "Fill the holes, or leave out the maps that have them");
            }
        }
    }
}

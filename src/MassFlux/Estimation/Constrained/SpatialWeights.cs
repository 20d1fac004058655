using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// The matrix S of Sabaka et al. (2010, eq. 28). With the tiles region by region, and from south to north in each, it is a band:
/// tiles that are many lengths apart in latitude alone have no weight to speak of.
/// </summary>
internal sealed class SpatialWeights
{
    /// <summary>In lengths. The weights beyond are below 1e-13 of a tile's own.</summary>
    public const double FullReach = 30;

    private readonly int[] order;

    /// <param name="length">D in metres.</param>
    /// <param name="reach">In lengths.</param>
    public SpatialWeights(Tiling tiling, double length, double reach = FullReach)
    {
        (order, var firstColumns) = Arrange(tiling, reach * length);
        Tile[] tiles = [.. order.Select(tile => tiling.Tiles[tile])];
        double longestChord = FullReach * length;
        Band = new(tiles.Length, row => firstColumns[row], (i, j) =>
            tiles[i].Region == tiles[j].Region && (tiles[i].Centre - tiles[j].Centre).Length is var chord && chord < longestChord
                ? Constraints.Weight(2 * Planet.Radius / length * Math.Asin(Math.Min(1, chord / (2 * Planet.Radius))))
                : 0);
        Sums = Multiply(Matrix.Of(tiling.Count, 1, (_, _) => 1)).CopyColumn(0);
        double meanArea = tiling.Tiles.Average(tile => tile.Area);
        Areas = [.. tiling.Tiles.Select(tile => tile.Area / meanArea)];
    }

    /// <summary>S, in the order of <see cref="InBandOrder"/>.</summary>
    public BandMatrix Band { get; }

    /// <summary>s = S 1.</summary>
    public double[] Sums { get; }

    /// <summary>Relative to the mean. They stand for the paper's vector of ones in the uniform layer, since split tiles differ.</summary>
    public double[] Areas { get; }

    public static double BytesFor(Tiling tiling, double length, double reach)
    {
        int[] firstColumns = Arrange(tiling, reach * length).FirstColumns;
        return BandMatrix.BytesFor(tiling.Count, row => firstColumns[row]);
    }

    /// <summary>S X, for a row per tile.</summary>
    public Matrix Multiply(Matrix columns)
    {
        var product = columns.Copy();
        InBandOrder(product, rows =>
        {
            using var scratch = new Scratch();
            var own = scratch.CopyOf(rows);
            Band.Multiply(own, rows);
        });
        return product;
    }

    /// <summary>Lets the columns be changed with their rows in the band's order, a few on each thread.</summary>
    public void InBandOrder(Matrix columns, Action<Matrix> change) => Workers.ForColumns(columns.Columns, (first, count) =>
    {
        using var scratch = new Scratch();
        var rows = scratch.Borrow(order.Length, count);
        for (int i = 0; i < order.Length; i++)
        {
            columns.Row(order[i]).Slice(first, count).CopyTo(rows.Row(i));
        }

        change(rows);
        for (int i = 0; i < order.Length; i++)
        {
            rows.Row(i).CopyTo(columns.Row(order[i])[first..]);
        }
    });

    /// <summary>The tiles in the band's order, and for each the first that is in its region and within a distance in latitude.</summary>
    private static (int[] Order, int[] FirstColumns) Arrange(Tiling tiling, double distance)
    {
        (int Region, double North)[] keys =
            [.. tiling.Tiles.Select(tile => (tile.Region, Planet.Radius * Math.Asin(Math.Clamp(tile.Centre.Direction.Z, -1, 1))))];
        int[] order = [.. Enumerable.Range(0, keys.Length).OrderBy(tile => keys[tile])];
        int[] firstColumns = new int[keys.Length];
        for (int row = 0, first = 0; row < order.Length; firstColumns[row++] = first)
        {
            var (region, north) = keys[order[row]];
            while (keys[order[first]].Region != region || keys[order[first]].North < north - distance)
            {
                first++;
            }
        }

        return (order, firstColumns);
    }
}

using MassFlux.Earth;
using MassFlux.Formats.Grids;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Formats.Hydrology;

/// <summary>Takes maps on a product's grid to the cells of a domain.</summary>
internal sealed class CellSampler
{
    /// <summary>Degrees within which land stands in where the product has only sea, as on a coast or a great lake.</summary>
    private const double Reach = 1.5;

    private readonly GridAxis longitudes, latitudes;
    private readonly (int Source, double Weight)[][] shares;
    private readonly Lazy<int[]>[] nearest;

    public CellSampler(string source, LandDomain domain, GridAxis longitudes, GridAxis latitudes)
    {
        this.longitudes = longitudes;
        this.latitudes = latitudes;
        var grid = domain.Grid;
        shares = [.. domain.Cells.Select(cell => Within(cell.Longitude, cell.Latitude, 1e-6).Length > 0
            ? Within(grid.Longitudes[cell.GridCell % grid.Columns], grid.Latitudes[cell.GridCell / grid.Columns], grid.Step / 2)
            : throw new BadInputException(
                source,
                $"the forcing does not cover the basin: it spans {Range(longitudes)} and {Range(latitudes)}, and a cell lies at {cell}",
                "Get the forcing for a larger area"))];
        nearest = [.. domain.Cells.Select(cell => new Lazy<int[]>(() =>
            [.. Within(cell.Longitude, cell.Latitude, Reach).Select(part => part.Source)
                .OrderBy(other => (Position(other) - cell.Position).Length)]))];
    }

    public bool Fits(GridVariable variable) => variable.Longitudes.Matches(longitudes) && variable.Latitudes.Matches(latitudes);

    /// <summary>The mean over each cell of the model's grid, by shared area; NaN where no value lies near.</summary>
    public float[] Apply(double[] map)
    {
        var cells = new float[shares.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double sum = 0, weights = 0;
            foreach (var (source, weight) in shares[cell])
            {
                (sum, weights) = double.IsNaN(map[source]) ? (sum, weights) : (sum + weight * map[source], weights + weight);
            }

            cells[cell] = (float)(weights > 0
                ? sum / weights
                : nearest[cell].Value.Select(source => map[source]).FirstOrDefault(double.IsFinite, double.NaN));
        }

        return cells;
    }

    private static string Range(GridAxis axis) => FormattableString.Invariant($"{axis.Edges[0]:0.##}° to {axis.Edges[^1]:0.##}°");

    private static double Middle(GridAxis axis, int i) => (axis.Edges[i] + axis.Edges[i + 1]) / 2;

    /// <summary>The degrees that each step of an axis shares with a stretch around a centre.</summary>
    private static List<(int Index, double Degrees)> Overlaps(GridAxis axis, double centre, double half) =>
    [
        .. from i in Enumerable.Range(0, axis.Length)
           let offset = Math.IEEERemainder(Middle(axis, i) - centre, 360)
           let reach = (axis.Edges[i + 1] - axis.Edges[i]) / 2
           let shared = Math.Min(half, offset + reach) - Math.Max(-half, offset - reach)
           where shared > 1e-9
           select (i, shared),
    ];

    private (int Source, double Weight)[] Within(double longitude, double latitude, double half) =>
    [
        .. from row in Overlaps(latitudes, latitude, half)
           from column in Overlaps(longitudes, longitude, half)
           select (row.Index * longitudes.Length + column.Index, row.Degrees * column.Degrees),
    ];

    private Vector3D Position(int source) =>
        Ellipsoid.Position(Middle(longitudes, source % longitudes.Length), Middle(latitudes, source / longitudes.Length));
}

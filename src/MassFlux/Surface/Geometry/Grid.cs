namespace MassFlux.Surface.Geometry;

/// <summary>A regular grid of longitude and latitude. Cells are numbered from the south-west, row by row.</summary>
internal sealed record Grid(double Step, double West, double South, int Columns, int Rows)
{
    public int Count => Rows * Columns;

    public double[] Longitudes => [.. Enumerable.Range(0, Columns).Select(column => West + (column + 0.5) * Step)];

    public double[] Latitudes => [.. Enumerable.Range(0, Rows).Select(row => South + (row + 0.5) * Step)];

    public Footprint Footprint => Footprint.Box(West, West + Columns * Step, South, South + Rows * Step);

    /// <summary>WEST,EAST,SOUTH,NORTH.</summary>
    public string Bounds => FormattableString.Invariant($"{West},{West + Columns * Step},{South},{South + Rows * Step}");

    /// <summary>Whether cells of this size in degrees fill the globe and follow the rows of the raster.</summary>
    public static bool IsValidStep(double step) =>
        step > 0 && double.IsInteger(step * Raster.RowsPerDegree) && double.IsInteger(180 / step);

    /// <summary>Longitudes run from 0° to 360°, as in the mascon products of JPL and CSR.</summary>
    public static Grid Global(double step) => IsValidStep(step)
        ? new(step, 0, -90, (int)(360 / step), (int)(180 / step))
        : throw new ArgumentOutOfRangeException(nameof(step), step, "The step must divide 180° and be a multiple of 0.125°.");

    /// <summary>The global grid, or the part of it that a regional map reaches into.</summary>
    public static Grid Showing(ZoneMap map, double step)
    {
        var globe = Global(step);
        var cells = new HashSet<int>();
        globe.ToMap().ForEachOverlap(map, (cell, _, _) => cells.Add(cell));
        var part = globe.Around(
            [.. cells.Select(cell => cell % globe.Columns)], [.. cells.Select(cell => cell / globe.Columns)], widestGap: 0);

        // The ocean alone lacks only the rows about the south pole.
        return part.Count > 0.95 * globe.Count && part.Columns == globe.Columns ? globe : part;
    }

    /// <summary>The smallest part of this global grid that has some columns and rows. It starts between −180° and 180°.</summary>
    /// <param name="widestGap">Degrees. With no wider gap between the columns, the part goes all round.</param>
    public Grid Around(HashSet<int> columns, HashSet<int> rows, double widestGap)
    {
        int[] sorted = [.. columns.Order()];
        int GapBefore(int i) => (sorted[i] - sorted[(i + sorted.Length - 1) % sorted.Length] + Columns - 1) % Columns;
        var (first, gap) = sorted.Select((column, i) => (column, Gap: GapBefore(i))).MaxBy(item => item.Gap);
        var band = this with { South = South + rows.Min() * Step, Rows = rows.Max() - rows.Min() + 1 };
        return gap * Step <= widestGap ? band : band with { West = (West + first * Step + 180) % 360 - 180, Columns = Columns - gap };
    }

    public ZoneMap ToMap() => new(rasterRow =>
    {
        var runs = new List<Run>();
        int row = (int)Math.Floor((Raster.Latitude(rasterRow + 0.5) - South) / Step);
        for (int column = 0; column < Columns && row >= 0 && row < Rows; column++)
        {
            Raster.AddWrapped(runs, Raster.Units(West + column * Step), Raster.Units(West + (column + 1) * Step), row * Columns + column);
        }

        return runs;
    });
}

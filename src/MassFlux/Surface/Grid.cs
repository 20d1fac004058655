namespace MassFlux.Surface;

/// <summary>A regular grid of longitude and latitude. Cells are numbered from the south-west, row by row.</summary>
internal sealed record Grid(double Step, double West, double South, int Columns, int Rows)
{
    public int Count => Rows * Columns;

    public double[] Longitudes => [.. Enumerable.Range(0, Columns).Select(column => West + (column + 0.5) * Step)];

    public double[] Latitudes => [.. Enumerable.Range(0, Rows).Select(row => South + (row + 0.5) * Step)];

    /// <summary>Whether cells of this size in degrees fill the globe and follow the rows of the raster.</summary>
    public static bool IsValidStep(double step) =>
        step > 0 && double.IsInteger(step * Raster.RowsPerDegree) && double.IsInteger(180 / step);

    /// <summary>Longitudes run from 0° to 360°, as in the mascon products of JPL and CSR.</summary>
    public static Grid Global(double step) => IsValidStep(step)
        ? new(step, 0, -90, (int)(360 / step), (int)(180 / step))
        : throw new ArgumentOutOfRangeException(nameof(step), step, "The step must divide 180° and be a multiple of 0.125°.");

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

namespace MassFlux.Surface.Geometry;

/// <summary>The cells between rising edges of longitude and latitude, in degrees, numbered from the south-west, row by row.</summary>
internal sealed record GridCells(double[] LongitudeEdges, double[] LatitudeEdges)
{
    public int Columns => LongitudeEdges.Length - 1;

    public int Rows => LatitudeEdges.Length - 1;

    public int Count => Rows * Columns;

    /// <summary>The lesser of the two mean steps.</summary>
    public double Step => Math.Min((LongitudeEdges[^1] - LongitudeEdges[0]) / Columns, (LatitudeEdges[^1] - LatitudeEdges[0]) / Rows);

    /// <summary>Null unless the cells are squares of a step that a <see cref="Grid"/> may have.</summary>
    public Grid? AsGrid()
    {
        double step = Math.Round(Step, 4);
        bool IsEven(double[] edges) => edges.Index().All(edge => Math.Abs(edge.Item - edges[0] - edge.Index * step) < 1e-3);
        return Grid.IsValidStep(step) && IsEven(LongitudeEdges) && IsEven(LatitudeEdges) && Columns * step <= 360
            ? new(step, Math.Round(LongitudeEdges[0], 4), Math.Round(LatitudeEdges[0], 4), Columns, Rows)
            : null;
    }

    public (double Longitude, double Latitude) Centre(int cell)
    {
        var (row, column) = Math.DivRem(cell, Columns);
        return ((LongitudeEdges[column] + LongitudeEdges[column + 1]) / 2, (LatitudeEdges[row] + LatitudeEdges[row + 1]) / 2);
    }

    /// <summary>A column that repeats the first, a full circle on, gets no place.</summary>
    public ZoneMap ToMap() => new(rasterRow =>
    {
        var runs = new List<Run>();
        int row = Array.FindLastIndex(LatitudeEdges, edge => edge <= Raster.Latitude(rasterRow + 0.5));
        long end = Raster.Units(LongitudeEdges[0]) + Raster.FullCircle;
        for (int column = 0; column < Columns && row >= 0 && row < Rows; column++)
        {
            long west = Raster.Units(LongitudeEdges[column]);
            long east = Math.Min(end, Raster.Units(LongitudeEdges[column + 1]));
            Raster.AddWrapped(runs, west, east, row * Columns + column);
        }

        return runs;
    });
}

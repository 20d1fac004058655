using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>Mass series on the cells of a grid, with heights from a formula and a sigma of 2 cm that all cells share.</summary>
internal static class KnownWater
{
    public static Epoch[] Days(int count) =>
        [.. Enumerable.Range(0, count).Select(day => new Epoch(Samples.Day(2005).AddDays(day), Samples.Day(2005).AddDays(day + 1)))];

    public static Epoch[] Months(int count) =>
        [.. Enumerable.Range(0, count).Select(month => Samples.Month(2005 + month / 12, month % 12 + 1))];

    /// <param name="centimetres">From the number of the epoch, and the longitude and latitude of the cell's middle.</param>
    public static MassSeries On(Grid grid, Epoch[] epochs, Func<int, double, double, double> centimetres, int[]? observations = null)
    {
        double[] longitudes = grid.Longitudes, latitudes = grid.Latitudes;
        var heights = new LazyRows(epochs.Length, grid.Count, (k, row) =>
        {
            for (int cell = 0; cell < row.Length; cell++)
            {
                row[cell] = centimetres(k, longitudes[cell % grid.Columns], latitudes[cell / grid.Columns]) / 100;
            }
        });
        var errors = new ErrorSamples([Matrix.Of(1, grid.Count, (_, _) => 0.02)], Matrix.Of(epochs.Length, 1, (_, _) => 1));
        var tiling = new Tiling(grid.ToMap(), new int[grid.Count], ["land"]);
        return new MassSeries(tiling, epochs, heights, errors, LoveNumbers.HanWahr, Provenance.None).Observed(observations, null);
    }
}

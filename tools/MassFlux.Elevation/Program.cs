using System.IO.Compression;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Land;

// Derives the embedded elevations from NOAA's ETOPO5, which Debian's ferret-datasets has as etopo5.cdf.
// The layout is that of ElevationModel: three planes of bytes, each from the south and from Greenwich.
if (args is not [var source, var target])
{
    Console.Error.WriteLine("usage: MassFlux.Elevation etopo5.cdf src/MassFlux/Hydrology/Land/elevation.gz");
    return 2;
}

const int PointsPerCell = 3, Points = PointsPerCell * ElevationModel.Columns;
using var reader = INetCdfReader.Open(new(source));
double[] relief = reader.Dataset.Find("ROSE")!.ReadAll();
var planes = new byte[3 * ElevationModel.Cells];
for (int cell = 0; cell < ElevationModel.Cells; cell++)
{
    // The points lie on the cell's borders too. The sea counts as its surface.
    var (row, column) = Math.DivRem(cell, ElevationModel.Columns);
    double[] heights = [..
        from north in Enumerable.Range(PointsPerCell * row, PointsPerCell + 1)
        from east in Enumerable.Range(PointsPerCell * column, PointsPerCell + 1)
        select Math.Max(0, relief[north * Points + east % Points])];
    double mean = heights.Average();
    double[] values = [mean, Math.Sqrt(heights.Average(height => Math.Pow(height - mean, 2))), heights.Min()];
    foreach (var (plane, metres) in values.Index())
    {
        planes[plane * ElevationModel.Cells + cell] = (byte)Math.Min(byte.MaxValue, Math.Round(Math.Sqrt(metres / ElevationModel.Unit)));
    }
}

using var file = new GZipStream(File.Create(target), CompressionLevel.SmallestSize);
file.Write(planes);
return 0;

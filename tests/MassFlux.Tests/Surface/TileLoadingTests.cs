using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Surface;

public class TileLoadingTests
{
    /// <summary>The box's edges cut through bands, so that it has parts of both kinds.</summary>
    [Fact]
    public void Apply_OneBox_EqualsASumOfPointMassesOnTheEllipsoid()
    {
        var regions = new Regions([Regions.Ocean], Footprint.Globe.Map).With([new("box", Footprint.Box(-50, -44, 66.5, 71))]);
        var tiling = Tiling.Split(TileScheme.Parse("equal-area:3").Cells(), regions);
        var harmonics = new Harmonics(60);
        var stokes = new TileLoading(tiling, harmonics, LoveNumbers.HanWahr)
            .Apply(Matrix.Of(tiling.Count, 1, (i, _) => tiling.Tiles[i].Region));

        foreach (var term in new[] { (0, 0, false), (1, 1, true), (2, 0, false), (17, 5, true), (45, 11, false), (60, 3, true) })
        {
            double sum = 0;
            for (double latitude = 66.525; latitude < 71; latitude += 0.05)
            {
                for (double longitude = -49.95; longitude < -44; longitude += 0.1)
                {
                    var point = Ellipsoid.Position(longitude, latitude);
                    double mass = 1000 * Ellipsoid.BandArea(latitude - 0.025, latitude + 0.025) / 3600;
                    sum += mass * Math.Pow(point.Length / 6378136.3, term.Item1) * Plain.Harmonic(term, point);
                }
            }

            double expected = sum * (1 + LoveNumbers.HanWahr.K(term.Item1)) / (2 * term.Item1 + 1) / 5.97217e24;
            Plain.AssertClose(expected, stokes[harmonics.IndexOf(term.Item1, term.Item2, term.Item3), 0], 2e-3);
        }
    }

    [Fact]
    public void Transposes_OnTrianglesSplitAtCoasts_AreThoseOfApply()
    {
        var tiling = Tiling.Split(TileScheme.Parse("icosahedron:2").Cells(), Regions.BuiltIn);
        var loading = new TileLoading(tiling, new Harmonics(12), LoveNumbers.HanWahr);
        var dense = loading.Apply(Matrix.Identity(tiling.Count));
        Matrix transposed = new(tiling.Count, dense.Rows), columns = new(tiling.Count, 30);
        loading.ApplyTransposed(Matrix.Identity(dense.Rows), transposed);
        loading.TransposedColumns(20, columns);
        Plain.AssertClose(dense.Transposed, transposed, 1e-12);
        Plain.AssertClose(dense.Transposed.ColumnRange(20, 30), columns, 1e-12);
    }
}

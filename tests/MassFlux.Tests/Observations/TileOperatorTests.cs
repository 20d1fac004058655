using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class TileOperatorTests
{
    private static readonly LoadKernel Kernel = new(LoveNumbers.HanWahr, 6.64e6, 6.92e6);

    [Theory]
    [InlineData(6.67e6, 3)]
    [InlineData(6.851e6, 50)]
    [InlineData(6.9e6, -89)]
    public void Add_AtAllAngles_EqualsTheLegendreSeries(double radius, double latitude)
    {
        var load = Ellipsoid.Position(20, latitude);
        var expected = Matrix.Of(400, 1, (i, _) => Series(load, Away(load, radius, Math.PI * Math.Pow(i / 399.0, 2.3))));
        var actual = Matrix.Of(400, 1, (i, _) => Tabulated(load, Away(load, radius, Math.PI * Math.Pow(i / 399.0, 2.3)), null));
        Plain.AssertClose(expected, actual, 1e-5);
    }

    [Fact]
    public void Add_AlongADirection_IsTheFiniteDifferenceOfTheSeries()
    {
        var (load, random) = (Ellipsoid.Position(-70, 40), new RandomStream(2));
        Matrix expected = new(200, 1), actual = new(200, 1);
        for (int i = 0; i < 200; i++)
        {
            var satellite = Away(load, 6.83e6, Math.PI * Math.Pow(i / 199.0, 3));
            var along = new Vector3D(random.Normal(), random.Normal(), random.Normal()).Direction;
            expected[i, 0] = (Series(load, satellite + along * 50) - Series(load, satellite - along * 50)) / 100;
            actual[i, 0] = Tabulated(load, satellite, along);
        }

        Plain.AssertClose(expected, actual, 2e-5);
    }

    /// <summary>Against the other way to the same numbers: the tiles' Stokes coefficients, summed along the track.</summary>
    [Theory]
    [InlineData("icosahedron:2")]
    [InlineData("latlon:6")]
    [InlineData("equal-area:2")]
    public void Partials_LargeAndSplitTiles_EqualTheirHarmonicSeries(string scheme)
    {
        var region = Footprint.Box(-15, 30, 30, 66);
        var tiling = Tiling.Split(
            TileScheme.Parse(scheme).Cells().Overlay(region.Map, (cell, inside) => inside < 0 ? inside : cell), Regions.BuiltIn);
        var (arc, harmonics) = (Arc.Along(TandemOrbit.Grace, 300, 23, 45), new Harmonics(150, minDegree: 2));
        var heights = new RandomStream(6).Normal(tiling.Count, 4);
        Matrix onHarmonics = new(harmonics.Count, arc.Count), onTiles = new(arc.Count, tiling.Count);
        new HarmonicOperator(harmonics, Observable.PotentialDifference).Partials(arc, onHarmonics.Transposed);
        new TileOperator(tiling, LoveNumbers.HanWahr, Observable.PotentialDifference, 6.8e6, 6.84e6).Partials(arc, onTiles);
        var expected = onHarmonics.Transposed * new TileLoading(tiling, harmonics, LoveNumbers.HanWahr).Apply(heights);
        Plain.AssertClose(expected, onTiles * heights, 4e-3);
    }

    [Fact]
    public void Partials_LineOfSightGravity_IsTheSlopeOfThePotentialDifference()
    {
        const double Shift = 8e3;
        var tiling = Tiling.Split(TileScheme.Parse("latlon:5").Cells(), Regions.BuiltIn);
        var arc = Arc.Along(TandemOrbit.Grace, 82_000, 11, 50);
        Matrix Moved(Observable observable, double metres)
        {
            Vector3D[] Shifted(Vector3D[] points) => [.. points.Select((point, i) => point + (arc.B[i] - arc.A[i]).Direction * metres)];
            var partials = new Matrix(arc.Count, tiling.Count);
            new TileOperator(tiling, LoveNumbers.HanWahr, observable, 6.8e6, 6.88e6)
                .Partials(new(arc.Seconds, Shifted(arc.A), Shifted(arc.B)), partials);
            return partials;
        }

        var slope = Moved(Observable.PotentialDifference, Shift);
        slope.Add(Moved(Observable.PotentialDifference, -Shift), -1);
        slope.Scale(1 / (2 * Shift));
        Plain.AssertClose(slope, Moved(Observable.LosGravity, 0), 1e-3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    public void Projected_BlueRedAndSmoothNoise_EqualTheirDenseCorrelations(int kind)
    {
        double[] seconds = [0, 5, 10, 40, 45, 47];
        var q = new RandomStream(1).Normal(6, 3);
        var correlation = Matrix.Of(6, 6, (i, j) => (kind, Math.Abs(seconds[i] - seconds[j])) switch
        {
            (3, var apart) => Math.Exp(-apart / 150),
            (5, var apart) => (1 + apart / 60) * Math.Exp(-apart / 60),
            _ => i == j ? 1 : Math.Abs(i - j) == 1 ? -0.5 : 0,
        });
        Plain.AssertClose(Plain.Product(q.Transposed, Plain.Product(correlation, q)), TrackNoise.Projected(kind, seconds, q), 1e-12);
    }

    private static Vector3D Away(Vector3D load, double radius, double angle) =>
        (load.Direction * Math.Cos(angle) + load.Cross(new(1, 2, 3)).Direction * Math.Sin(angle)) * radius;

    private static double Tabulated(Vector3D load, Vector3D satellite, Vector3D? along)
    {
        var value = new double[16];
        Kernel.Add(new([new(load, 1)]), 0, 1, satellite, along, 1, value);
        return value[0];
    }

    private static double Series(Vector3D load, Vector3D satellite)
    {
        double c = load.Direction.Dot(satellite.Direction), before = 1, legendre = c, sum = 0;
        for (int n = 2; n < 600; n++)
        {
            (before, legendre) = (legendre, ((2 * n - 1) * c * legendre - (n - 1) * before) / n);
            sum += (1 + LoveNumbers.HanWahr.K(n)) * Math.Pow(load.Length / satellite.Length, n + 1) * legendre;
        }

        return 6.6743e-11 * 1000 / load.Length * sum;
    }
}

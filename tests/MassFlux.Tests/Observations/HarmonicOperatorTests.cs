using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Orbits;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class HarmonicOperatorTests
{
    private static readonly Harmonics Twelve = new(12, minDegree: 2);

    [Fact]
    public void Partials_OverThePole_AreThePotentialsDifferenceAndItsSlope()
    {
        var (arc, terms) = (Arc.Along(TandemOrbit.Grace, 0, 41, 140), Twelve.Terms.ToList());
        double Difference(int i, int j, double metres) =>
            Potential(terms[j], arc.B[i] + (arc.B[i] - arc.A[i]).Direction * metres)
            - Potential(terms[j], arc.A[i] + (arc.B[i] - arc.A[i]).Direction * metres);
        Plain.AssertClose(
            Matrix.Of(arc.Count, terms.Count, (i, j) => Difference(i, j, 0)),
            Partials(new HarmonicOperator(Twelve, Observable.PotentialDifference), arc),
            1e-10);
        Plain.AssertClose(
            Matrix.Of(arc.Count, terms.Count, (i, j) => (Difference(i, j, 100) - Difference(i, j, -100)) / 200),
            Partials(new HarmonicOperator(Twelve, Observable.LosGravity), arc),
            1e-6);
    }

    /// <summary>The whole way that an estimator takes: compression and thinning, and then all of the arc's parameters removed.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Equations_OfRangeRates_AgreeWithTwoIntegratedPairs(bool onTiles)
    {
        var tiling = Tiling.Whole(TileScheme.Parse("equal-area:6").Cells());
        var (harmonics, random) = (new Harmonics(onTiles ? 110 : 40, minDegree: 2), new RandomStream(5));
        double[] heights =
            [.. tiling.Tiles.Select(tile => 3 * Math.Sin(tile.Centre.Z / 9e5) * Math.Cos(tile.Centre.X / 7e5) + random.Normal())];
        double[] stokes = new TileLoading(tiling, harmonics, LoveNumbers.HanWahr, 1e-6).Apply(Matrix.Column(heights)).CopyColumn(0);
        var arc = Flown(harmonics, stokes);
        TrackOperator partials = onTiles
            ? new TileOperator(tiling, LoveNumbers.HanWahr, Observable.RangeRate, 6.8e6, 6.88e6)
            : new HarmonicOperator(harmonics, Observable.RangeRate);
        var combinations = new ArcProjection(Detrend: false, Compress: true).Reduce(arc, double.MaxValue, partials).Combinations;
        combinations = new ArcParameters(new ShortArc(arc.Arc.Seconds, arc.Arc.A, arc.Arc.B).Parameters).FreeCombinations(combinations);
        var design = new Matrix(combinations.Columns, partials.Count);
        var expected = TrackEquations.Form([new(arc, combinations.Transposed)], partials, _ => null, design);
        var miss = design * Matrix.Column(onTiles ? heights : stokes);
        miss.Add(expected, -1);
        Assert.InRange(combinations.Columns, 20, arc.Arc.Count / 3);
        Assert.InRange(Math.Sqrt(miss.Dot(miss) / expected.Dot(expected)), 0, 1e-3);
    }

    /// <summary>The shortcut holds for waves that are short beside a revolution, whichever satellite flies ahead.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Partials_OfTheShortcut_FollowTheFastWavesOfIntegratedPairs(bool swapped)
    {
        var (harmonics, random) = (new Harmonics(40, minDegree: 30), new RandomStream(3));
        double[] stokes = Vectors.Of(harmonics.Count, _ => 1e-11 * random.Normal());
        var (arc, values, _) = Flown(harmonics, stokes);
        var shortcut = new HarmonicOperator(harmonics, Observable.RangeRate) { Shortcut = true };
        var rows = Matrix.SideBySide(
            [Matrix.Column(values), Matrix.Column(shortcut.Values(swapped ? arc with { A = arc.B, B = arc.A } : arc, stokes))])
            .Transposed.Copy();
        new ArcParameters(new ShortArc(arc.Seconds, arc.A, arc.B).Parameters).EliminateFrom(rows);
        rows.Row(1).AddScaled(rows.Row(0), -1);
        Assert.InRange(Math.Sqrt(rows.Row(1).SumOfSquares() / rows.Row(0).SumOfSquares()), 0, 0.15);
    }

    /// <summary>The ellipsoid is undone to first order, and the cells have a size: together about 1 % at degree 12.</summary>
    [Fact]
    public void HarmonicGrid_LoadedAgain_GivesItsCoefficientsBack()
    {
        var (grid, random) = (Grid.Global(1), new RandomStream(2));
        var stokes = Matrix.Of(1, Twelve.Count, (_, _) => random.Normal());
        var synthesis = new HarmonicGrid(Twelve, LoveNumbers.HanWahr, grid);
        var heights = synthesis.Heights(stokes);
        var back = new TileLoading(Tiling.Whole(grid.ToMap()), Twelve, LoveNumbers.HanWahr).Apply(heights.Transposed.Copy());
        Plain.AssertClose(stokes, back.Transposed, 0.015);
        double[] weights = Vectors.Of(grid.Count, _ => random.Uniform());
        Plain.AssertClose(heights.Row(0).Dot(weights), stokes.Row(0).Dot(synthesis.WeightsFor(weights.Index())), 1e-9);
    }

    private static double Potential((int Degree, int Order, bool IsSine) term, Vector3D point) =>
        Planet.GM / Planet.Radius * Math.Pow(Planet.Radius / point.Length, term.Degree + 1) * Plain.Harmonic(term, point);

    private static Matrix Partials(TrackOperator partials, Arc arc)
    {
        var target = new Matrix(arc.Count, partials.Count);
        partials.Partials(arc, target);
        return target;
    }

    /// <summary>Half an hour of the range rates of a pair that feels some water, less those of one that does not.</summary>
    private static MeasuredArc Flown(Harmonics harmonics, double[] stokes)
    {
        var (earth, water) = (Flights.EarthLike(20), StokesField.Of(harmonics, stokes));
        double[] times = Vectors.Of(360, i => 5 * i);
        OrbitState[] Fly(double angle, params StokesField[] fields) => Flights.Fly(Flights.Start(angle), 5, times.Length, fields);
        Vector3D[] EarthFixed(OrbitState[] states) =>
            [.. states.Zip(times, (state, time) => Moment.OfEvenSpin(time).ToEarthFixed * state.Position)];
        OrbitState[] a = Fly(0.3, earth), b = Fly(0.332, earth);
        var disturbed = Fly(0.3, earth, water).Zip(Fly(0.332, earth, water), Ranging.Rate);
        return new(
            new(times, EarthFixed(a), EarthFixed(b)),
            [.. disturbed.Zip(a.Zip(b, Ranging.Rate), (with, without) => with - without)],
            Vectors.Of(times.Length, _ => 1));
    }
}

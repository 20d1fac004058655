using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;

namespace MassFlux.Tests.Orbits;

public class DynamicsTests
{
    [Theory]
    [InlineData(4.1e6, -3.2e6, 4.4e6)]
    [InlineData(6.7e6, 0, 0)]
    [InlineData(0, 0, 6.7e6)]
    [InlineData(1e-3, 2e-3, -6.7e6)]
    public void FieldAcceleration_IsTheSlopeOfThePotential(double x, double y, double z)
    {
        const double Step = 5;
        var field = Flights.RandomField(181, 1e-5, 2);
        var point = new Vector3D(x, y, z);
        double Potential(Vector3D at) =>
            Planet.GM / Planet.Radius * field.Values.Dot(new SolidHarmonics(field.Harmonics).At([at]).CopyColumn(0));

        var acceleration = new FieldAcceleration(field).At(point);

        for (int axis = 0; axis < 3; axis++)
        {
            var shift = SpaceVectors.Axis(axis) * Step;
            Assert.Equal((Potential(point + shift) - Potential(point - shift)) / (2 * Step), acceleration.Component(axis), 1e-12);
        }
    }

    [Fact]
    public void GravityGradient_IsTheSlopeOfMassAndFlattening()
    {
        var field = new StokesField(2) { [0, 0] = 1, [2, 0] = -Planet.J2 / Math.Sqrt(5) };
        var (gravity, point, shift) = (new FieldAcceleration(field), new Vector3D(4.1e6, -3.2e6, 4.4e6), new Vector3D(3, 5, -8));

        var expected = (gravity.At(point + shift) - gravity.At(point - shift)) * 0.5;

        Assert.InRange((new GravityGradient(point, new(0, 0, 1)).Times(shift) - expected).Length / expected.Length, 0, 1e-8);
    }

    [Fact]
    public void OrbitIntegrator_ClosesAKeplerOrbit()
    {
        const int Steps = 1100, Revolutions = 15;
        var start = Flights.Start(0.3);
        double axis = 1 / (2 / start.Position.Length - start.Velocity.Dot(start.Velocity) / Planet.GM);
        double period = Math.Tau * Math.Sqrt(axis * axis * axis / Planet.GM);

        var end = Flights.Fly(start, period / Steps, Revolutions * Steps + 1, new StokesField(0) { [0, 0] = 1 })[^1];

        Assert.InRange((end - start).Position.Length, 0, 1e-4);
    }

    [Theory]
    [InlineData(2, 0, 1800)]
    [InlineData(5, 0, 1800)]
    [InlineData(5, 1, 3600)]
    [InlineData(30, 2, 2700)]
    public void ShortArc_AgreesWithTheDifferenceOfTwoIntegratedPairs(int step, int jitter, int length)
    {
        StokesField earth = Flights.EarthLike(20), water = Flights.RandomField(30, 1e-9, 3);
        int[] times = [.. Enumerable.Range(0, length / step).Select(i => i * step + i * i % (jitter + 1))];
        OrbitState[] Sampled(OrbitState start, params StokesField[] fields) =>
            [.. Flights.Fly(start, 1, length, fields).Where((_, time) => times.Contains(time))];
        OrbitState[] a = Sampled(Flights.Start(0.3), earth), b = Sampled(Flights.Start(0.332), earth);
        var disturbed = Sampled(a[0], earth, water).Zip(Sampled(b[0], earth, water), Ranging.Rate);
        double[] expected = [.. disturbed.Zip(a.Zip(b, Ranging.Rate), (with, without) => with - without)];
        Vector3D[] fixedA = EarthFixed(a, times), fixedB = EarthFixed(b, times);

        var arc = new ShortArc([.. times.Select(time => 7e8 + time)], fixedA, fixedB);
        double[] actual = arc.RangeRates(Accelerations(water, fixedA), Accelerations(water, fixedB)).CopyColumn(0);

        var parameters = new ArcParameters(arc.Parameters);
        parameters.EliminateFrom(Matrix.Column(expected).Transposed);
        parameters.EliminateFrom(Matrix.Column(actual).Transposed);
        actual.AsSpan().AddScaled(expected, -1);
        Assert.InRange(Math.Sqrt(actual.SumOfSquares() / expected.SumOfSquares()), 0, 1e-3);
    }

    [Fact]
    public void ShortArc_ParametersAreTheResponseToTheInitialStates()
    {
        var earth = Flights.EarthLike(20);
        int[] times = [.. Enumerable.Range(0, 180).Select(i => 10 * i)];
        OrbitState[] Fly(OrbitState start) => Flights.Fly(start, 10, times.Length, earth);
        OrbitState[] a = Fly(Flights.Start(0.3)), b = Fly(Flights.Start(0.332));
        double[] change = [0.01, -0.02, 0.01, 1e-5, 2e-5, -1e-5, 0.03, 0.01, 0.02, -2e-5, 1e-5, 3e-5];
        OrbitState[] Moved(OrbitState start, double[] by) =>
            Fly(start + new OrbitState(new(by[0], by[1], by[2]), new(by[3], by[4], by[5])));
        var moved = Moved(a[0], change[..6]).Zip(Moved(b[0], change[6..]), Ranging.Rate);

        var arc = new ShortArc([.. times.Select(time => (double)time)], EarthFixed(a, times), EarthFixed(b, times));

        double[] expected = [.. moved.Zip(a.Zip(b, Ranging.Rate), (with, without) => with - without)];
        double tolerance = 1e-3 * expected.Max(Math.Abs);
        Assert.Equal(expected, (arc.Parameters * Matrix.Column(change)).CopyColumn(0), (x, y) => Math.Abs(x - y) < tolerance);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(100)]
    public void ShortArc_TreatsEveryColumnAlike(int samples)
    {
        var path = Arc.Along(TandemOrbit.Grace, 0, 10, samples);
        var arc = new ShortArc(path.Seconds, path.A, path.B);
        Matrix atA = new RandomStream(1).Normal(3 * samples, 700), atB = new RandomStream(2).Normal(3 * samples, 700);

        var rates = arc.RangeRates(atA, atB);

        var alone = arc.RangeRates(atA.ColumnRange(650, 1).Copy(), atB.ColumnRange(650, 1).Copy());
        Assert.Equal(alone.CopyColumn(0), rates.CopyColumn(650), (x, y) => Math.Abs(x - y) < 1e-9);
    }

    private static Vector3D[] EarthFixed(OrbitState[] states, int[] times) =>
        [.. states.Zip(times, (state, time) => Moment.OfEvenSpin(time).ToEarthFixed * state.Position)];

    private static Matrix Accelerations(StokesField field, Vector3D[] points)
    {
        var values = Array.ConvertAll(points, new FieldAcceleration(field).At);
        return Matrix.Of(3 * points.Length, 1, (row, _) => values[row / 3].Component(row % 3));
    }
}

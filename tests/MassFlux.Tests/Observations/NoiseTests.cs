using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Observations;

public class NoiseTests
{
    [Fact]
    public void TandemOrbit_SunSynchronous_TurnsWithTheSun()
    {
        // Landsat flies 705 km up at 98.2°, repeats its track after 233 revolutions in 16 days, and keeps its local time.
        var orbit = new TandemOrbit(699.6e3, 98.2, 100e3);
        Plain.AssertClose(16 * 86400.0 / 233, orbit.Period, 2e-4);
        var (a, b) = orbit.At(233 * orbit.Period);
        Assert.Equal(0, double.RadiansToDegrees(Math.Atan2((a + b).Y, (a + b).X)) + 360 * (233 * orbit.Period / 86400 - 16), 0.1);
        Plain.AssertClose(100e3, (b - a).Length, 1e-4);
    }

    /// <summary>A point mass inside the Earth has known coefficients, and its potential is Newton's.</summary>
    [Fact]
    public void Partials_PointMass_GiveNewtonsPotentialDifference()
    {
        var (harmonics, source) = (new Harmonics(40), new Vector3D(2e6, -1e6, 2.2e6));
        double[] stokes = [.. harmonics.Terms.Select(term =>
            Math.Pow(source.Length / Planet.Radius, term.Degree) * Plain.Harmonic(term, source) / (2 * term.Degree + 1))];
        var arc = Arc.Along(TandemOrbit.Grace, 0, 300, 19);
        var partials = new Matrix(harmonics.Count, arc.Count);
        new HarmonicOperator(harmonics, Observable.PotentialDifference).Partials(arc, partials.Transposed);
        var newton = Matrix.Of(arc.Count, 1, (i, _) => Planet.GM / (arc.B[i] - source).Length - Planet.GM / (arc.A[i] - source).Length);
        Plain.AssertClose(newton, partials.Transposed * Matrix.Column(stokes), 1e-10);
    }

    /// <summary>Sabaka et al. (2010), equations 36 and 37: the reduced system has the solution of the whole one.</summary>
    [Fact]
    public void EliminateFrom_EvenWithARepeatedParameter_KeepsTheLeastSquaresSolution()
    {
        var random = new RandomStream(5);
        Matrix own = random.Normal(40, 3), partials = random.Normal(5, 40), observed = random.Normal(1, 40);
        var whole = Matrix.SideBySide([partials.Transposed, own]);
        var expected = Plain.Solve(Plain.Product(whole.Transposed, whole), Plain.Product(whole.Transposed, observed.Transposed));

        var parameters = new ArcParameters(Matrix.SideBySide([own, own.ColumnRange(1, 1)]));
        parameters.EliminateFrom(partials);
        parameters.EliminateFrom(observed);
        Assert.Equal(3, parameters.Rank);
        Plain.AssertClose(expected.RowRange(0, 5), Plain.Solve(partials * partials.Transposed, partials * observed.Transposed), 1e-12);
    }

    /// <summary>What Swenson and Wahr's filter rests on: from about order 8, degrees of like parity err together.</summary>
    [Fact]
    public void Simulate_HigherOrders_HaveTheStripesCorrelation()
    {
        var noise = OrderCovariance.Simulate(TandemOrbit.Grace, 60);
        double Correlation(int m, int n, int other) => noise.ByOrder[m][n - m, other - m] / (noise.Sigma(n, m) * noise.Sigma(other, m));
        Assert.InRange(Correlation(15, 45, 47), 0.6, 1);
        Assert.InRange(Correlation(15, 45, 46), -0.01, 0.01);
        Assert.InRange(Correlation(2, 45, 47), -0.4, 0.4);
        Assert.True(noise.Sigma(50, 45) > 3 * noise.Sigma(50, 2));
    }

    [Fact]
    public void VarianceFactors_NoiseOfKnownSizesOnATrend_ComeBack()
    {
        var noise = OrderCovariance.Simulate(TandemOrbit.Grace, 50);
        var epochs = Level2Simulation.Months(Samples.Day(2005), 30);
        double[] sizes = Vectors.Of(30, k => k == 7 ? 10 : 1 + k % 3);
        var drawn = noise.Draw(new(1), 30);
        var values = Matrix.Of(drawn.Rows, 30, (i, k) => sizes[k] * drawn[i, k] + 1e-11 * k * Math.Sin(i));
        double[] factors = FieldNoise.VarianceFactors(epochs, values, noise, sharedOffset: true);
        Assert.All(factors.Zip(sizes), pair => Plain.AssertClose(pair.Second, Math.Sqrt(pair.First), 0.1));
    }
}

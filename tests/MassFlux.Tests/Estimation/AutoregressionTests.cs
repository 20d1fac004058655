using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Estimation;

/// <summary>Processes with dense matrices: their smoother against the textbook's, and their learning against a known one.</summary>
[Trait("Speed", "Slow")]
public class AutoregressionTests
{
    private static readonly DateTime Start = new(2008, 4, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Degree 10 is large enough for every kernel to recurse; two days are fewer than a window.</summary>
    [Theory]
    [InlineData(10, 1, 6, true, 1e9)]
    [InlineData(4, 1, 9, false, 1e9)]
    [InlineData(4, 2, 9, true, 1e9)]
    [InlineData(7, 3, 9, true, 1e9)]
    [InlineData(4, 3, 9, true, 0)]
    [InlineData(4, 3, 9, false, 1e9)]
    [InlineData(4, 3, 2, true, 1e9)]
    public void Estimate_WithGaps_EqualsTheTextbookSmoother(int degree, int order, int days, bool smooth, double scratchBytes)
    {
        var (book, kalman, observations) = Problem(degree, order, days);
        var result = (kalman with { FilterOnly = !smooth, Errors = ErrorOutput.SigmasAndShares })
            .Pose(observations)
            .Solve(new(new MemoryStore(), scratchBytes), Progress.None);
        var (expected, size) = (book.Solve(smooth), observations.Harmonics.Count);
        Plain.AssertClose(expected.ColumnRange(0, size), result.Harmonic!.Coefficients.RowRange(0, days), 1e-9);
        Plain.AssertClose(expected.ColumnRange(size, size), result.Harmonic.Errors.TileSigmas!.RowRange(0, days), 1e-9);
        Plain.AssertClose(expected.ColumnRange(2 * size, size), result.ObservationShares!.RowRange(0, days), 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Estimate_StatesOnly_HasTheSameStatesAndNoErrors(int order)
    {
        var (book, kalman, observations) = Problem(4, order, 9);
        var result = (kalman with { Errors = ErrorOutput.None }).Estimate(observations);
        Plain.AssertClose(book.Solve(true).ColumnRange(0, 21), result.Harmonic!.Coefficients.RowRange(0, 9), 1e-9);
        Assert.False(result.Errors.AreKnown);
    }

    [Fact]
    public void Estimate_OfOrderThreeKilledAndResumed_GivesTheUninterruptedResult()
    {
        var ((_, kalman, observations), whole) = (Problem(3, 3, 9), new MemoryStore());
        MassSeries Solve(MemoryStore store) =>
            kalman.Pose(observations).Solve(new(store, 30e3) { CheckpointInterval = TimeSpan.Zero }, Progress.None);
        var expected = Solve(whole).Harmonic!;
        for (int lifetime = 2; lifetime < whole.Changes; lifetime += 9)
        {
            var store = new MemoryStore { Lifetime = lifetime };
            Assert.Throws<OperationCanceledException>(() => Solve(store));
            store.Lifetime = int.MaxValue;
            var resumed = Solve(store).Harmonic!;
            Plain.AssertClose(expected.Coefficients.RowRange(0, 9), resumed.Coefficients.RowRange(0, 9), 0);
            Plain.AssertClose(expected.Errors.TileSigmas!.RowRange(0, 9), resumed.Errors.TileSigmas!.RowRange(0, 9), 0);
        }
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.001)]
    [InlineData(-30)]
    public void Stationary_OneModeThatDoesNotFade_IsNull(double mode) => Assert.Null(Autoregression.Stationary(
        Matrix.Of(5, 5, (i, j) => i != j ? 0 : i == 3 ? mode : 0.5), SymmetricMatrix.Of(5, (i, j) => i != j ? 0 : i == 3 ? 1e-20 : 1)));

    [Fact]
    public void IsStationary_AfterTheTransitionIsChanged_IsFalse()
    {
        var process = ((ProcessModel)Problem(4, 2, 1).Kalman.Prior).Process;
        Assert.True(process.IsStationary());
        process.Transitions.Scale(1.01);
        Assert.False(process.IsStationary());
    }

    /// <summary>With 20,000 steps each element is known to about 1 %. A trend and seasons far larger than the process lie on top.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Learn_LongSeriesOfAKnownProcess_FindsItsMatrices(int order)
    {
        var (book, harmonics, random) = (new Textbook(12, order, 0, [], scale: 1e-11), new Harmonics(3, 2), new RandomStream(4));
        Matrix transitions = Matrix.Of(12, 12 * order, (i, j) => book.Transitions[order - 1 - j / 12][i, j % 12]);
        var (noise, epochs) = (SymmetricMatrix.Of(12, (i, j) => book.Noise[i, j]), TrackSimulation.DaysFrom(Start, 20_000));
        var states = Cholesky.Of(noise).Colour(random.Normal(12, epochs.Length));
        for (int k = order; k < epochs.Length; k++)
        {
            var next = Plain.Product(transitions, Matrix.Of(12 * order, 1, (j, _) => states[j % 12, k - order + j / 12]));
            states.ColumnRange(k, 1).Add(next);
        }

        int[] places = harmonics.PlacesIn(new(3));
        double[] Field(int k) => Vectors.Of(16, i => Array.IndexOf(places, i) is >= 0 and var own
            ? states[own, k] + 2e-10 * (k / 9e3 + Math.Sin(Math.Tau * k / 365.25 + own))
            : 0);
        var learned = new ModelLearning(new HarmonicBasis(3, LoveNumbers.HanWahr, new(Regions.BuiltIn))) { Order = order }
            .Learn([new("known", epochs, null, Field, 3)], Progress.None).Model;
        Plain.AssertClose(transitions, learned.Process.Transitions, 0.06);
        Plain.AssertClose(noise.ToMatrix(), learned.Process.Noise.ToMatrix(), 0.03);
        Assert.Equal(1, learned.StepDays);
    }

    private static (Textbook Book, Kalman Kalman, StokesNormals Observations) Problem(int degree, int order, int days)
    {
        var basis = new HarmonicBasis(degree, LoveNumbers.HanWahr, new(Regions.BuiltIn));
        var book = new Textbook(basis.Size, order, days, gaps: [3, 4, 7], scale: 1e-11);
        var whitened = book.Whitened;
        var process = Autoregression.FromWhitened(Matrix.Of(whitened.RowCount, whitened.ColumnCount, (i, j) => whitened[i, j]))!;
        EpochObservations Day(Epoch epoch, int day) => new(epoch, basis.Size, book.Days[day].Normals.Trace() > 0 ? 1 : 0, (normals, _) =>
        {
            normals.Matrix.Add(SymmetricMatrix.Of(basis.Size, (i, j) => book.Days[day].Normals[i, j]));
            normals.RightHandSide.AsSpan().AddScaled(book.Days[day].RightHandSide.ToColumnMajorArray(), 1);
        });
        var observations = new StokesNormals(basis.Harmonics, [.. TrackSimulation.DaysFrom(Start, days).Select(Day)]);
        return (book, new() { Prior = new ProcessModel("model", process, basis, null, false) }, observations);
    }
}

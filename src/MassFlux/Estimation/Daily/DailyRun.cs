using System.Globalization;
using System.Numerics.Tensors;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Daily;

/// <summary>One pass of the solver over a run's evidence, kept in a store. It takes up whatever an earlier pass has left there.</summary>
/// <param name="Keys">For each epoch, a digest of all that the filter has met up to it.</param>
/// <param name="Reference">For each epoch, the state that was taken from the evidence, and is restored; null for none.</param>
internal sealed record DailyRun(IRunStore Store, string[] Keys, MarkovProcess Process, IEvidence Evidence, Func<int, double[]>? Reference)
{
    public bool FilterOnly { get; init; }

    public bool StatesOnly { get; init; }

    public bool WithShares { get; init; }

    public (double Bytes, TimeSpan Interval) Checkpoints { get; init; }

    /// <param name="shown">How many of the state's elements are kept.</param>
    public DailyMaps Solve(int shown, Provenance record, Action<double> progress)
    {
        using var memory = Scratch.KeepIdle();
        var checkpoints = new Checkpoints(Store, Keys, Process.Size * Process.Order, Checkpoints.Bytes, Checkpoints.Interval);
        var maps = FilterOnly
            ? new DailyMaps(Store, Keys, shown, [.. Enumerable.Range(0, checkpoints.LatestFiltered(Keys.Length - 1) + 1)])
            : new(
                Store,
                Array.ConvertAll(Keys, key => key + Keys[^1]),
                shown,
                [.. Enumerable.Range(checkpoints.SmoothedFrom, Keys.Length - checkpoints.SmoothedFrom).Reverse()]);
        void Keep(int epoch, StateEstimate state) =>
            maps.Add(epoch, state, Reference?.Invoke(epoch), WithShares ? Shares(epoch, state.Errors!) : null);
        var solver = new KalmanSolver(Process, Evidence, checkpoints, Keep, progress) { StatesOnly = StatesOnly };
        try
        {
            (FilterOnly ? solver.Filter : (Action)solver.Smooth)();
            if (solver.Singular > 0)
            {
                record.Warn($"{solver.Singular} epochs alone do not determine all unknowns. Their normal matrices got 1e-10 more on the "
                    + "diagonal, so their largest sigmas only show what is left open.");
            }

            return maps;
        }
        catch (NotPositiveDefiniteException error)
        {
            string day = Evidence.Epochs[solver.Epoch].Start.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
            throw Process is NoProcess
                ? new BadInputException(
                    null,
                    $"The observations of {day} alone do not determine all {Process.Size} unknowns",
                    "Use lower --harmonics or larger --tiles, or raise --interval",
                    error)
                : new BadInputException(
                    null,
                    $"The factorisation failed on {day}: the sigmas are too far apart for 16 digits, or a normal matrix is not positive",
                    "Raise --sigma-obs, bring --sigma-prior and --sigma-process closer to the water's size, or check that day's input",
                    error);
        }
    }

    /// <summary>The diagonal of Σ N, where N is the epoch's own normal matrix: one where the observations alone set an element.</summary>
    private double[] Shares(int epoch, CovarianceRoot errors)
    {
        var shares = new double[Process.Size];
        if (Evidence.Counts[epoch] > 0)
        {
            using var scratch = new Scratch();
            var own = Observations.Evidence.Alone(Evidence, epoch, scratch);
            var covariance = errors.Covariance(scratch.Borrow(errors.Order, errors.Order));
            for (int i = 0; i < shares.Length; i++)
            {
                var products = covariance.Row(i);
                TensorPrimitives.Multiply(products, own.Matrix.Row(i), products);
                shares.AsSpan(0, i).AddScaled(products[..i], 1);
                shares[i] = TensorPrimitives.Sum<double>(products);
            }
        }

        return shares;
    }
}

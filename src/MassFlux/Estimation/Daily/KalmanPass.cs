using System.Globalization;
using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;

namespace MassFlux.Estimation.Daily;

/// <summary>One pass of the solver: it removes known water, filters or smooths what is left, and restores the water to each map.</summary>
/// <param name="Keys">For each epoch, a digest of the data up to it.</param>
internal sealed record KalmanPass(
    Basis Basis, IReadOnlyList<EpochObservations> Observations, RemovedWater Removed, string[] Keys, Workspace Workspace)
{
    public bool FilterOnly { get; init; }

    public ErrorOutput Errors { get; init; }

    /// <inheritdoc cref="KalmanSolver.Draws"/>
    public int Draws { get; init; }

    /// <inheritdoc cref="DailyMaps.SpreadsDraws"/>
    public bool SpreadsDraws { get; init; }

    /// <inheritdoc cref="IDailyObservations.AreEquations"/>
    public bool AreEquations { get; init; }

    public KalmanPass WithoutGaps()
    {
        // A map has the restored water in it, so the keys tell apart a pass that skipped epochs.
        bool skips = !Removed.IsNone && Observations.Any(epoch => epoch.IsGap);
        return this with
        {
            Observations = [.. Observations.Where(epoch => !epoch.IsGap)],
            Keys = [.. Keys.Where((_, k) => !Observations[k].IsGap).Select(key => skips ? $"{key} without gaps" : key)],
        };
    }

    /// <summary>The pass that restores nothing.</summary>
    public KalmanPass OfWhatIsLeft() =>
        this with { Observations = [.. Observations.Select(Removed.RemoveFrom)], Removed = RemovedWater.None };

    /// <param name="settings">All numbers that the result depends on besides the data.</param>
    /// <param name="shown">How many of the state's elements are kept.</param>
    public (DailyMaps Maps, Provenance Provenance) Solve(MarkovProcess process, double[] settings, int shown, Progress progress)
    {
        using var memory = Scratch.KeepIdle();
        string[] keys = Array.ConvertAll(Keys, key => RunStore.Key<double>(key, Draws > 0 ? [.. settings, Draws] : settings));

        // A run that has left states on the tiles themselves goes on from those.
        var white = Draws > 0 && AreEquations && !Checkpoints.AreIn(Workspace.Store, keys) ? (process as DampedWalk)?.Whitened() : null;
        string[] stateKeys = white is null ? keys : Array.ConvertAll(keys, key => $"{key}-white");
        var checkpoints = new Checkpoints(Workspace, stateKeys, process.Size * process.Order);
        var maps = OpenMaps(keys, checkpoints, shown);
        List<EpochObservations> residuals = [.. Observations.Select(Removed.RemoveFrom).Select(Basis.Constrained)];
        void Keep(int epoch, StateEstimate state)
        {
            state = white is null ? state : new(white.OnTiles(state.Mean), null) { Draws = white.DrawsOnTiles(state.Draws!) };
            double[] restored = state.Mean[..shown];
            Removed.RestoreTo(Observations[epoch].Epoch, restored);
            double[]? shares = Errors == ErrorOutput.SigmasAndShares ? Shares(residuals[epoch], state.Errors!) : null;
            maps.Add(epoch, restored, state, shares);
        }

        var solver =
            new KalmanSolver(white ?? process, white is null ? residuals : residuals.ConvertAll(white.Of), checkpoints, Keep, progress)
            {
                StatesOnly = Errors == ErrorOutput.None,
                Draws = Draws,
            };
        try
        {
            if (FilterOnly)
            {
                solver.Filter();
            }
            else
            {
                solver.Smooth();
            }
        }
        catch (NotPositiveDefiniteException error)
        {
            throw Singular(process, Observations[solver.Epoch].Epoch, error);
        }

        return (maps, Provenance.None.WithWarningIf(
            solver.SingularEpochs > 0,
            $"{solver.SingularEpochs} epochs alone do not determine all unknowns. Their normal matrices were damped by 1e-10 of the "
                + "diagonal, so their largest sigmas only mark the unknowns that are not determined."));
    }

    private BadInputException Singular(MarkovProcess process, Epoch epoch, NotPositiveDefiniteException error)
    {
        string day = epoch.Start.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        string unknown = Basis.NameOf(error.Row % Basis.Size);
        return process is NoProcess
            ? new(
                null,
                $"The observations of {day} alone do not determine all {process.Size} unknowns, first {unknown}",
                $"Lower {Setting.Harmonics}, or raise {Setting.Tiles} or {Setting.Interval}",
                error)
            : new(
                null,
                $"The factorisation failed on {day} at {unknown}: "
                    + "the sigmas differ too much for double precision, or a normal matrix is not positive definite",
                $"Raise {Setting.NoiseSigma}, bring {Setting.PriorSigma} and {Setting.ProcessSigma} closer to the water's size, "
                    + $"or check that day's input",
                error);
    }

    /// <summary>The diagonal of Σ N, where N is the epoch's own normal matrix: one where the observations alone set an element.</summary>
    private static double[] Shares(EpochObservations observations, CovarianceRoot errors)
    {
        var shares = new double[observations.Size];
        if (observations.IsGap)
        {
            return shares;
        }

        using var scratch = new Scratch();
        var normals = observations.Form(scratch).Matrix;
        var covariance = errors.Covariance(scratch.Borrow(errors.Order, errors.Order));
        for (int i = 0; i < shares.Length; i++)
        {
            // Only the lower triangles are there, so a product off the diagonal counts for its row and for its column.
            var products = covariance.Row(i);
            TensorPrimitives.Multiply(products, normals.Row(i), products);
            shares.AsSpan(0, i).AddScaled(products[..i], 1);
            shares[i] = TensorPrimitives.Sum<double>(products);
        }

        return shares;
    }

    /// <summary>A filtered map depends on the data up to it, and a smoothed one on all.</summary>
    private DailyMaps OpenMaps(string[] keys, Checkpoints checkpoints, int shown)
    {
        if (FilterOnly)
        {
            int filtered = checkpoints.LatestFiltered(keys.Length - 1) + 1;
            return new(Workspace.Store, keys, shown, done: [.. Enumerable.Range(0, filtered)]);
        }

        var smoothed = Enumerable.Range(checkpoints.SmoothedFrom, keys.Length - checkpoints.SmoothedFrom);
        return new(Workspace.Store, Array.ConvertAll(keys, key => key + keys[^1]), shown, done: [.. smoothed.Reverse()])
        {
            SpreadsDraws = SpreadsDraws,
        };
    }
}

using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;
using MassFlux.Reduction;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// Draws a learned model toward the self-tuned prior. A model's patterns may not be those of the real water, which its own series cannot
/// show. So some mixtures smooth a few epochs of the observations, and the one that best predicts those left out is taken.
/// </summary>
internal static class ModelTrial
{
    public static readonly double[] Shares = [0, 0.5, 0.9];

    private const int Epochs = 12;

    /// <returns>The share of the learned model.</returns>
    /// <param name="pass">Without the seasons.</param>
    public static double Run(KalmanPass pass, Autoregression learned, Autoregression tuned, Progress progress)
    {
        int count = Math.Min(Epochs, pass.Observations.Count);
        int first = Enumerable.Range(0, pass.Observations.Count - count + 1)
            .MaxBy(skipped => pass.Observations.Skip(skipped).Take(count).Count(epoch => !epoch.IsGap));
        using var scratch = new Scratch();
        var stretch = pass.Observations.Skip(first).Take(count).Select(pass.Removed.RemoveFrom).ToList();
        var normals = stretch.ConvertAll(epoch => epoch.IsGap ? null : epoch.Form(scratch));
        int[] left = [.. Enumerable.Range(0, count).Where(k => k % 3 == 2 && normals[k] is not null)];
        if (left.Length == 0)
        {
            return Shares[1];
        }

        var kept =
            stretch.Select((epoch, k) => epoch with { Count = left.Contains(k) ? 0 : epoch.Count, Add = (sum, _) => sum.Add(normals[k]!) });

        // In so short a stretch the start would decide, and in a run it hardly counts. So all mixtures start alike.
        var start = learned.Mixed(Shares[1], tuned).Start.Lower;
        return Shares.Index().MinBy(share =>
        {
            var mixture = learned.Mixed(share.Item, tuned);
            mixture = mixture with { Start = new(start.Block(0, 0, mixture.Start.Order, mixture.Start.Order)) };
            var trial = new KalmanPass(pass.Basis, [.. kept], RemovedWater.None, pass.Keys[..count], Workspace.InMemory());
            var part = progress.Part((double)share.Index / Shares.Length, (share.Index + 1.0) / Shares.Length);
            var states = trial.Solve(mixture.ToProcess(), [], pass.Basis.Size, part).Maps.States;
            return left.Sum(k => Misfit(normals[k]!, states.RowRange(k, 1).Row(0)));
        }).Item;
    }

    /// <summary>Twice the negative log likelihood of the observations, less a constant.</summary>
    private static double Misfit(NormalEquations normals, ReadOnlySpan<double> state) =>
        normals.Matrix.Times(state).Dot(state) - 2 * normals.RightHandSide.Dot(state);
}

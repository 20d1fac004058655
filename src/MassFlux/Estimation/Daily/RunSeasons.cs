using MassFlux.Earth;
using MassFlux.Surface.Errors;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// The mean, trend and seasons of a run, which a learned model lacks. They are fitted to the states under the self-tuned prior, which
/// hardly draws them toward zero. Unlike a fit to the bare normal equations, that has no stripes and works on tiles.
/// </summary>
/// <param name="Errors">Draws of the part of those states' error that lasts, one to a row.</param>
internal sealed record RunSeasons(int Terms, Func<Epoch, double[]> Curve, Matrix Errors)
{
    /// <summary>
    /// What is removed where the learned model has only a share of the prior. The self-tuned rest finds its own part of the seasons: with
    /// all of them removed it would fit the same data twice, and take in their noise.
    /// </summary>
    public Func<Epoch, double[]> Part(double share) => epoch => Array.ConvertAll(Curve(epoch), value => share * value);

    public static RunSeasons Of(KalmanPass pass, DailyPrior tuned, double[] settings, Progress progress)
    {
        var part = SeasonalLeastSquares.ToRemove([.. pass.Observations.Select(epoch => epoch.Epoch)], k => !pass.Observations[k].IsGap);
        int size = pass.Basis.Size;
        int rows = part.Terms + ErrorSamples.KeptDraws;
        string name = $"terms-{RunStore.Key<double>(pass.Keys[^1], [.. settings, rows])}";
        var kept = Matrix.Over(pass.Workspace.Remembered(name, Fit), rows, size);
        return new(part.Terms, part.Curve(kept.RowRange(0, part.Terms)), kept.RowRange(part.Terms, ErrorSamples.KeptDraws));

        double[] Fit()
        {
            var first = pass.OfWhatIsLeft() with { Errors = ErrorOutput.Sigmas, Draws = ErrorSamples.KeptDraws, SpreadsDraws = true };
            var (maps, _) = first.Solve(tuned.ToProcess(pass.Basis), settings, size, progress);
            var values = new double[rows * size];
            part.Fit(maps.States).CopyTo(values);

            // Each draw is one history, so its mean over some days is what lasts of it.
            var days = maps.Errors().Groups;
            foreach (var draws in days)
            {
                Matrix.Over(values, rows, size).RowRange(part.Terms, draws.Rows).Add(draws, 1.0 / days.Count);
            }

            return values;
        }
    }
}

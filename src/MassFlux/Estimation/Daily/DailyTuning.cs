using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;
using MassFlux.Reduction;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// Estimates the prior and the noise by maximum likelihood. The likelihood of all innovations would take a whole run of the filter for
/// each trial, so this takes the exact likelihood of a few patches of the data instead. Its cost does not grow with the run.
/// </summary>
internal static class DailyTuning
{
    /// <summary>By how much a shorter memory must raise the log posterior.</summary>
    private const double ClearGain = 3;

    /// <summary>The choices for the epochs over which a kind of tile forgets its state, after the first guess.</summary>
    private static readonly double[] Memories = [30, 4];

    public static StochasticModel Run(IDailyObservations observations, RemovedWater removed, StochasticModel guess, Progress progress)
    {
        if (!guess.IsNoiseFixed)
        {
            double[] noise = observations.GuessNoise() ?? throw new BadInputException(
                null, "The first days' observations are all zero, so their noise cannot be estimated", $"Give {Setting.NoiseSigma}");
            guess = guess with { Noise = noise };
        }

        var prior = guess.Prior;
        var patches = Patches(observations.Patches(removed), observations.Basis, prior);
        var components = new VarianceComponents(guess.Variances, guess.Free);
        List<VarianceSample> Under(DailyPrior trial) => [.. patches.Select(patch => patch.Under(trial))];
        var best = components.Fit(Under(prior), guess.Variances, mostSteps: 25, progress.Part(0.4, 0.85));
        foreach (var kind in (TileKind[])[TileKind.Land, TileKind.Ocean])
        {
            // From long to short, for as long as the data clearly ask for it.
            bool forgets = observations.Basis.Domain.Kinds.Contains(kind) && prior.Persistence[(int)kind] < 1;
            foreach (double memory in forgets ? Memories : [])
            {
                var trial = prior.WithMemory(kind, memory);
                var fit = components.Fit(Under(trial), best.Variances, mostSteps: 4, progress.Part(0.85, 0.85));
                if (fit.LogPosterior < best.LogPosterior + ClearGain)
                {
                    break;
                }

                prior = trial;
                best = fit;
            }
        }

        return guess.With([.. best.Variances, .. prior.Persistence]);
    }

    private static TuningPatch[] Patches(IReadOnlyList<Func<PatchEquations>> sources, Basis basis, DailyPrior prior)
    {
        if (sources.Count == 0)
        {
            throw new BadInputException(
                null,
                "The observations are too few to estimate anything from",
                $"Give {Setting.NoiseSigma}, {Setting.PriorSigma} and {Setting.ProcessSigma}, with {Setting.Uncorrelated}");
        }

        var neighbours = new Lazy<TileNeighbours>(() => new(basis.Tiling));
        var fields = new List<UnitField>();
        foreach (var (kind, length) in prior.Terms.Select(term => (term.Kind, term.Length)).Distinct())
        {
            var correlation = length > 0 ? new MaternCorrelation(neighbours.Value, _ => length) : null;
            fields.Add(new(kind, length, basis.Domain.TilesOf(kind), correlation));
        }

        return Workers.Map(sources.Count, i => new TuningPatch(sources[i](), basis, fields));
    }
}

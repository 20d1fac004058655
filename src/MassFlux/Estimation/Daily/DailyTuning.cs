using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation.Daily;

/// <summary>The variances of a prior's terms and of the kinds of noise.</summary>
internal sealed record TunedModel(DailyPrior Prior, double[] Noise)
{
    public double[] Parameters => [.. Prior.Terms.Select(term => term.Variance), .. Noise, .. Prior.Persistence];

    /// <summary>The same terms and kinds, with the values of <see cref="Parameters"/>.</summary>
    public TunedModel With(double[] parameters) => new(
        new(
            [.. Prior.Terms.Zip(parameters, (term, variance) => term with { Variance = variance })],
            parameters[^Prior.Persistence.Length..]),
        parameters[Prior.Terms.Count..^Prior.Persistence.Length]);
}

/// <summary>
/// Estimates the prior and the noise by maximum likelihood. The likelihood of all innovations would take a whole run of the filter for
/// each trial, so this takes the exact likelihood of a few patches of the data instead. Its cost does not grow with the run.
/// </summary>
internal static class DailyTuning
{
    /// <summary>The patches come from this many epochs at the start of a run.</summary>
    public const int Epochs = 366;

    public const int PatchRows = 1000, PatchDegrees = 12;

    private const int LandPatches = 8, OceanPatches = 2;

    /// <summary>The choices for the epochs over which a kind of tile forgets its state, after the first guess.</summary>
    private static readonly double[] Memories = [30, 4];

    /// <summary>Those of the first epochs that have observations.</summary>
    public static int[] TunedEpochs(IReadOnlyList<int> counts) =>
        [.. Enumerable.Range(0, Math.Min(Epochs, counts.Count)).Where(epoch => counts[epoch] > 0)];

    /// <summary>The patches' centres, spread evenly by area over the land and over the ocean, and their times.</summary>
    /// <param name="within">Null for wherever the domain shows tiles.</param>
    public static (Vector3D Centre, double Epoch)[] Places(Domain domain, Footprint? within, int lastEpoch)
    {
        IEnumerable<Vector3D> Centres(TileKind kind, int count)
        {
            var tiles = domain.Shown.Tiles.Where((tile, i) => domain.Kinds[i] == kind && within?.IsUnder(tile.Centre) != false).ToList();
            double sum = 0;
            var ends = tiles.ConvertAll(tile => sum += tile.Area);
            return Enumerable.Range(0, tiles.Count > 0 ? count : 0)
                .Select(i => tiles[ends.FindIndex(end => end >= sum * (i * 5 % count + 0.5) / count)].Centre.Direction);
        }

        return [.. Centres(TileKind.Land, LandPatches).Concat(Centres(TileKind.Ocean, OceanPatches))
            .Select((centre, i) => (centre, i * 0.618 % 1 * (lastEpoch + 1)))];
    }

    /// <param name="guess">Its noise counts only if that is fixed.</param>
    public static TunedModel Run(IDailyData data, Basis basis, Func<int, double[]>? reference, TunedModel guess, bool fixedNoise)
    {
        if (!fixedNoise)
        {
            guess = guess with
            {
                Noise = data.GuessNoise() ?? throw new BadInputException(
                    null, "The first days' observations are all zero, so their noise cannot be estimated", "Give --sigma-obs"),
            };
        }

        var prior = guess.Prior;
        var patches = Patches(data.Patches(basis, reference), basis, guess.Prior);
        double[] centre = guess.Parameters[..^prior.Persistence.Length];
        int[] free = [.. Enumerable.Range(0, centre.Length).Where(i => i < prior.Terms.Count ? !prior.Terms[i].IsFixed : !fixedNoise)];
        (double[] Variances, double LogPosterior) Fit(DailyPrior trial, double[] start, int steps) =>
            VarianceComponents.Fit([.. patches.Select(patch => patch.Under(trial))], centre, start, free, steps);
        var best = Fit(prior, centre, 25);
        foreach (var kind in new[] { TileKind.Land, TileKind.Ocean }.Where(kind =>
            basis.Domain.Kinds.Contains(kind) && prior.Persistence[(int)kind] < 1))
        {
            // From long to short, for as long as the data clearly ask for it.
            foreach (double memory in Memories)
            {
                var trial =
                    prior with { Persistence = [.. prior.Persistence.Select((phi, k) => k == (int)kind ? Math.Exp(-1 / memory) : phi)] };
                var fit = Fit(trial, best.Variances, 4);
                if (fit.LogPosterior < best.LogPosterior + 3)
                {
                    break;
                }

                prior = trial;
                best = fit;
            }
        }

        return guess.With([.. best.Variances, .. prior.Persistence]);
    }

    private static TuningPatch[] Patches(IReadOnlyList<Func<PatchData>> sources, Basis basis, DailyPrior prior)
    {
        if (sources.Count == 0)
        {
            throw new BadInputException(
                null,
                "The observations are too few to estimate anything from",
                "Give --sigma-obs, --sigma-prior and --sigma-process, with --uncorrelated");
        }

        var domain = basis.Domain;
        var neighbours = new Lazy<TileNeighbours>(() => new(domain.All));
        var correlations = prior.Terms.Select(term => (term.Kind, term.Length)).Distinct().Select(field => (
            field.Kind,
            field.Length,
            Enumerable.Range(0, domain.Kinds.Length).Where(tile => domain.Kinds[tile] == field.Kind).ToArray(),
            (ITileCorrelation?)(field.Length > 0 ? new MaternCorrelation(neighbours.Value, _ => field.Length) : null))).ToList();
        return Workers.Map(sources.Count, i => new TuningPatch(sources[i](), basis, correlations));
    }
}

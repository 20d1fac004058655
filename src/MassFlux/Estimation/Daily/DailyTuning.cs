using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>
/// Estimates the prior and the noise by maximum likelihood. The likelihood of all innovations would take a whole run of the filter for
/// each trial, so this takes the exact likelihood of a few patches of the data instead. Its cost does not grow with the run.
/// </summary>
internal sealed class DailyTuning(TrackEvidence evidence, DailyDomain domain)
{
    /// <summary>The patches come from this many days at the start of a run.</summary>
    public const int Days = 366;

    private const int LandPatches = 8, OceanPatches = 2, PatchRows = 1000;

    /// <summary>The choices for the time over which a kind of tile forgets its state.</summary>
    private static readonly double[] MemoryDays = [4, 30, 365];

    private readonly int days = Math.Min(Days, evidence.Counts.Count);

    /// <param name="fixedNoise">Null if it is to be estimated.</param>
    public (DailyPrior Prior, TrackNoise Noise) Run(DailyPrior prior, TrackNoise? fixedNoise)
    {
        var sampled = Enumerable.Range(0, days).Where(day => evidence.Counts[day] > 0).Take(3).SelectMany(evidence.Arcs).ToList();
        double size = Math.Sqrt(
            sampled.SelectMany(arc => arc.Values.Zip(arc.Scales, (value, scale) => Math.Pow(value / scale, 2))).Average());
        double rough = TrackScreening.Roughness(sampled) is > 0 and var found ? found : size;
        if (rough == 0 && fixedNoise is null)
        {
            throw new BadInputException(
                null, "The first days' observations are all zero, so their noise cannot be estimated", "Give --sigma-obs");
        }

        var noise = fixedNoise ?? new(Vectors.Of(TrackNoise.Kinds.Count, kind => rough * rough * (kind == 0 ? 1 : 0.03)));
        double[] guess = [.. prior.Terms.Select(term => term.Variance), .. noise.Variances];
        int[] free =
            [.. Enumerable.Range(0, guess.Length).Where(i => i < prior.Terms.Count ? !prior.Terms[i].IsFixed : fixedNoise is null)];
        var patches = Patches(prior);
        if (patches.Length == 0)
        {
            throw new BadInputException(
                null,
                "The tracks are too few to estimate anything from",
                "Give --sigma-obs, --sigma-prior and --sigma-process, with --uncorrelated");
        }

        (double[] Variances, double LogPosterior) Fit(DailyPrior trial, double[] start, int steps) =>
            VarianceComponents.Fit([.. patches.Select(patch => patch.Under(trial))], guess, start, free, steps);
        var best = Fit(prior, guess, 25);
        foreach (var kind in new[] { TileKind.Land, TileKind.Ocean }.Where(kind =>
            domain.Kinds.Contains(kind) && prior.Persistence[(int)kind] < 1))
        {
            // From long to short, for as long as the data clearly ask for it.
            foreach (double memory in MemoryDays.Reverse().Skip(1))
            {
                var trial =
                    prior with { Persistence = [.. prior.Persistence.Select((phi, k) => k == (int)kind ? Math.Exp(-1 / memory) : phi)] };
                var fit = Fit(trial, best.Variances, 4);
                if (fit.LogPosterior < best.LogPosterior + 3)
                {
                    break;
                }

                (prior, best) = (trial, fit);
            }
        }

        return (
            prior with { Terms = [.. prior.Terms.Zip(best.Variances, (term, variance) => term with { Variance = variance })] },
            new(best.Variances[prior.Terms.Count..]));
    }

    private TuningPatch[] Patches(DailyPrior prior)
    {
        var neighbours = new Lazy<TileNeighbours>(() => new(domain.All));
        var correlations = prior.Terms.Select(term => (term.Kind, term.Length)).Distinct().Select(field => (
            field.Kind,
            field.Length,
            Enumerable.Range(0, domain.Kinds.Length).Where(tile => domain.Kinds[tile] == field.Kind).ToArray(),
            (ITileCorrelation?)(field.Length > 0 ? new MaternCorrelation(neighbours.Value, _ => field.Length) : null))).ToList();
        Vector3D[] centres = [.. Centres(TileKind.Land, LandPatches), .. Centres(TileKind.Ocean, OceanPatches)];

        // With few days a patch has to be wider, and then fewer of them hold all the data.
        foreach (var (degrees, count) in new[] { (12, centres.Length), (24, centres.Length), (48, 4), (180, 1) })
        {
            var chosen = Workers.Map(Math.Min(count, centres.Length), i => Passes(centres[i], degrees, (i * 0.618 % 1) * days));
            if (degrees == 180 || chosen.Average(Rows) >= PatchRows / 2)
            {
                var filled = Array.FindAll(chosen, passes => passes.Count > 0);
                return Workers.Map(filled.Length, i => new TuningPatch(evidence, filled[i], correlations));
            }
        }

        return [];
    }

    private static int Rows(List<(int Day, MeasuredArc Arc, Matrix Combinations)> passes) => passes.Sum(pass => pass.Combinations.Columns);

    /// <summary>Places spread evenly by area over the tiles of a kind.</summary>
    private IEnumerable<Vector3D> Centres(TileKind kind, int count)
    {
        var tiles = domain.Shown.Tiles.Where((_, i) => domain.Kinds[i] == kind).ToList();
        double sum = 0;
        var ends = tiles.ConvertAll(tile => sum += tile.Area);
        return Enumerable.Range(0, tiles.Count > 0 ? count : 0)
            .Select(i => tiles[ends.FindIndex(end => end >= sum * (i * 5 % count + 0.5) / count)].Centre.Direction);
    }

    /// <summary>The passes within an angle of a place, from the days nearest to a given one, until the patch is full.</summary>
    private List<(int Day, MeasuredArc Arc, Matrix Combinations)> Passes(Vector3D centre, double degrees, double aroundDay)
    {
        var reduction = evidence.Reduction with { Compress = true };
        var passes = new List<(int Day, MeasuredArc Arc, Matrix Combinations)>();
        foreach (int day in Enumerable.Range(0, days).Where(day => evidence.Counts[day] > 0).OrderBy(day => Math.Abs(day - aroundDay)))
        {
            foreach (var arc in evidence.Arcs(day))
            {
                bool Inside(Vector3D position) => position.Direction.Dot(centre) >= double.CosPi(degrees / 180);
                int first = Array.FindIndex(arc.Arc.A, Inside);
                if (first >= 0 && Rows(passes) < PatchRows)
                {
                    var pass = arc[first..(first + arc.Arc.A.Skip(first).TakeWhile(Inside).Count())];
                    passes.Add((day, pass, reduction.Combinations(pass, noise: double.MaxValue)));
                }
            }

            if (Rows(passes) >= PatchRows)
            {
                break;
            }
        }

        return [.. passes.Where(pass => pass.Combinations.Columns > 0).OrderBy(pass => pass.Day)];
    }
}

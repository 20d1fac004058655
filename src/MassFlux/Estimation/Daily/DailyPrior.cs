using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Daily;

/// <summary>One random field on the tiles of a kind: part of the first day's state, or of each day's change.</summary>
/// <param name="Length">The Matérn length in metres; zero for no correlation, and infinite for a uniform layer.</param>
/// <param name="Variance">Square metres.</param>
internal sealed record PriorTerm(TileKind Kind, double Length, bool IsChange, double Variance, bool IsFixed = false);

/// <summary>
/// The prior of a daily run. Each day keeps a share φ of the day before and gains a random change. Both that change and the first day
/// are sums of fields of several lengths, whose variances together shape the spectrum.
/// </summary>
/// <param name="Persistence">φ for each kind of tile.</param>
internal sealed record DailyPrior(IReadOnlyList<PriorTerm> Terms, double[] Persistence)
{
    /// <summary>Smooth fields alone would make a matrix that is singular to rounding.</summary>
    private const double Nugget = 1e-4;

    /// <summary>The length that a given sigma stands for, where the prior is correlated.</summary>
    private const double UsualLength = 250e3;

    /// <summary>The papers' random walk with σm² I and σp² I, or correlated fields. Sigmas that are not given start from a guess.</summary>
    /// <param name="firstSigma">Metres; on land, where the prior is correlated.</param>
    /// <param name="changeSigma">Metres a day; zero makes all tiles constant.</param>
    public static DailyPrior FirstGuess(Domain domain, bool correlated, double? firstSigma, double? changeSigma)
    {
        IEnumerable<PriorTerm> Fields(TileKind kind, bool isChange, double? given)
        {
            if (kind == TileKind.Land && given is { } sigma)
            {
                return [new(kind, correlated ? UsualLength : 0, isChange, sigma * sigma, IsFixed: true)];
            }

            double[] lengths = !correlated ? [0]
                : kind == TileKind.Land ? [120e3, 250e3, 500e3, 1000e3]
                : kind == TileKind.Ocean ? [150e3, 400e3, 1200e3]
                : [500e3];
            double guess = (isChange ? 0.004 : 0.04) * (kind == TileKind.Ocean ? 0.25 : 1);
            var fields = lengths.Select(length => new PriorTerm(kind, length, isChange, guess * guess));

            // The sea level takes up what the land loses. Tracks over one place say little about it, so its size is not estimated.
            return kind == TileKind.Ocean
                ? fields.Append(new(kind, double.PositiveInfinity, isChange, Math.Pow(isChange ? 0.001 : 0.03, 2), IsFixed: true))
                : fields;
        }

        double year = Math.Exp(-1 / 365.0);
        return new(
            [.. domain.Kinds.Distinct()
                .SelectMany(kind => Fields(kind, false, firstSigma).Concat(changeSigma == 0 ? [] : Fields(kind, true, changeSigma)))],
            [.. Enum.GetValues<TileKind>()
                .Select(kind => !correlated || changeSigma == 0 || (kind == TileKind.Land && changeSigma > 0) ? 1 : year)]);
    }

    /// <summary>The covariance in time of a term's field between two days, counted from the first.</summary>
    public double InTime(PriorTerm term, int day, int other)
    {
        double phi = Persistence[(int)term.Kind];
        double steps = Math.Min(day, other);
        return !term.IsChange ? Math.Pow(phi, day + other)
            : phi == 1 ? steps
            : Math.Pow(phi, Math.Abs(day - other)) * (1 - Math.Pow(phi, 2 * steps)) / (1 - phi * phi);
    }

    public DampedWalk ToProcess(Domain domain) => new(
        [.. domain.Kinds.Select(kind => Persistence[(int)kind])],
        Covariance(domain, isChange: false),
        Terms.Any(term => term.IsChange) ? Covariance(domain, isChange: true) : null);

    public void Describe(Provenance record)
    {
        foreach (var terms in Terms.GroupBy(term => term.Kind))
        {
            string kind = terms.Key.ToString().ToLowerInvariant();
            record.Set($"prior_{kind}_persistence", Persistence[(int)terms.Key]);
            foreach (var fields in terms.GroupBy(term => term.IsChange ? "change" : "first_day"))
            {
                record.Set($"prior_{kind}_{fields.Key}_length_km", [.. fields.Select(term => term.Length / 1e3)]);
                record.Set($"prior_{kind}_{fields.Key}_sigma_mm", [.. fields.Select(term => 1e3 * Math.Sqrt(term.Variance))]);
            }
        }
    }

    /// <summary>Of the first day, or of a day's change.</summary>
    /// <param name="factor">On the variances of each kind; by default one.</param>
    public StateCovariance Covariance(Domain domain, bool isChange, Func<TileKind, double>? factor = null)
    {
        var tiles = domain.All.Tiles;
        PriorTerm[][] byKind = [.. Enum.GetValues<TileKind>().Select(kind => Terms
            .Where(term => (term.Kind, term.IsChange) == (kind, isChange))
            .Select(term => term with { Variance = term.Variance * (factor?.Invoke(kind) ?? 1) })
            .ToArray())];
        double[] diagonal = [.. domain.Kinds.Select(kind => byKind[(int)kind].Sum(term => term.Variance * (term.Length > 0 ? Nugget : 1)))];
        if (Terms.All(term => term.Length == 0))
        {
            return new(diagonal, null);
        }

        return new(diagonal, () =>
        {
            var dense = new SymmetricMatrix(tiles.Count);
            Workers.For(tiles.Count, i =>
            {
                for (int j = 0; j <= i; j++)
                {
                    foreach (var term in tiles[i].Region == tiles[j].Region ? byKind[(int)domain.Kinds[i]] : [])
                    {
                        dense[i, j] += term.Variance * MaternCorrelation.At((tiles[i].Centre - tiles[j].Centre).Length / term.Length);
                    }
                }
            });
            return dense;
        });
    }
}

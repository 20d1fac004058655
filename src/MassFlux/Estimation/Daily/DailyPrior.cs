using System.Numerics.Tensors;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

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
    public const double Nugget = 1e-4;

    /// <summary>The length that a given sigma stands for, where the prior is correlated.</summary>
    private const double DefaultLength = 250e3;

    /// <summary>For each tile, a factor on the sigmas of the first day; null for none.</summary>
    public double[]? Pattern { get; init; }

    private bool Changes => Terms.Any(term => term.IsChange);

    /// <summary>The papers' random walk with σm² I and σp² I, or correlated fields. Sigmas that are not given start from a guess.</summary>
    public static DailyPrior FirstGuess(Domain domain, SelfTunedPrior given)
    {
        var (firstSigma, changeSigma, uncorrelated) = given;
        var terms = new List<PriorTerm>();
        foreach (var kind in domain.Kinds.Distinct())
        {
            terms.AddRange(Fields(kind, isChange: false, firstSigma, uncorrelated));
            terms.AddRange(changeSigma == 0 ? [] : Fields(kind, isChange: true, changeSigma, uncorrelated));
        }

        // Where its sigma is given, the walk is the papers' own, which forgets nothing.
        bool IsPlainWalk(TileKind kind) => uncorrelated || changeSigma == 0 || (kind == TileKind.Land && changeSigma > 0);
        return new(terms, [.. Enum.GetValues<TileKind>().Select(kind => IsPlainWalk(kind) ? 1 : Math.Exp(-1 / 365.0))]);
    }

    /// <param name="epochs">Over which tiles of the kind forget their state.</param>
    public DailyPrior WithMemory(TileKind kind, double epochs) =>
        this with { Persistence = Vectors.Of(Persistence.Length, k => k == (int)kind ? Math.Exp(-1 / epochs) : Persistence[k]) };

    /// <summary>The covariance in time of a term's field between two days, counted from the first.</summary>
    public double InTime(PriorTerm term, int day, int other)
    {
        double phi = Persistence[(int)term.Kind];
        return term.IsChange ? TimeCovariance.OfDampedWalk(phi, day, other) : Math.Pow(phi, day + other);
    }

    /// <summary>The factor on a term's sigma in a tile of its kind.</summary>
    public double ScaleOf(PriorTerm term, int tile) => term.IsChange || term.IsFixed ? 1 : Pattern?[tile] ?? 1;

    /// <summary>The variance that a term has on the average day of a run, over its own.</summary>
    public double Typical(PriorTerm term, int days) => Enumerable.Range(0, days).Average(day => InTime(term, day, day));

    public MarkovProcess ToProcess(Basis basis) => basis switch
    {
        TileBasis => OnTiles(basis.Domain),
        _ when Changes => ToAutoregression(basis).ToProcess(),
        _ => new DampedWalk(
            Vectors.Of(basis.Size, _ => 1),
            new(new double[basis.Size], new PriorFields(this, basis.Domain).Projected(((HarmonicBasis)basis).Loading, _ => 1)[0].Copy),
            null),
    };

    /// <summary>
    /// Coefficients mix land and ocean, which forget at different rates φ. The transition is (Σ φₖQₖ) Q⁻¹, with Qₖ each kind's part
    /// of the change: it is φ wherever one kind alone counts, and its eigenvalues lie between the two.
    /// </summary>
    public Autoregression ToAutoregression(Basis basis)
    {
        if (basis is not HarmonicBasis harmonic)
        {
            var kept = new Matrix(basis.Size, basis.Size);
            new SymmetricMatrix(kept).AddToDiagonal(tile => Persistence[(int)basis.Domain.Kinds[tile]]);
            return new(kept, Covariance(basis.Domain, isChange: true).Build(), Covariance(basis.Domain, isChange: false).Build());
        }

        var parts = new PriorFields(this, basis.Domain).Projected(
            harmonic.Loading,
            term => term.IsChange ? 0 : 1,
            term => term.IsChange ? 1 : 0,
            term => term.IsChange ? Persistence[(int)term.Kind] : 0);
        return new(Cholesky.Of(parts[1]).Solve(parts[2].Mirrored()).Transposed.Copy(), parts[1], parts[0]);
    }

    public DampedWalk OnTiles(Domain domain) => new(
        [.. domain.Kinds.Select(kind => Persistence[(int)kind])],
        Covariance(domain, isChange: false),
        Changes ? Covariance(domain, isChange: true) : null);

    public Provenance Describe()
    {
        var provenance = Provenance.None;
        foreach (var terms in Terms.GroupBy(term => term.Kind))
        {
            string kind = terms.Key.ToString().ToLowerInvariant();
            provenance = provenance.With($"prior_{kind}_persistence", Persistence[(int)terms.Key]);
            foreach (var fields in terms.GroupBy(term => term.IsChange ? "change" : "first_day"))
            {
                provenance = provenance
                    .With($"prior_{kind}_{fields.Key}_length_km", [.. fields.Select(term => term.Length / 1e3)])
                    .With($"prior_{kind}_{fields.Key}_sigma_mm", [.. fields.Select(term => 1e3 * Math.Sqrt(term.Variance))]);
            }
        }

        return provenance;
    }

    /// <summary>Of the first day, or of a day's change.</summary>
    public StateCovariance Covariance(Domain domain, bool isChange)
    {
        var byKind = Terms.Where(term => term.IsChange == isChange).ToLookup(term => term.Kind);
        var byTile = Array.ConvertAll(domain.Kinds, kind => byKind[kind].ToArray());
        double[] diagonal = Vectors.Of(byTile.Length, tile =>
            byTile[tile].Sum(term => term.Variance * Math.Pow(ScaleOf(term, tile), 2) * (term.Length > 0 ? Nugget : 1)));
        return new(diagonal, Terms.All(term => term.Length == 0) ? null : () => Correlated(domain.All, byTile))
        {
            Parts = [.. domain.All.ByRegion().Select(region => region.Tiles)],
        };
    }

    /// <param name="given">Metres. It holds for land, and is not estimated.</param>
    private static List<PriorTerm> Fields(TileKind kind, bool isChange, double? given, bool uncorrelated)
    {
        if (kind == TileKind.Land && given is { } sigma)
        {
            return [new(kind, uncorrelated ? 0 : DefaultLength, isChange, sigma * sigma, IsFixed: true)];
        }

        double[] lengths = kind switch
        {
            _ when uncorrelated => [0],
            TileKind.Land => [120e3, 250e3, 500e3, 1000e3],
            TileKind.Ocean => [150e3, 400e3, 1200e3],
            _ => [500e3],
        };
        double guess = (isChange ? 0.004 : 0.04) * (kind == TileKind.Ocean ? 0.25 : 1);
        List<PriorTerm> fields = [.. lengths.Select(length => new PriorTerm(kind, length, isChange, guess * guess))];
        if (kind == TileKind.Ocean)
        {
            // The sea level takes up what the land loses. Tracks over one place say little about it, so its size is not estimated.
            fields.Add(new(kind, double.PositiveInfinity, isChange, Math.Pow(isChange ? 0.001 : 0.03, 2), IsFixed: true));
        }

        return fields;
    }

    private SymmetricMatrix Correlated(Tiling tiling, PriorTerm[][] termsOfTile)
    {
        var covariance = new SymmetricMatrix(tiling.Count);
        foreach (var (_, members) in tiling.ByRegion())
        {
            var terms = termsOfTile[members[0]];
            Vector3D[] centres = [.. members.Select(tile => tiling.Tiles[tile].Centre)];
            double[][] sigmas =
                [.. terms.Select(term => Array.ConvertAll(members, tile => Math.Sqrt(term.Variance) * ScaleOf(term, tile)))];
            Workers.For(members.Length, i =>
            {
                double[] distances = Array.ConvertAll(centres[..(i + 1)], centre => (centre - centres[i]).Length);
                double[] sums = new double[i + 1];
                double[] correlations = new double[i + 1];
                foreach (var (term, own) in terms.Zip(sigmas))
                {
                    MaternCorrelation.At(distances, term.Length, correlations);
                    TensorPrimitives.Multiply(correlations, own.AsSpan(0, i + 1), correlations);
                    sums.AsSpan().AddScaled(correlations, own[i]);
                }

                for (int j = 0; j <= i; j++)
                {
                    covariance[members[i], members[j]] = sums[j];
                }
            });
        }

        return covariance;
    }
}

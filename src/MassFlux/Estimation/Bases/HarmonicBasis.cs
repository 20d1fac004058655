using MassFlux.Earth;
using MassFlux.Estimation.Daily;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Estimation.Bases;

/// <summary>Stokes coefficients from degree 2 (Kurtenbach et al. 2012, eq. 1).</summary>
internal sealed class HarmonicBasis(int maxDegree, LoveNumbers love, Lazy<Regions> regions) : Basis(love)
{
    public const int HighestDegree = 120;

    private Domain? domain;
    private Cholesky? loadingGram;

    public Harmonics Harmonics { get; } = new(maxDegree, minDegree: 2);

    public override int Size => Harmonics.Count;

    /// <summary>About three tiles for each coefficient, and enough for the continents to keep their shape.</summary>
    public override Domain Domain =>
        domain ??= Domain.Of(TileScheme.EqualArea(Math.Clamp(120.0 / maxDegree, 1, 8)), null, null, regions.Value);

    public override double[] Identity => [maxDegree];

    /// <summary>From the domain's tiles to the coefficients.</summary>
    public TileLoading Loading => LazyInitializer.EnsureInitialized(ref field, () => new(Domain.All, Harmonics, Love));

    public override TrackOperator Operator(SelectedTracks tracks) =>
        new HarmonicOperator(Harmonics, tracks.Selection.Observable) { Shortcut = tracks.Selection.Shortcut };

    public override IEvidence From(StokesEvidence evidence) => evidence.Harmonics.MaxDegree == maxDegree
        ? evidence.Evidence
        : throw new ArgumentException($"The evidence is of degree {evidence.Harmonics.MaxDegree}, not {maxDegree}.");

    public override Func<Matrix, Matrix> FromHeights(Tiling tiling)
    {
        var loading = new TileLoading(tiling, Harmonics, Love, tolerance: 1e-6);
        return heights => loading.Apply(heights.Transposed.Copy()).Transposed.Copy();
    }

    public override Matrix FromDomain(Matrix heights) => Loading.Apply(heights.Transposed.Copy()).Transposed.Copy();

    public override double[] Isotropic(double[] variances)
    {
        var ofDegree = Harmonics.Terms.Zip(variances).GroupBy(item => item.First.Degree, item => item.Second)
            .ToDictionary(degree => degree.Key, degree => degree.Average());
        return [.. Harmonics.Terms.Select(term => ofDegree[term.Degree])];
    }

    /// <summary>Changes heights on the domain as little as gives them exactly some coefficients. Both have a row for each epoch.</summary>
    public Matrix HeightsWith(Matrix coefficients, Matrix heights)
    {
        double[] scales = [.. Domain.All.Tiles.Select(tile => 1 / Math.Sqrt(tile.Area))];
        if (loadingGram is null)
        {
            var transposed = new Matrix(scales.Length, Size);
            Loading.ApplyTransposed(Matrix.Identity(Size), transposed);
            transposed.ScaleRows(scales);
            loadingGram = Cholesky.Consuming(SymmetricMatrix.Gram(transposed));
        }

        var missing = coefficients.Copy();
        missing.Add(FromDomain(heights), -1);
        loadingGram.SolveInPlace(missing.Transposed);
        var change = ByTiles(missing).Copy();
        change.ScaleColumns([.. scales.Select(scale => scale * scale)]);
        change.Add(heights);
        return change;
    }

    public override Matrix ByTiles(Matrix partials)
    {
        var byTiles = new Matrix(Loading.TileCount, partials.Rows);
        Loading.ApplyTransposed(partials.Transposed.Copy(), byTiles);
        return byTiles.Transposed;
    }

    public override Matrix CovarianceFromTiles(Matrix covariance) =>
        Loading.Apply(Loading.Apply(covariance).Transposed.Copy()).Transposed.Copy();

    /// <summary>
    /// Coefficients mix land and ocean, which forget at different rates φ. The transition is (Σ φₖQₖ) Q⁻¹, with Qₖ each kind's part
    /// of the change: it is φ wherever one kind alone counts, and its eigenvalues lie between the two.
    /// </summary>
    public override MarkovProcess Process(DailyPrior prior)
    {
        SymmetricMatrix Projected(bool isChange, Func<TileKind, double> factor)
        {
            var onTiles = prior.Covariance(Domain, isChange, factor).Build().Lower;
            Numerics.Kernels.Packing.MirrorLower(onTiles);
            return new(CovarianceFromTiles(onTiles));
        }

        var first = Projected(isChange: false, _ => 1);
        if (!prior.Terms.Any(term => term.IsChange))
        {
            return new DampedWalk(Vectors.Of(Size, _ => 1), new(new double[Size], first.Copy), null);
        }

        var change = Projected(isChange: true, _ => 1);
        var kept = Cholesky.Of(change).Solve(Projected(isChange: true, kind => prior.Persistence[(int)kind]).Lower);
        return new Autoregression(kept.Transposed.Copy(), change, first).ToProcess();
    }

    public override MassSeries Series(IReadOnlyList<Epoch> epochs, IRows states, ErrorSamples errors, Provenance record)
    {
        record.Set("max_degree", maxDegree);
        return new(new HarmonicSolution(Harmonics, states, errors, Love), epochs, record);
    }
}

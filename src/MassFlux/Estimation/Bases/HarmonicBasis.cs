using MassFlux.Earth;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Bases;

/// <summary>Stokes coefficients (Kurtenbach et al. 2012, eq. 1).</summary>
/// <param name="minDegree">2, which is the lowest that satellites see; or 1, where a note gives that.</param>
internal sealed class HarmonicBasis(int maxDegree, LoveNumbers love, Lazy<Regions> regions, int minDegree = 2) : Basis(love)
{
    public const int HighestDegree = 120;

    private Domain? domain;
    private Cholesky? loadingGram;

    public Harmonics Harmonics { get; } = new(maxDegree, minDegree);

    public override int Size => Harmonics.Count;

    /// <summary>About three tiles for each coefficient, and enough for the continents to keep their shape.</summary>
    public override Domain Domain =>
        domain ??= Domain.Of(TileScheme.EqualArea(Math.Clamp(120.0 / maxDegree, 1, 8)), null, null, regions.Value);

    public override double[] Identity => minDegree == 2 ? [maxDegree] : [maxDegree, minDegree];

    /// <summary>From the domain's tiles to the coefficients.</summary>
    public TileLoading Loading => LazyInitializer.EnsureInitialized(ref field, () => new(Domain.All, Harmonics, Love));

    public override string NameOf(int unknown) => Coefficient.At(unknown, Harmonics).ToString();

    public override TrackOperator Operator(SelectedTracks tracks) => HarmonicOperator.For(tracks.Settings, Harmonics);

    public override Func<Matrix, Matrix> FromHeights(Tiling tiling) =>
        (tiling == domain?.All ? Loading : new TileLoading(tiling, Harmonics, Love, tolerance: 1e-6)).ApplyToRows;

    public override double[] Isotropic(double[] variances)
    {
        var ofDegree = Harmonics.Terms.Zip(variances).ToLookup(item => item.First.Degree, item => item.Second);
        return [.. Harmonics.Terms.Select(term => ofDegree[term.Degree].Average())];
    }

    /// <summary>Changes heights on the domain as little as gives them exactly some coefficients. Both have a row for each epoch.</summary>
    public Matrix HeightsWith(Matrix coefficients, Matrix heights)
    {
        double[] scales = [.. Domain.All.Tiles.Select(tile => 1 / Math.Sqrt(tile.Area))];
        if (loadingGram is null)
        {
            var transposed = Loading.ApplyTransposed(Matrix.Identity(Size));
            transposed.ScaleRows(scales);
            loadingGram = Cholesky.Consuming(SymmetricMatrix.Gram(transposed));
        }

        var missing = coefficients.Copy();
        missing.Add(Loading.ApplyToRows(heights), -1);
        loadingGram.SolveInPlace(missing.Transposed);
        var change = ByTiles(missing).Copy();
        change.ScaleColumns([.. scales.Select(scale => scale * scale)]);
        change.Add(heights);
        return change;
    }

    public override Matrix ByTiles(Matrix partials) => Loading.ApplyTransposed(partials.Transposed.Copy()).Transposed;

    public override Matrix CovarianceFromTiles(Matrix covariance) => Loading.ApplyToRows(Loading.Apply(covariance));

    public override MassSeries Series(IReadOnlyList<Epoch> epochs, IRows states, ErrorSamples errors, Provenance provenance) =>
        new(new HarmonicSolution(Harmonics, states, errors, Love), epochs, provenance.With("max_degree", maxDegree));
}

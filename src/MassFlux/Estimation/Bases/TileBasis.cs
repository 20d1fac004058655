using MassFlux.Earth;
using MassFlux.Estimation.Daily;
using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Estimation.Bases;

/// <summary>Heights of water on tiles, in metres (Ramillien et al. 2015, 2020).</summary>
internal sealed class TileBasis(Domain domain, LoveNumbers love) : Basis(love)
{
    /// <summary>Metres: how closely the mean height over the globe is held at zero.</summary>
    private const double MeanHeightSigma = 1e-4;

    public override int Size => domain.All.Count;

    public override int Shown => domain.Shown.Count;

    public override Domain Domain => domain;

    public override double[] Identity => [.. domain.All.Tiles.Select(tile => tile.Area)];

    public override TrackOperator Operator(SelectedTracks tracks) => new TileOperator(
        domain.All, Love, tracks.Selection.Observable, tracks.Survey.LowestRadius, tracks.Survey.HighestRadius, domain.Clearance)
    {
        Shortcut = tracks.Selection.Shortcut,
    };

    public override IEvidence From(StokesEvidence evidence) =>
        Evidence.OnTiles(evidence.Evidence, new(domain.All, evidence.Harmonics, Love));

    /// <summary>Satellites cannot see a uniform layer, but water that fills the globe keeps its mass.</summary>
    public override IEvidence Constrained(IEvidence evidence) => domain.SharesOfGlobe is not { } shares
        ? evidence
        : new Evidence(Size, evidence.Epochs, evidence.Counts, (normals, epoch) =>
        {
            normals.Matrix.AddGram(Matrix.Column(shares).Transposed, 1 / (MeanHeightSigma * MeanHeightSigma));
            evidence.AddTo(normals, epoch);
        });

    public override Func<Matrix, Matrix> FromHeights(Tiling tiling) => new Regridding(tiling.Map, domain.All.Map, Size).Apply;

    public override Matrix FromDomain(Matrix heights) => heights;

    public override double[] Isotropic(double[] variances) => [.. Enumerable.Repeat(variances.Average(), Size)];

    public override Matrix ByTiles(Matrix partials) => partials;

    public override Matrix CovarianceFromTiles(Matrix covariance) => covariance;

    public override MarkovProcess Process(DailyPrior prior) => prior.ToProcess(domain);

    public override MassSeries Series(IReadOnlyList<Epoch> epochs, IRows states, ErrorSamples errors, Provenance record) =>
        new(domain.Shown, epochs, states, errors, Love, record);
}

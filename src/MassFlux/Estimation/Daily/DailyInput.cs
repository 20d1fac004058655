using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Daily;

/// <summary>The observations of a Kalman run on its basis, and the water that is removed from them.</summary>
internal sealed record DailyInput(IDailyObservations Observations, RemovedWater Removed, Provenance Provenance)
{
    /// <summary>About the highest degree that a low pair senses.</summary>
    public const int SensedDegree = 120;

    /// <summary>Whether what is removed stands for all the water, and so takes its mean, trend and seasons with it.</summary>
    public bool LacksSeasons { get; private init; }

    /// <summary>Whether the maps cover the globe, and neither the observations nor what is restored give their degree 1.</summary>
    public bool LacksDegree1 { get; private init; }

    public Processing Processing { get; private init; } = new();

    public Omissions Omissions { get; private init; } = Omissions.None;

    /// <summary>
    /// Tracks go straight to the basis, which keeps all their detail. Notes replace Stokes coefficients, so with those, or with a
    /// degree to cut at, tracks take the same way as fields and normal equations.
    /// </summary>
    public static DailyInput Of(ObservationSeries series, Reducer reducer, Parameterisation asked, KalmanPrior prior)
    {
        var unknowns = prior.Unknowns(asked, series);
        if (unknowns.Harmonics is not null && reducer.MaxDegree is not null)
        {
            throw new BadInputException(
                null, "A solution on harmonics uses the observations up to its own highest degree", $"Leave out {Setting.MaxDegree}");
        }

        var input = series is TrackSeries tracks && !reducer.Corrections.HasNotes && reducer.MaxDegree is null
            ? OfTracks(tracks, reducer, unknowns, prior)
            : OfStokes(series, reducer, unknowns, prior);
        var basis = input.Observations.Basis;
        var provenance = input.Provenance.With(basis.Love.Describe((basis as HarmonicBasis)?.Harmonics.MaxDegree ?? SensedDegree));
        var tiles = basis is TileBasis && prior.OwnBasis is null ? unknowns.Scheme : null;
        provenance = tiles is null ? provenance : provenance.With("tiles", tiles.ToString());
        return input with
        {
            Processing = input.Processing with { Tiles = tiles },
            Provenance = reducer.ForwardModel is { } forward ? provenance.With("forward_model", forward.Source) : provenance,
            LacksSeasons = reducer.ForwardModel is { IsComplete: true },
            LacksDegree1 = input.LacksDegree1 && input.Removed.IsNone && basis.Domain.FillsGlobe,
        };
    }

    private static DailyInput OfTracks(TrackSeries series, Reducer reducer, Parameterisation unknowns, KalmanPrior prior)
    {
        var (tracks, gia) = reducer.Reduce(new SelectedTracks(series, unknowns.Region?.Footprint));
        var basis = BasisFor(unknowns, prior, tracks.Region, minDegree: 2);
        return new(new DailyTracks(tracks, basis), RemovedWater.Of(reducer.ForwardModel, basis, tracks.Epochs, []), tracks.Provenance)
        {
            LacksDegree1 = tracks.Region is null,
            Processing = gia.Removed is null ? new() : gia.Processing,
            Omissions = new() { Gia = gia.Error, Gad = basis.Domain.FillsGlobe ? reducer.Corrections.Gad : [] },
        };
    }

    private static DailyInput OfStokes(ObservationSeries series, Reducer reducer, Parameterisation unknowns, KalmanPrior prior)
    {
        bool onTiles = unknowns.Harmonics is null
            && (series is TrackSeries || unknowns.AsksForTiles || prior.OwnBasis is not null || prior.HasWholeCells);
        if (unknowns.Region is not null && (onTiles || series is not TrackSeries))
        {
            throw new BadInputException(
                null,
                "Fields, normal equations and notes are about the whole globe, so they cannot be solved for a region",
                "Solve for the globe, or give tracks alone, with no technical notes");
        }

        // Published normal equations are solved to their own degree, however high that is.
        reducer = reducer with { MaxDegree = reducer.MaxDegree ?? (series as NormalSeries)?.MaxDegree };
        var reduced = InputStage.Reduce(series, reducer, unknowns);
        unknowns = onTiles ? unknowns : unknowns with { Harmonics = reduced.Harmonics.MaxDegree };
        var basis = BasisFor(unknowns, prior, region: null, minDegree: reduced.HasDegree1 ? 1 : 2);

        var normals = new DailyNormals(reduced, basis, reduced.UnitSigma ?? (prior.TrustsWeights ? 1 : null));
        bool dropsDegree1 = reduced.HasDegree1 && basis is HarmonicBasis { Harmonics.MinDegree: 2 };
        var provenance = reduced.Provenance.LimitedIf(
            dropsDegree1, LimitationKind.Degree1, "The process model has no degree 1, so the observed one is left out of the maps");
        return new(normals, RemovedWater.Of(reducer.ForwardModel, basis, normals.Epochs, reduced.BaselineEpochs), provenance)
        {
            Processing = reduced.Processing,
            LacksDegree1 = !reduced.HasDegree1 || dropsDegree1,
            Omissions = dropsDegree1 ? reduced.Omissions with { WithoutDegree1 = Epoch.Covering(normals.Epochs) } : reduced.Omissions,
        };
    }

    private static Basis BasisFor(Parameterisation unknowns, KalmanPrior prior, Footprint? region, int minDegree) =>
        prior.OwnBasis
        ?? (unknowns.Harmonics is { } degree ? unknowns.OnHarmonics(degree, minDegree) : unknowns.OnTiles(region, prior.HasWholeCells));
}

using MassFlux.Estimation.Daily;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Reduction;

namespace MassFlux.Estimation;

/// <summary>The one way from observations of any kind to reduced Stokes coefficients, which every estimator and basis can use.</summary>
internal static class InputStage
{
    /// <param name="unknowns">Where it sets a degree, the result is of exactly that.</param>
    public static ReducedObservations Reduce(ObservationSeries observations, Reducer reducer, Parameterisation unknowns) =>
        observations switch
        {
            FieldSeries fields => reducer.Reduce(fields, unknowns.Harmonics),
            NormalSeries published =>
                reducer.Reduce(published.ToDegree(unknowns.Harmonics ?? published.WorkingDegree(reducer.MaxDegree))),
            TrackSeries tracks => reducer.Reduce(ToNormals(tracks, unknowns.Harmonics ?? reducer.MaxDegree, unknowns)),
            _ => reducer.Reduce((StokesNormals)observations),
        };

    /// <summary>Weighted by the noise that is given, or else by that which is likeliest.</summary>
    private static StokesNormals ToNormals(TrackSeries series, int? maxDegree, Parameterisation unknowns)
    {
        var basis = unknowns.OnHarmonics(maxDegree ?? ObservationSeries.DefaultDegree);
        var selected = new SelectedTracks(series, unknowns.Region?.Footprint);
        var tracks = new DailyTracks(selected, basis);
        var model = StochasticModel.FirstGuess(tracks, prior: null);
        model = model.IsFixed ? model : DailyTuning.Run(tracks, RemovedWater.None, model, Progress.None);
        return new(basis.Harmonics, tracks.Weighted(model.Noise))
        {
            UnitSigma = 1,
            Provenance = selected.Provenance.With(model.DescribeNoise(tracks.NoiseKinds)),
        };
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Estimation.Completion;

/// <summary>Says which great earthquakes a series leaves in its maps, and lets its sigmas cover them.</summary>
internal static class KeptEarthquakes
{
    /// <param name="coversThem">Whether each gets an error as large as its moment suggests.</param>
    public static MassSeries WithKept(this MassSeries series, IEnumerable<Earthquake> earthquakes, Omissions omissions, bool coversThem)
    {
        var span = Epoch.Covering(series.Epochs);
        Footprint[] mapped = [Footprint.OfZones(series.Tiling.Map, _ => true)];
        var kept = earthquakes.During(series.Epochs, omissions.Zero)
            .FindAll(earthquake => new[] { earthquake.KeptIn(span) }.Touching(mapped, series.Epochs).Count > 0);
        series = series.With(Provenance.Limited(kept.Select(earthquake => earthquake.KeptIn(span))));
        if (kept.Count == 0 || !coversThem || !series.Errors.AreKnown)
        {
            return series;
        }

        var harmonics = new Harmonics(series.Harmonic?.Harmonics.MaxDegree ?? ObservationSeries.DefaultDegree, minDegree: 2);
        var synthesis = new Synthesis(series);
        var errors = series.NativeErrors;
        foreach (var (i, earthquake) in kept.Index())
        {
            var rupture = new Rupture(earthquake, harmonics.MaxDegree);
            var patterns = synthesis.FromFields(harmonics, Rupture.Loads(rupture.Points, harmonics, series.Love).Transposed.Copy());
            patterns.Scale(Math.Sqrt(rupture.GuessedVariance));
            var masses = new RandomStream(7).Branch(i).Normal(ErrorSamples.KeptDraws, patterns.Rows);
            errors = errors.Plus(masses * patterns, omissions.InTime(series.Epochs, Rupture.Phases, rupture.MeanOver));
        }

        return series.With(errors);
    }
}

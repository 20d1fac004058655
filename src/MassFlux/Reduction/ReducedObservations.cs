using MassFlux.Earth;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Reduction;

/// <summary>Observations of the water alone, as anomalies of the Stokes coefficients. Both estimators start from these.</summary>
/// <param name="Harmonics">From degree 2.</param>
/// <param name="Satellites">The satellites' own normal equations, in order of time, with the replaced coefficients eliminated.</param>
/// <param name="Replaced">For each epoch that is no gap, the coefficients that come from elsewhere, each with its own sigma.</param>
internal sealed record ReducedObservations(
    Harmonics Harmonics,
    IReadOnlyList<EpochObservations> Satellites,
    IReadOnlyDictionary<Epoch, List<NoteValue>> Replaced,
    Provenance Provenance)
{
    /// <summary>The same in covariance form, where the input has that form.</summary>
    public StokesSeries? Fields { get; init; }

    /// <summary>The sigma of unit weight of the satellites' equations; null if it is unknown.</summary>
    public double? UnitSigma { get; init; }

    /// <summary>The epochs whose mean is zero; none where the observations have a zero of their own.</summary>
    public IReadOnlyList<Epoch> BaselineEpochs { get; init; } = [];

    public Processing Processing { get; init; } = new();

    public Omissions Omissions { get; init; } = Omissions.None;

    public bool HasDegree1 => Replaced.Values.Any(notes => notes.Exists(note => note.Degree == 1));

    /// <summary>The satellites' equations with a weight, and the replaced coefficients with their own.</summary>
    /// <param name="unknowns">Of the same highest degree, from degree 1 or 2.</param>
    public List<EpochObservations> Weighted(double weight, Harmonics unknowns)
    {
        int[] places = Harmonics.PlacesIn(unknowns);
        return [.. Satellites.Select(satellites =>
        {
            var all = satellites.Weighted(weight).Among(unknowns.Count, places);
            foreach (var note in Replaced.GetValueOrDefault(all.Epoch, []).Where(note => note.Degree >= unknowns.MinDegree))
            {
                double variance = Math.Max(note.Sigma * note.Sigma, CoefficientNoise.LeastVariance);
                all = all.Observing(unknowns.IndexOf(note.Degree, note.Order, note.IsSine), note.Value, variance);
            }

            return all;
        })];
    }

    /// <summary>A series that was made of the equations from degree 2, with degree 1 observed too if it is among the replaced.</summary>
    public StokesSeries WithDegree1(StokesSeries series)
    {
        if (!HasDegree1)
        {
            return series;
        }

        var values = series.Values.Copy();
        var noises = series.CoefficientNoises.ToArray();
        foreach (var (i, noise) in series.CoefficientNoises.Index().Where(item => item.Item.Degree == 1))
        {
            bool IsOwn(NoteValue note) => (note.Degree, note.Order, note.IsSine) == (1, noise.Order, noise.IsSine);
            List<NoteValue> notes = [.. series.Epochs.Select(epoch => Replaced[epoch].Find(IsOwn))];
            notes.ConvertAll(note => note.Value).CopyTo(values.Row(noise.IndexIn(series.Harmonics)));
            noises[i] = noise with { Variances = [.. notes.Select(note => Math.Pow(note.Sigma, 2))], IsObserved = true };
        }

        return series with { Values = values, CoefficientNoises = noises };
    }

    /// <summary>Observations with the replaced coefficients eliminated from their equations.</summary>
    public static ReducedObservations Of(
        Harmonics harmonics, IReadOnlyList<EpochObservations> epochs, Func<Epoch, List<NoteValue>> replacedIn, Provenance provenance)
    {
        var replaced = epochs.Where(epoch => !epoch.IsGap).ToDictionary(epoch => epoch.Epoch, epoch => replacedIn(epoch.Epoch));
        EpochObservations WithoutReplaced(EpochObservations epoch) => replaced.GetValueOrDefault(epoch.Epoch, [])
            .Where(note => note.Degree >= harmonics.MinDegree)
            .Aggregate(epoch, (rest, note) => rest.Eliminating(harmonics.IndexOf(note.Degree, note.Order, note.IsSine)));
        return new(harmonics, [.. epochs.Select(WithoutReplaced)], replaced, provenance);
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Reduction;

/// <summary>The corrections and the baseline together: for any epoch, the way from Stokes coefficients to anomalies of water.</summary>
/// <param name="zero">The baseline's field, with the same corrections.</param>
internal sealed class StokesReduction(Corrections corrections, StokesField zero)
{
    private readonly StokesField nothing = new(zero.MaxDegree);

    /// <summary>The anomalies of a solution.</summary>
    public StokesField Anomalies(StokesField solution, Epoch epoch)
    {
        var anomalies = corrections.Apply(solution, epoch, epoch.Middle, zero.MaxDegree);
        anomalies.Values.AsSpan().AddScaled(zero.Values, -1);
        return anomalies;
    }

    /// <summary>What is taken from the coefficients that no note replaces: the baseline, and the GIA since then.</summary>
    public Func<Epoch, double[]> Removed(Harmonics harmonics)
    {
        int[] places = harmonics.PlacesIn(zero.Harmonics);
        return epoch => Array.ConvertAll(Anomalies(nothing, epoch).Values.At(places), anomaly => -anomaly);
    }

    /// <summary>The notes' values, as anomalies.</summary>
    public List<NoteValue> Notes(Epoch epoch)
    {
        var anomalies = Anomalies(nothing, epoch);
        return [.. corrections.Replacements(epoch, zero.MaxDegree)
            .Select(note => note with { Value = anomalies[note.Degree, note.Order, note.IsSine] })];
    }
}

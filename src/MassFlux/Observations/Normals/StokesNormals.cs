using MassFlux.Earth;

namespace MassFlux.Observations.Normals;

/// <summary>Normal equations on the Stokes coefficients from degree 2, epoch by epoch, before they are reduced.</summary>
/// <param name="epochs">In order of time; some may be gaps.</param>
internal sealed class StokesNormals(Harmonics harmonics, IReadOnlyList<EpochObservations> epochs) : ObservationSeries
{
    public Harmonics Harmonics => harmonics;

    public IReadOnlyList<EpochObservations> Epochs => epochs;

    /// <summary>The sigma of unit weight; null if it is unknown.</summary>
    public double? UnitSigma { get; init; }

    /// <summary>For equations about the Earth's whole field, their mean solution over a period. Null for residuals.</summary>
    public Func<Epoch, StokesField>? MeanField { get; init; }

    public Provenance Provenance { get; init; } = Provenance.None;
}

using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>Normal equations for each of a series of epochs, on any basis. They are worked out or read when asked for.</summary>
internal interface IEvidence
{
    /// <summary>The number of unknowns in each epoch.</summary>
    int Size { get; }

    /// <summary>In order of time.</summary>
    IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>For each epoch, the number of observations. With none it is a gap.</summary>
    IReadOnlyList<int> Counts { get; }

    /// <summary>Several threads may call this at once, each for normal equations of its own.</summary>
    void AddTo(NormalEquations normals, int epoch);
}

/// <summary>Evidence about the anomalies of Stokes coefficients from degree 2, in the order of <see cref="Harmonics"/>.</summary>
internal sealed record StokesEvidence(Harmonics Harmonics, IEvidence Evidence)
{
    /// <summary>For each epoch, a text that changes when its data do, for a run that is resumed.</summary>
    public Func<int, string> Fingerprint { get; init; } = _ => "";
}

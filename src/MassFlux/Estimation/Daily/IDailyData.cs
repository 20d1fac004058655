using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Observations;

namespace MassFlux.Estimation.Daily;

/// <summary>Tracks or normal equations, before their basis and their noise are settled.</summary>
internal interface IDailyData
{
    /// <summary>Evenly spaced, gaps included.</summary>
    IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>The observations in each epoch.</summary>
    IReadOnlyList<int> Counts { get; }

    /// <summary>The noise is a sum of these, each with a variance. The first is white.</summary>
    IReadOnlyList<string> NoiseKinds { get; }

    /// <summary>A digest of an earlier one and of an epoch's data.</summary>
    string Digest(string earlier, int epoch);

    /// <param name="reference">For an epoch, the state whose gravity is taken from the data; null for none.</param>
    IEvidence On(Basis basis, double[] noise, Func<int, double[]>? reference);

    /// <summary>A rough guess at the noise's variances; null if the data give none.</summary>
    double[]? GuessNoise();

    /// <summary>Small parts of the first epochs' data, to estimate the prior and the noise from.</summary>
    IReadOnlyList<Func<PatchData>> Patches(Basis basis, Func<int, double[]>? reference);
}

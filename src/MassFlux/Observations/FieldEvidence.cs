using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>
/// Stokes coefficients of the water's field, epoch by epoch, and their noise. The covariance of epoch k is the stripes' divided
/// by its weight, plus the variances of the few coefficients that come from elsewhere.
/// </summary>
/// <param name="Values">A row for each coefficient from degree 0, and a column for each epoch.</param>
/// <param name="MeanShares">
/// Null if the values are measured from a known zero. Otherwise they share an unknown static field, and zero is the mean
/// over the epochs with these shares.
/// </param>
internal sealed record FieldEvidence(
    IReadOnlyList<Epoch> Epochs,
    Matrix Values,
    StripeNoise Stripes,
    double[] Weights,
    IReadOnlyList<OwnNoise> OwnNoises,
    double[]? MeanShares)
{
    public Harmonics Harmonics => Stripes.Harmonics;

    /// <summary>Functions of time, one to a column, measured from the baseline.</summary>
    public Matrix LessBaseline(Matrix inTime)
    {
        var means = MeanShares is null ? new Matrix(inTime.Columns, 1) : inTime.Transposed * Matrix.Column(MeanShares);
        return Matrix.Of(inTime.Rows, inTime.Columns, (k, j) => inTime[k, j] - means[j, 0]);
    }

    /// <summary>The evidence of the lower degrees alone.</summary>
    public FieldEvidence ToDegree(int maxDegree)
    {
        var stripes = Stripes.ToDegree(maxDegree);
        int[] places = stripes.Harmonics.PlacesIn(Harmonics);
        return this with
        {
            Values = Matrix.Of(places.Length, Epochs.Count, (i, k) => Values[places[i], k]),
            Stripes = stripes,
            OwnNoises = [.. OwnNoises.Where(noise => noise.Degree <= maxDegree)],
        };
    }
}

/// <summary>Noise of one coefficient that has nothing to do with the stripes, as a variance for each epoch.</summary>
internal sealed record OwnNoise(int Degree, int Order, bool IsSine, double[] Variances)
{
    public int IndexIn(Harmonics harmonics) => harmonics.IndexOf(Degree, Order, IsSine);
}

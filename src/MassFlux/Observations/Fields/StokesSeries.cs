using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Normals;

namespace MassFlux.Observations.Fields;

/// <summary>
/// Stokes coefficients of the water's field, epoch by epoch, and their noise. The covariance of epoch k is the stripes' divided
/// by its weight, plus the variances of the few coefficients that come from elsewhere.
/// </summary>
/// <param name="Values">A row for each coefficient from degree 0, and a column for each epoch.</param>
/// <param name="BaselineShares">
/// Null if the values are measured from a known zero. Otherwise they share an unknown static field, and zero is the mean
/// over the epochs with these shares.
/// </param>
internal sealed record StokesSeries(
    IReadOnlyList<Epoch> Epochs,
    Matrix Values,
    INoiseCovariance Stripes,
    double[] Weights,
    IReadOnlyList<CoefficientNoise> CoefficientNoises,
    double[]? BaselineShares)
{
    public Harmonics Harmonics => Stripes.Harmonics;

    /// <summary>
    /// Each epoch's own normal equations, where they are known. They are then the evidence from degree 2 on. The stripes are only
    /// their average, and the values what they would give if they were all alike: see <see cref="About"/>.
    /// </summary>
    public BlockNormals? FullNormals { get; init; }

    /// <summary>Full normal equations have none from degree 2 on until they are taken <see cref="About"/> an estimate.</summary>
    public bool HasValues { get; init; } = true;

    /// <summary>
    /// The values c + C (n − N c)/w about an estimate c. The nearer it is to the truth, the less it matters that an epoch's N is not
    /// w C⁻¹. No N is inverted, so an epoch need not determine every coefficient.
    /// </summary>
    public StokesSeries About(Matrix stokes)
    {
        var values = Stripes.Multiply(FullNormals!.Less(stokes).RightHandSides);
        values.ScaleColumns([.. Weights.Select(weight => 1 / weight)]);
        values.Add(stokes);
        foreach (int row in CoefficientNoises.Select(noise => noise.IndexIn(Harmonics)))
        {
            Values.Row(row).CopyTo(values.Row(row));
        }

        return this with { Values = values, HasValues = true };
    }

    /// <summary>The evidence about what is left when a known field is taken from each epoch.</summary>
    public StokesSeries Less(Matrix stokes)
    {
        var values = Values.Copy();
        values.Add(stokes, -1);
        return this with { Values = values, FullNormals = FullNormals?.Less(stokes) };
    }

    /// <summary>Adds the noise of a combination of epochs whose stripes have a given level.</summary>
    /// <param name="ownVariance">What an own noise becomes in that combination.</param>
    public void AddNoise(SymmetricMatrix covariance, double stripeLevel, Func<CoefficientNoise, double> ownVariance)
    {
        foreach (var (start, block) in Stripes.Blocks())
        {
            for (int i = 0; i < block.Rows; i++)
            {
                covariance.Lower.Row(start + i).Slice(start, i + 1).AddScaled(block.Row(i)[..(i + 1)], stripeLevel);
            }
        }

        foreach (var noise in CoefficientNoises)
        {
            covariance[noise.IndexIn(Harmonics), noise.IndexIn(Harmonics)] += ownVariance(noise);
        }
    }

    /// <summary>Functions of time, one to a column, measured from the baseline.</summary>
    public Matrix LessBaseline(Matrix inTime)
    {
        var means = BaselineShares is null ? new Matrix(inTime.Columns, 1) : inTime.Transposed * Matrix.Column(BaselineShares);
        return Matrix.Of(inTime.Rows, inTime.Columns, (k, j) => inTime[k, j] - means[j, 0]);
    }

    /// <summary>The evidence of the lower degrees alone.</summary>
    public StokesSeries ToDegree(int maxDegree)
    {
        if (maxDegree == Harmonics.MaxDegree)
        {
            return this;
        }

        var stripes = Stripes.ToDegree(maxDegree);
        int[] places = stripes.Harmonics.PlacesIn(Harmonics);
        return this with
        {
            Values = Matrix.Of(places.Length, Epochs.Count, (i, k) => Values[places[i], k]),
            Stripes = stripes,
            CoefficientNoises = [.. CoefficientNoises.Where(noise => noise.Degree <= maxDegree)],
            FullNormals = null,
        };
    }
}

/// <summary>Noise of one coefficient that has nothing to do with the stripes, as a variance for each epoch.</summary>
internal sealed record CoefficientNoise(int Degree, int Order, bool IsSine, double[] Variances)
{
    /// <summary>A hundred times the geocentre's real motion, which leaves a coefficient to the prior.</summary>
    public const double UnobservedSigma = 3e-8;

    /// <summary>A note may state a sigma of zero, and normal equations need a finite weight. No note is nearly this good.</summary>
    public const double LeastVariance = 1e-26;

    /// <summary>If not, the variances only make a covariance invertible, and normal equations leave the coefficient out.</summary>
    public bool IsObserved { get; init; } = true;

    public int IndexIn(Harmonics harmonics) => harmonics.IndexOf(Degree, Order, IsSine);
}

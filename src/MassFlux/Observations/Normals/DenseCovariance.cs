using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Normals;

/// <summary>Errors that are correlated between all coefficients, as a full normal matrix has them.</summary>
internal sealed class DenseCovariance : INoiseCovariance
{
    /// <summary>This share of its diagonal makes a singular normal matrix invertible.</summary>
    private const double Ridge = 1e-8;

    private readonly Matrix covariance;
    private readonly Lazy<Cholesky> factor;

    private DenseCovariance(Harmonics harmonics, Matrix covariance)
    {
        Harmonics = harmonics;
        this.covariance = covariance;
        factor = new(() =>
        {
            // Degrees 0 and 1 need a pivot, and get one that is as good as zero.
            var regular = new SymmetricMatrix(covariance.Copy());
            for (int i = 0; i < regular.Order; i++)
            {
                regular[i, i] = Math.Max(regular[i, i], 1e-80);
            }

            return Cholesky.Consuming(regular);
        });
    }

    public Harmonics Harmonics { get; }

    /// <summary>The inverse of a normal matrix, which is used up. What it leaves undetermined gets a very large variance.</summary>
    /// <exception cref="NotPositiveDefiniteException">The matrix has a negative eigenvalue.</exception>
    public static DenseCovariance Inverting(SymmetricMatrix normals, Harmonics harmonics)
    {
        for (int i = 0; i < normals.Order; i++)
        {
            normals[i, i] += Ridge * normals[i, i] + 1 / (CoefficientNoise.UnobservedSigma * CoefficientNoise.UnobservedSigma);
        }

        var inverse = Cholesky.Consuming(normals).IntoInverse().ToMatrix();
        var all = new Harmonics(harmonics.MaxDegree);
        var covariance = new Matrix(all.Count, all.Count);
        int[] places = harmonics.PlacesIn(all);
        Workers.For(places.Length, i =>
        {
            Span<double> source = inverse.Row(i);
            Span<double> target = covariance.Row(places[i]);
            for (int j = 0; j < places.Length; j++)
            {
                target[places[j]] = source[j];
            }
        });
        return new(all, covariance);
    }

    public IEnumerable<(int Start, Matrix Covariance)> Blocks() => [(0, covariance)];

    public double[] SigmaByDegree() => [.. Harmonics.Terms.Index()
        .GroupBy(term => term.Item.Degree, term => covariance[term.Index, term.Index])
        .Select(variances => Math.Sqrt(variances.Average()))];

    public INoiseCovariance ToDegree(int maxDegree)
    {
        var lower = new Harmonics(maxDegree);
        int[] places = lower.PlacesIn(Harmonics);
        return new DenseCovariance(lower, Matrix.Of(places.Length, places.Length, (i, j) => covariance[places[i], places[j]]));
    }

    public Matrix Multiply(Matrix columns) => covariance * columns;

    public Matrix Draw(RandomStream random, int count) => factor.Value.Colour(random.Normal(Harmonics.Count, count));
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;

namespace MassFlux.Observations.Fields;

/// <summary>
/// The covariance of the errors of a Level-2 field, from degree 2. A pair that flies north and south sees gradients along its
/// track well and across it poorly, so the coefficients of one order err together: these are the stripes of the maps.
/// Different orders are uncorrelated where the tracks cover all longitudes evenly, which leaves one small block per order.
/// </summary>
internal sealed class OrderCovariance : INoiseCovariance
{
    private const int FirstDegree = 2;

    /// <summary>
    /// Cycles per revolution, about 10 mHz. At lower frequencies the errors of the forces, integrated into a random walk,
    /// outweigh those of the ranging.
    /// </summary>
    private const double CornerCycles = 60;

    /// <param name="byOrder">The covariance that an order's cosine and sine coefficients share.</param>
    public OrderCovariance(IReadOnlyList<Matrix> byOrder)
    {
        Harmonics = new(byOrder.Count - 1);
        ByOrder = byOrder;
    }

    public Harmonics Harmonics { get; }

    /// <summary>Each block starts at the degree <see cref="FirstDegreeOf"/>.</summary>
    public IReadOnlyList<Matrix> ByOrder { get; }

    public static int FirstDegreeOf(int order) => Math.Max(order, FirstDegree);

    /// <summary>
    /// The inverse normal matrix of 30 days of potential differences, every 5 s with 0.001 m²/s² of white noise and a random walk,
    /// from which a bias, a drift and a block of one cycle have been eliminated for each revolution.
    /// </summary>
    public static OrderCovariance Simulate(TandemOrbit orbit, int maxDegree)
    {
        // Summing an order's cosine and sine blocks averages over all longitudes, so a few arcs stand for the month.
        // They start all round the orbit, for no latitude to be favoured by where the arcs break.
        const int Arcs = 16;
        const double MonthWeight = 30 * 86400 / 5 / (0.001 * 0.001);
        int samples = Math.Max(8 * maxDegree, 64);
        var harmonics = new Harmonics(maxDegree, FirstDegree);
        var potential = new HarmonicOperator(harmonics, Observable.PotentialDifference);
        var partials = new Matrix(harmonics.Count, samples);
        SymmetricMatrix[] normals = [.. harmonics.Blocks.Where(block => !block.IsSine).Select(block => new SymmetricMatrix(block.Count))];
        double walk = Math.Pow(CornerCycles * Math.Tau / samples, 2);
        var noise = Cholesky.Consuming(SymmetricMatrix.Of(samples, (later, earlier) => (later == earlier ? 1 : 0) + walk * earlier));
        double[] scales = Vectors.Of(samples, k => 1 / noise.Lower[k, k]);
        double[] gains = Vectors.Of(samples, k => k + 1 < samples ? noise.Lower[k + 1, k] / noise.Lower[k, k] : 0);
        for (int i = 0; i < Arcs; i++)
        {
            var arc = Arc.Along(orbit, orbit.Period * i * (1 + 1.0 / Arcs), orbit.Period / samples, samples);
            potential.Partials(arc, partials.Transposed);
            var parameters = ArcParameters.BiasDriftAndRevolution(arc, orbit.Period);
            noise.WhitenInPlace(parameters);
            Workers.For(partials.Rows, row => WhitenWalk(scales, gains, partials.Row(row)));
            new ArcParameters(parameters).EliminateFrom(partials);
            Workers.For(normals.Length, order =>
            {
                foreach (var block in harmonics.Blocks.Where(block => block.Order == order))
                {
                    double weight = MonthWeight / (Arcs * samples) / (order == 0 ? 1 : 2);
                    normals[order].AddGram(partials.RowRange(block.Start, block.Count).Transposed, weight);
                }
            });
        }

        return new(Array.ConvertAll(normals, normal => Cholesky.Consuming(normal).Inverse().ToMatrix()));
    }

    /// <summary>Zero below degree 2.</summary>
    public double Sigma(int degree, int order) =>
        degree - FirstDegreeOf(order) is >= 0 and var place ? Math.Sqrt(ByOrder[order][place, place]) : 0;

    public double[] SigmaByDegree() => Vectors.Of(Harmonics.MaxDegree + 1, n =>
        Math.Sqrt(Enumerable.Range(-n, 2 * n + 1).Average(m => Math.Pow(Sigma(n, Math.Abs(m)), 2))));

    /// <summary>The same correlations, with the sigmas multiplied.</summary>
    public OrderCovariance Scaled(Func<int, int, double> factorOfDegreeAndOrder) => new([.. ByOrder.Select((block, m) =>
    {
        double[] factors = Vectors.Of(block.Rows, i => factorOfDegreeAndOrder(FirstDegreeOf(m) + i, m));
        return Matrix.Of(block.Rows, block.Rows, (i, j) => factors[i] * block[i, j] * factors[j]);
    })]);

    public OrderCovariance ToDegree(int maxDegree) => new([.. ByOrder.Take(maxDegree + 1)
        .Select((block, m) => block.Block(0, 0, maxDegree - FirstDegreeOf(m) + 1, maxDegree - FirstDegreeOf(m) + 1))]);

    /// <summary>Copies of the blocks on the diagonal from a given degree upward, each with the place of its first row.</summary>
    public IEnumerable<(int Start, Matrix Covariance)> Blocks(int fromDegree = FirstDegree) => Harmonics.Blocks.Select(block =>
    {
        int first = Math.Max(block.Order, fromDegree);
        int count = Harmonics.MaxDegree - first + 1;
        int skip = first - FirstDegreeOf(block.Order);
        return (Harmonics.IndexOf(first, block.Order, block.IsSine), ByOrder[block.Order].Block(skip, skip, count, count).Copy());
    });

    INoiseCovariance INoiseCovariance.ToDegree(int maxDegree) => ToDegree(maxDegree);

    IEnumerable<(int Start, Matrix Covariance)> INoiseCovariance.Blocks() => Blocks();

    public Matrix Multiply(Matrix columns)
    {
        var product = new Matrix(columns.Rows, columns.Columns);
        Workers.For(Harmonics.Blocks.Count, w =>
        {
            var (order, isSine) = (Harmonics.Blocks[w].Order, Harmonics.Blocks[w].IsSine);
            var (start, block) = (Harmonics.IndexOf(FirstDegreeOf(order), order, isSine), ByOrder[order]);
            product.RowRange(start, block.Rows).SetProduct(block, columns.RowRange(start, block.Rows));
        });
        return product;
    }

    public Matrix Draw(RandomStream random, int count)
    {
        var errors = new Matrix(Harmonics.Count, count);
        foreach (var (start, block) in Blocks())
        {
            errors.RowRange(start, block.Rows).CopyFrom(Cholesky.Consuming(new(block)).Colour(random.Normal(block.Rows, count)));
        }

        return errors;
    }

    /// <summary>
    /// Under the diagonal, each column of the factor of white noise and a walk is constant, so a running sum does the work.
    /// </summary>
    private static void WhitenWalk(double[] scales, double[] gains, Span<double> samples)
    {
        double walked = 0;
        for (int k = 0; k < samples.Length; k++)
        {
            double sample = samples[k];
            samples[k] = (sample - walked) * scales[k];
            walked = (1 - gains[k]) * walked + gains[k] * sample;
        }
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;
using MassFlux.Surface.Loading;
using MassFlux.Surface.Products;

namespace MassFlux.Validation;

/// <summary>
/// Dense normal equations for ten-day epochs, each different, made far faster than from its own tracks. Five days of potential
/// differences are worked out for a few heights of the orbit, with red noise and each revolution's parameters eliminated. An epoch is
/// two such stretches, each turned about the pole by a random angle and given a random weight. One epoch in fifteen has only one.
/// </summary>
internal sealed class OrbitNormals
{
    /// <summary>m²/s² of white noise every 5 s. It gives a month the errors of a real field, a few 1e-12 for a coefficient.</summary>
    public const double RealNoise = 2e-4;

    private const int Revolutions = 77;

    /// <summary>Cycles per revolution, below which the noise is a random walk.</summary>
    private const double CornerCycles = 60;

    private static readonly double[] Heights = [491.5e3, 478e3, 468e3, 456.5e3];

    private readonly Harmonics harmonics;
    private readonly Matrix truth;
    private readonly RandomStream random = new(11);

    /// <summary>For each height, N, and columns of noise whose covariance is N: two for each epoch.</summary>
    private readonly (Matrix Normals, Matrix Noises)[] stretches;

    public OrbitNormals(IWaterHistory water, IReadOnlyList<Epoch> epochs, int maxDegree, double noise)
    {
        (harmonics, Epochs) = (new(maxDegree, 2), epochs);
        truth = new TileLoading(water.Tiling, harmonics, LoveNumbers.HanWahr, 1e-6).Apply(water.Heights(epochs).Transposed.Copy());
        stretches = Workers.Map(Heights.Length, i => Stretch(new(Heights[i], 89, 220e3), noise, random.Branch(-1 - i)));
    }

    public int Size => harmonics.Count;

    public IReadOnlyList<Epoch> Epochs { get; }

    public StokesNormals Stokes => new(harmonics, [.. Epochs.Select((epoch, k) =>
        new EpochObservations(epoch, Size, 10 * 17280, (normals, removed) => Add(normals, k, removed)))]);

    /// <summary>From April 2003, as in the paper, with one epoch in 21 missing.</summary>
    public static Epoch[] TenDayEpochs(int count) => [.. Enumerable.Range(0, count)
        .Select(k => new DateTime(2003, 4, 1, 0, 0, 0, DateTimeKind.Utc).AddDays(10 * (k + k / 20)))
        .Select(start => new Epoch(start, start.AddDays(10)))];

    public void Add(NormalEquations normals, int epoch, double[]? removed)
    {
        var signal = truth.ColumnRange(epoch, 1).Copy();
        signal.Add(Matrix.Column(removed ?? new double[Size]), -1);
        using var scratch = new Scratch();
        Matrix half = scratch.Borrow(Size, Size), turned = scratch.Borrow(Size, Size), noise = new(Size, 1);
        var own = random.Branch(epoch);
        for (int part = own.Uniform() < 1.0 / 15 ? 1 : 0; part < 2; part++)
        {
            var (matrix, noises) = stretches[(int)(own.Uniform() * stretches.Length)];
            double angle = Math.Tau * own.Uniform(), weight = Math.Exp(0.3 * own.Normal());
            Turn(matrix, angle, turned);
            half.CopyFrom(turned.Transposed);
            Turn(half, angle, turned);
            Turn(noises.ColumnRange(2 * epoch + part, 1), angle, noise);
            normals.Matrix.Lower.Add(turned, weight);
            Matrix.Column(normals.RightHandSide).AddProduct(turned, signal, weight);
            Matrix.Column(normals.RightHandSide).Add(noise, Math.Sqrt(weight));
        }
    }

    /// <summary>Turns each column about the pole, which mixes the cosine and sine coefficients of an order.</summary>
    private void Turn(Matrix columns, double angle, Matrix target)
    {
        target.Clear();
        foreach (var (w, block) in harmonics.Blocks.Index())
        {
            var (sin, cos) = Math.SinCos(block.Order * angle);
            var partner = harmonics.Blocks[block.Order == 0 ? w : block.IsSine ? w - 1 : w + 1];
            target.RowRange(block.Start, block.Count).Add(columns.RowRange(block.Start, block.Count), cos);
            target.RowRange(block.Start, block.Count).Add(columns.RowRange(partner.Start, block.Count), block.IsSine ? sin : -sin);
        }
    }

    private (Matrix Normals, Matrix Noises) Stretch(TandemOrbit orbit, double noise, RandomStream own)
    {
        int samples = 3 * harmonics.MaxDegree;
        double step = orbit.Period / samples, walk = Math.Pow(CornerCycles * Math.Tau / samples, 2), weight = step / 5 / (noise * noise);
        var red = Cholesky.Consuming(SymmetricMatrix.Of(samples, (later, earlier) => (later == earlier ? 1 : 0) + walk * earlier));
        var potential = new HarmonicOperator(harmonics, Observable.PotentialDifference);
        Matrix partials = new(Size, samples), noises = new(Size, 2 * Epochs.Count);
        var normals = new SymmetricMatrix(Size);
        for (int revolution = 0; revolution < Revolutions; revolution++)
        {
            // The arcs begin all round the orbit.
            var arc = Arc.Along(orbit, orbit.Period * revolution * (1 + 1.0 / Revolutions), step, samples);
            potential.Partials(arc, partials.Transposed);
            var parameters = ArcParameters.BiasDriftAndRevolution(arc, orbit.Period);
            red.WhitenInPlace(parameters);
            red.WhitenInPlace(partials.Transposed);
            new ArcParameters(parameters).EliminateFrom(partials);
            normals.AddGram(partials.Transposed, weight);
            noises.AddProduct(partials, own.Normal(samples, noises.Columns), Math.Sqrt(weight));
        }

        return (normals.ToMatrix(), noises);
    }
}

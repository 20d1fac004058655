using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;

namespace MassFlux.Estimation.Processes;

/// <summary>The process x(t) = B₁ x(t − 1) + … + B_p x(t − p) + w with dense matrices.</summary>
/// <param name="Transitions">[B_p … B₁], which acts on the p epochs before, the oldest first.</param>
/// <param name="Noise">Q.</param>
/// <param name="Start">The covariance of p consecutive epochs, the last of which is the first of a run.</param>
internal sealed record Autoregression(Matrix Transitions, SymmetricMatrix Noise, SymmetricMatrix Start)
{
    /// <summary>A memory of 2²⁴ steps cannot be told from a random walk.</summary>
    private const int MostDoublings = 24;

    public int Size => Noise.Order;

    public int Order => Transitions.Columns / Size;

    /// <summary>Whether B = I, which has no stationary covariance and starts from a given one.</summary>
    public bool IsRandomWalk =>
        Order == 1 && Enumerable.Range(0, Size).All(i => Transitions[i, i] == 1 && Transitions.Row(i).SumOfSquares() == 1);

    /// <summary>The covariance of consecutive epochs, the oldest first, from Σₖ = ⟨x(t) x(t − k)ᵀ⟩ for k = 0, 1, ….</summary>
    public static SymmetricMatrix Window(IReadOnlyList<Matrix> lags)
    {
        int size = lags[0].Rows;
        var window = new SymmetricMatrix(lags.Count * size);
        for (int row = 0; row < lags.Count; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                window.Lower.Block(row * size, column * size, size, size).CopyFrom(lags[row - column]);
            }
        }

        return window;
    }

    /// <summary>
    /// The best linear predictor, by the equations of Yule and Walker; for p = 1, B = Σ₁Σ₀⁻¹ and Q = Σ₀ − BΣ₁ᵀ.
    /// If the window's covariance is positive definite then so is Q, and the process is stable.
    /// </summary>
    /// <param name="lags">Σ₀ to Σ_p.</param>
    public static Autoregression FromCovariances(IReadOnlyList<Matrix> lags)
    {
        var past = Window([.. lags.SkipLast(1)]);
        var factor = Cholesky.Of(past);
        var transitions = Matrix.SideBySide([.. lags.Skip(1).Reverse()]);
        factor.WhitenInPlace(transitions.Transposed);
        var noise = new SymmetricMatrix(lags[0].Copy());
        noise.AddGram(transitions.Transposed, -1);
        factor.SolveTransposedInPlace(transitions.Transposed);
        return new(transitions, noise, past);
    }

    /// <summary>From the one matrix [−W B_p … −W B₁ W] with WᵀW = Q⁻¹; null if the process is not stable.</summary>
    /// <exception cref="NotPositiveDefiniteException">W is singular.</exception>
    public static Autoregression? FromWhitened(Matrix whitened)
    {
        int size = whitened.Rows;
        int past = whitened.Columns - size;
        var whitening = whitened.ColumnRange(past, size);
        var factor = Cholesky.Consuming(SymmetricMatrix.Gram(whitening));
        var transitions = new Matrix(size, past);
        transitions.SetProduct(whitening.Transposed, whitened.ColumnRange(0, past), -1);
        factor.SolveInPlace(transitions);
        return Stationary(transitions, factor.IntoInverse());
    }

    /// <summary>
    /// Starts from the covariance that the process keeps, Σ AᵏQ Aᵏᵀ for the map A from one window to the next; null if there is none.
    /// Each round doubles the number of terms. A power of A with a norm under one proves that the process is stable.
    /// </summary>
    public static Autoregression? Stationary(Matrix transitions, SymmetricMatrix noise)
    {
        int size = noise.Order;
        int all = transitions.Columns;
        int last = all - size;
        Matrix power = new(all, all);
        Matrix sum = new(all, all);
        Matrix work = new(all, all);
        power.RowRange(last, size).CopyFrom(transitions);
        new SymmetricMatrix(power.Block(0, size, last, last)).AddToDiagonal(_ => 1);
        sum.Block(last, last, size, size).CopyFrom(noise.Lower);
        double[] sigmas = Vectors.Of(all, i => Math.Sqrt(noise[i % size, i % size]));
        for (int round = 0; round < MostDoublings; round++)
        {
            double squares = Workers.Map(all, i => ScaledSquares(power.Row(i), sigmas) / (sigmas[i] * sigmas[i])).Sum();
            if (squares < 1e-10 && 1 << round >= all / size)
            {
                return new(transitions, noise, new(sum));
            }

            if (!(squares < 1e40))
            {
                break;
            }

            DoubleOldest(sum, power, work.ColumnRange(0, size));
            Square(power, transitions, work);
            (power, work) = (work, power);
            FillFromOldest(sum, power.Block(0, last, last, size), noise);
        }

        return null;
    }

    /// <summary>
    /// Whether one step leaves <see cref="Start"/> as it is, which only a stable process does. Tried on one random vector.
    /// </summary>
    public bool IsStationary()
    {
        int last = Start.Order - Size;
        var random = new RandomStream(1);
        double[] probe = Vectors.Of(Start.Order, i => random.Normal() / Math.Sqrt(Start[i, i]));

        // With v the probe and P the start, A P Aᵀv + Q v must equal P v.
        double[] adjoint = (Transitions.Transposed * Matrix.Column(probe[last..])).CopyColumn(0);
        adjoint.AsSpan(Size).AddScaled(probe.AsSpan(0, last), 1);
        double[] window = Start.Times(adjoint);
        double[] newest = Noise.Times(probe.AsSpan(last));
        Matrix.Column(newest).AddProduct(Transitions, Matrix.Column(window));
        double[] before = Start.Times(probe);
        double[] after = [.. window[Size..], .. newest];
        return Enumerable.Range(0, Start.Order).All(i => Math.Abs(before[i] - after[i]) < 1e-6 * Math.Sqrt(Start[i, i] * Start.Order));
    }

    /// <summary>About the size of the largest eigenvalue, from how fast a random state fades once the quick modes have gone.</summary>
    public double SpectralRadius()
    {
        const int Steps = 200;
        var random = new RandomStream(1);
        double[] window = Vectors.Of(Start.Order, i => random.Normal() * Math.Sqrt(Start[i, i]));
        double logarithm = 0;
        for (int step = -Steps; step < Steps; step++)
        {
            window = [.. window[Size..], .. Workers.Map(Size, i => Transitions.Row(i).Dot(window))];
            double length = Math.Sqrt(window.Select((value, i) => value * value / Start[i, i]).Sum());
            if (length == 0)
            {
                return 0;
            }

            window = Array.ConvertAll(window, value => value / length);
            if (step >= 0)
            {
                logarithm += Math.Log(length);
            }
        }

        return Math.Exp(logarithm / Steps);
    }

    /// <summary>A share of this process, and the rest of one of order 1. Each sets the transition where it supplies the changes.</summary>
    public Autoregression Mixed(double share, Autoregression other)
    {
        if (share == 0)
        {
            return other;
        }

        var noise = new SymmetricMatrix(Size);
        noise.Add(Noise, share);
        noise.Add(other.Noise, 1 - share);
        var factor = Cholesky.Of(noise);
        var transitions = new Matrix(Size, Transitions.Columns);
        var start = new SymmetricMatrix(Start.Order);
        start.Add(Start, share);
        for (int lag = 0; lag < Order; lag++)
        {
            var block = transitions.ColumnRange(lag * Size, Size);
            block.SetProduct(Transitions.ColumnRange(lag * Size, Size), Noise.Mirrored(), share);
            if (lag == Order - 1)
            {
                block.AddProduct(other.Transitions, other.Noise.Mirrored(), 1 - share);
            }

            factor.SolveInPlace(block.Transposed);
            for (int column = 0; column <= lag; column++)
            {
                start.Lower.Block(lag * Size, column * Size, Size, Size).Add(other.Start.Mirrored(), 1 - share);
            }
        }

        return new(transitions, noise, start);
    }

    /// <summary>[−W B_p … −W B₁ W], with WᵀW = Q⁻¹.</summary>
    public Matrix Whitened()
    {
        var whitened = Matrix.SideBySide([Transitions, Matrix.Identity(Size)]);
        whitened.ColumnRange(0, Transitions.Columns).Scale(-1);
        Cholesky.Of(Noise).WhitenInPlace(whitened);
        return whitened;
    }

    /// <exception cref="NotPositiveDefiniteException">A covariance is not positive definite.</exception>
    public MarkovProcess ToProcess() => new Process(this, SymmetricMatrix.Gram(Whitened()), Cholesky.Of(Start).IntoInverse());

    /// <summary>P += A P Aᵀ, in the first column of blocks only.</summary>
    private static void DoubleOldest(Matrix sum, Matrix power, Matrix work)
    {
        int size = work.Columns;
        int rest = work.Rows - size;
        Packing.MirrorLower(sum);
        work.SetProduct(sum, power.RowRange(0, size).Transposed);
        KernelSet.Best.Multiply(power.RowRange(0, size), work, sum.Block(0, 0, size, size), 1, ProductMode.AddLower);
        sum.Block(size, 0, rest, size).AddProduct(power.RowRange(size, rest), work);
    }

    /// <summary>Each row of blocks of a power is the row above it, taken one step further.</summary>
    private static void Square(Matrix power, Matrix transitions, Matrix target)
    {
        int size = transitions.Rows;
        int last = power.Rows - size;
        target.RowRange(0, size).SetProduct(power.RowRange(0, size), power);
        for (int first = 0; first < last; first += size)
        {
            target.RowRange(first + size, size).SetProduct(target.Block(first, last, size, size), transitions);
            target.Block(first + size, size, size, last).Add(target.Block(first, 0, size, last));
        }
    }

    /// <summary>A later epoch has had one more innovation than the one before it, so P[i + 1, j + 1] = P[i, j] + cᵢ Q cⱼᵀ.</summary>
    /// <param name="response">The cᵢ: the last column of blocks of the current power.</param>
    private static void FillFromOldest(Matrix sum, Matrix response, SymmetricMatrix noise)
    {
        int size = noise.Order;
        for (int first = 0; first < response.Rows; first += size)
        {
            var row = sum.Block(first + size, size, size, first + size);
            row.CopyFrom(sum.Block(first, 0, size, first + size));
            row.AddProduct(response.RowRange(first, size) * noise.ToMatrix(), response.RowRange(0, first + size).Transposed);
        }
    }

    private static double ScaledSquares(ReadOnlySpan<double> row, double[] scales)
    {
        double sum = 0;
        for (int j = 0; j < row.Length; j++)
        {
            sum += row[j] * scales[j] * row[j] * scales[j];
        }

        return sum;
    }

    private sealed class Process(Autoregression model, SymmetricMatrix step, SymmetricMatrix start) : MarkovProcess(model.Size, model.Order)
    {
        public override void Start(NormalEquations front) => front.Matrix.Add(start);

        public override void AddStep(int row, int column, Matrix target)
        {
            var block = Block(step.Lower, row, column);
            if (row == column)
            {
                new SymmetricMatrix(target).Add(new(block));
            }
            else
            {
                Workers.ForRanges(Size, 256, (first, count) => target.RowRange(first, count).Add(block.RowRange(first, count)));
            }
        }
    }
}

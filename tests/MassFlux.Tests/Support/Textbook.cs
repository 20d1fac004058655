using MathNet.Numerics.LinearAlgebra;

namespace MassFlux.Tests.Support;

/// <summary>An autoregressive process with its observations, and Rauch, Tung and Striebel's smoother on its companion form.</summary>
internal sealed class Textbook
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    /// <param name="scale">The size of a state's elements.</param>
    public Textbook(int size, int order, int days, int[] gaps, double scale = 1, int seed = 1)
    {
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(seed));
        Transitions = [.. Enumerable.Range(1, order).Select(lag =>
            Build.Random(size, size, normal) * (0.2 / lag / Math.Sqrt(size)) + Build.DenseIdentity(size) * (0.6 / Math.Pow(-3, lag - 1)))];
        var root = Build.Random(size, 2 * size, normal);
        Noise = root * root.Transpose() * (scale * scale / size);

        // A day has fewer observations than unknowns.
        Days = [.. Enumerable.Range(0, days).Select(day => Build.Random(size / 2, size, normal) * (gaps.Contains(day) ? 0 : 1 / scale))
            .Select(design => (design.Transpose() * design, design.Transpose() * Build.Random(design.RowCount, 1, normal) * 5))];
    }

    /// <summary>B₁ first.</summary>
    public Matrix<double>[] Transitions { get; }

    public Matrix<double> Noise { get; }

    public (Matrix<double> Normals, Matrix<double> RightHandSide)[] Days { get; }

    /// <summary>[−W B_p … −W B₁ W], with a symmetric W.</summary>
    public Matrix<double> Whitened
    {
        get
        {
            var eigen = Noise.Evd(Symmetricity.Symmetric);
            var whitening =
                eigen.EigenVectors * eigen.D.Map(value => value > 0 ? 1 / Math.Sqrt(value) : 0) * eigen.EigenVectors.Transpose();
            return Transitions.Aggregate(whitening, (row, transition) => (-whitening * transition).Append(row));
        }
    }

    /// <summary>A row for each day: the states, then their sigmas, then the diagonal of Σ N.</summary>
    public MassFlux.Numerics.Matrix<double> Solve(bool smooth)
    {
        int size = Noise.RowCount, all = size * Transitions.Length;
        Matrix<double> companion = Build.Dense(all, all, (i, j) => i < size ? Transitions[j / size][i, j % size] : i - size == j ? 1 : 0);
        Matrix<double> Padded(Matrix<double> part) => part.Resize(all, part.ColumnCount == 1 ? 1 : all);
        Matrix<double> Predicted(Matrix<double> covariance) => companion * covariance * companion.Transpose() + Padded(Noise);

        // The stationary covariance is the sum of Bᵏ Q Bᵏᵀ over k, and each round doubles the terms.
        var (x, p, power) = (Build.Dense(all, 1), Padded(Noise), companion);
        for (int round = 0; round < 9; round++)
        {
            (p, power) = (p + power * p * power.Transpose(), power * power);
        }

        var states = new List<(Matrix<double> X, Matrix<double> P)>();
        foreach (var (normals, rightHandSide) in Days)
        {
            p = (Predicted(p).Inverse() + Padded(normals)).Inverse();
            x = companion * x + p * (Padded(rightHandSide) - Padded(normals) * companion * x);
            states.Add((x, p));
        }

        for (int day = Days.Length - 2; day >= 0 && smooth; day--)
        {
            (x, p) = states[day];
            var gain = p * companion.Transpose() * Predicted(p).Inverse();
            states[day] =
                (x + gain * (states[day + 1].X - companion * x), p + gain * (states[day + 1].P - Predicted(p)) * gain.Transpose());
        }

        return MassFlux.Numerics.Matrix<double>.Of(Days.Length, 3 * size, (day, i) => (i / size, i % size) switch
        {
            (0, var j) => states[day].X[j, 0],
            (1, var j) => Math.Sqrt(states[day].P[j, j]),
            (_, var j) => states[day].P.Row(j).SubVector(0, size) * Days[day].Normals.Column(j),
        });
    }
}

namespace MassFlux.Numerics;

/// <summary>
/// The least squares of residuals that are costly and have no derivatives, by the method of Levenberg and Marquardt as PEST has it
/// (Doherty 2015): differences for the Jacobian, and several dampings tried at once.
/// </summary>
/// <param name="residuals">For many points at a time, so that they can share the cores and their common work.</param>
internal sealed class Marquardt(Func<IReadOnlyList<double[]>, double[][]> residuals)
{
    private const double Difference = 0.05, LongestStep = 2;

    /// <summary>The share of the sum of squares that an iteration must gain for another to follow.</summary>
    private const double LeastGain = 0.005;

    private static readonly double[] Dampings = [0.03, 0.3, 3, 30];

    public (double[] Point, double Squares) Descend(double[] start, int mostIterations, Action<double> report)
    {
        var (point, here) = (start, residuals([start])[0]);
        double damping = 0.01 * here.SumOfSquares();
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            report((double)iteration / mostIterations);
            double[][] beside = residuals([.. point.Select((_, i) => Vectors.Of(point.Length, j => point[j] + (i == j ? Difference : 0)))]);
            var jacobian = Matrix.Of(here.Length, point.Length, (row, i) => (beside[i][row] - here[row]) / Difference);
            double[][] trials = Array.ConvertAll(Dampings, factor => Step(point, jacobian, here, factor * damping));
            var (best, there) = residuals(trials).Index().MinBy(trial => trial.Item.SumOfSquares());
            double gain = 1 - there.SumOfSquares() / here.SumOfSquares();
            damping *= gain > 0 ? Dampings[best] : 1000;
            (point, here) = gain > 0 ? (trials[best], there) : (point, here);
            if (gain is > 0 and < LeastGain)
            {
                break;
            }
        }

        return (point, here.SumOfSquares());
    }

    private static double[] Step(double[] point, Matrix jacobian, double[] misfits, double damping)
    {
        var normals = SymmetricMatrix.Gram(jacobian);
        normals.AddToDiagonal(_ => damping);
        var step = Cholesky.Consuming(normals).Solve(jacobian.Transposed * Matrix.Column(misfits));
        return Vectors.Of(point.Length, i => point[i] - Math.Clamp(step[i, 0], -LongestStep, LongestStep));
    }
}

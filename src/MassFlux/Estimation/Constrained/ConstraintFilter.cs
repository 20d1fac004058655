using MassFlux.Numerics;

namespace MassFlux.Estimation.Constrained;

/// <summary>
/// The problem in space that some time modes share: A = LᵀC⁻¹L + κ P, for the stiffness κ. It is held in the filter form of
/// Sabaka et al. (2010, eq. 14), K = L P⁻¹Lᵀ/κ + C, so another λ or another weight costs only a factor of the order of the coefficients.
/// </summary>
internal sealed class ConstraintFilter
{
    /// <summary>This share of its diagonal keeps K positive definite where there are fewer tiles than coefficients, and no noise.</summary>
    private const double Ridge = 1e-11;

    private readonly Cholesky factor;

    /// <param name="modes">Their heights in each epoch, scaled so that the noise has unit weight; a column for each.</param>
    /// <param name="workspace">Of the order of the coefficients. Whatever it held is overwritten.</param>
    public ConstraintFilter(ConstraintFactor constraint, ConstrainedSystem system, Matrix modes, SymmetricMatrix workspace)
    {
        var observations = system.Observations;
        double[] squares = Vectors.Of(modes.Rows, k => modes.Row(k).SumOfSquares() / modes.Columns);
        Constraint = constraint;
        Stiffness = system.Damping * squares.Dot(system.TimeSums);
        Workers.For(workspace.Order, i =>
        {
            var row = workspace.Lower.Row(i)[..(i + 1)];
            row.Clear();
            row.AddScaled(constraint.Signal.Lower.Row(i)[..(i + 1)], 1 / Stiffness);
            row[i] *= 1 + Ridge;
        });

        // The uniform-layer term acts as an observation of degree 0.
        int tiles = constraint.Loading.TileCount;
        double layer = constraint.Loading.Apply(Matrix.Of(tiles, 1, (_, _) => 1.0 / tiles))[0, 0];
        observations.AddNoise(workspace, 1, noise => noise.Degree == 0
            ? layer * layer / (system.Damping * squares.Sum())
            : squares.Select((square, k) => square * Math.Pow(observations.Weights[k], 2) * noise.Variances[k]).Sum());
        factor = Cholesky.Consuming(workspace);
    }

    public ConstraintFactor Constraint { get; }

    public double Stiffness { get; }

    /// <summary>Replaces fields y by K⁻¹y/κ, of which P⁻¹Lᵀ makes the estimated heights.</summary>
    public void WeighInPlace(Matrix fields)
    {
        factor.SolveInPlace(fields);
        fields.Scale(1 / Stiffness);
    }
}

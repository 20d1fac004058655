using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The whole series from full normal equations: (S⁻¹ + N) c = n for the Stokes coefficients c of the time modes, with S = L Σ Lᵀ.
/// Neither S nor any epoch's N need be invertible. The modes are taken as independent, each with its own variance ρ times the
/// covariance S of its group.
/// </summary>
/// <remarks>
/// The preconditioner is (S⁻¹ + C⁻¹)⁻¹ = S (S + C)⁻¹ C, so every direction comes as c = S β. The unknowns carry β in further rows
/// below c, where the residuals are zero, and S⁻¹c is then never worked out.
/// </remarks>
internal sealed class InformationSystem : IPreconditionedSystem
{
    private readonly ModeFactors factors;
    private readonly TimeModes modes;
    private readonly StokesSeries observations;
    private readonly BlockNormals normals;
    private readonly double varianceFactor;
    private readonly int size;

    public InformationSystem(ModeFactors factors)
    {
        this.factors = factors;
        modes = factors.Modes;
        observations = factors.Model.Observations;
        varianceFactor = factors.Model.VarianceFactors[0];
        size = observations.Harmonics.Count;
        normals = BlockNormals.Of(observations with { FullNormals = observations.FullNormals!.Noisier(varianceFactor) })
            .Observing(observations, observations.CoefficientNoises.Single(noise => noise.Degree == 0));
        RightHandSide = new(2 * size, modes.Count);
        Upper(RightHandSide).SetProduct(normals.RightHandSides, modes.FromModes);
    }

    public Matrix RightHandSide { get; }

    /// <summary>The iteration's error as a share of the solution's own sigma, in the mean over all coefficients and epochs.</summary>
    public double InSigmas(Iteration iteration) => Math.Sqrt(Math.Abs(iteration.Energy) / size / modes.Count);

    public Matrix Apply(Matrix unknowns)
    {
        var image = new Matrix(2 * size, modes.Count);
        Upper(image).CopyFrom(Lower(unknowns));
        Upper(image).ScaleColumns(Vectors.Of(modes.Count, mode => 1 / modes.RelativeVariance(mode)));
        Upper(image).AddProduct(normals.Multiply(Stokes(unknowns)), modes.FromModes);
        return image;
    }

    public Matrix Precondition(Matrix residual)
    {
        var direction = new Matrix(2 * size, modes.Count);
        var beta = Lower(direction);
        beta.Add(observations.Noise.Multiply(Upper(residual)), varianceFactor);
        foreach (var noise in observations.CoefficientNoises)
        {
            int row = noise.IndexIn(observations.Harmonics);
            beta.Row(row).AddScaled(residual.Row(row), 1);
            beta.RowRange(row, 1).ScaleColumns(modes.ByMode(g => modes.VarianceIn(modes.Groups[g], noise.Variances)));
        }

        factors.SolveInPlace(beta);
        Upper(direction).CopyFrom(factors.Loading.Apply(Spread(beta)));
        return direction;
    }

    /// <summary>The field that a solution stands for, with a column for each epoch.</summary>
    public Matrix Stokes(Matrix unknowns) => Upper(unknowns) * modes.FromModes.Transposed;

    /// <summary>The heights that a solution stands for, with a row for each epoch.</summary>
    public Matrix Heights(Matrix unknowns) => modes.FromModes * Spread(Lower(unknowns)).Transposed;

    private Matrix Upper(Matrix both) => both.RowRange(0, size);

    private Matrix Lower(Matrix both) => both.RowRange(size, size);

    /// <summary>Σ Lᵀβ, with the Σ of each mode's group.</summary>
    private Matrix Spread(Matrix beta)
    {
        using var scratch = new Scratch();
        Matrix onTiles = scratch.Borrow(factors.Loading.TileCount, modes.Count);
        Matrix heights = new(onTiles.Rows, modes.Count);
        factors.Loading.ApplyTransposed(beta, onTiles);
        foreach (var (c, component) in factors.Model.Prior.Components.Index())
        {
            // A pattern has no variance in the modes after its own.
            double[] variances = modes.ByMode(g => modes.Groups[g].Variances[c]);
            Workers.ForColumns(variances.AsSpan().LastIndexOfAnyExcept(0.0) + 1, (first, count) =>
            {
                using var work = new Scratch();
                var weighted = work.CopyOf(onTiles.ColumnRange(first, count));
                weighted.ScaleColumns(variances.AsSpan(first, count));
                component.AddProduct(weighted, 1, heights.ColumnRange(first, count));
            });
        }

        return heights;
    }
}

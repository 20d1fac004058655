using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The whole series as one problem in the filter form of Sabaka et al. (2010, eq. 14): (L Σ Lᵀ + C) α = c, and then m = Σ Lᵀα.
/// Σ is the prior over all tiles and epochs and C the noise. The unknowns α have a row for each Stokes coefficient and a column
/// for each time mode.
/// </summary>
internal sealed class CollocationSystem(ModeFactors factors) : IPreconditionedSystem
{
    private readonly TimeModes modes = factors.Modes;
    private readonly WaterPrior prior = factors.Model.Prior;
    private readonly StokesSeries observations = factors.Model.Observations;

    /// <summary>
    /// The heights of the unknowns that were last given to <see cref="Apply"/>, with a row for each epoch. The solver ends with such a
    /// product, so these are the solution's.
    /// </summary>
    public Matrix Heights { get; private set; } = new(0, 0);

    public Matrix Apply(Matrix unknowns)
    {
        using var scratch = new Scratch();
        var heights = scratch.Zeros(prior.Tiling.Count, observations.Epochs.Count);
        AddHeights(unknowns, heights);
        Heights = heights.Transposed.Copy();
        return WithNoise(unknowns, factors.Loading.Apply(heights) * modes.ToModes);
    }

    public Matrix ApplyRoughly(Matrix unknowns) => WithNoise(unknowns, factors.InPrecision(new RoughSignal(unknowns)));

    /// <remarks>
    /// A mode whose water has ρ times the variance of its group's has ρ times the group's covariance where the water is strong, and the
    /// same where the noise is. The root of ρ lies between.
    /// </remarks>
    public Matrix Precondition(Matrix residual)
    {
        var solution = residual.Copy();
        factors.SolveInPlace(solution);
        solution.ScaleColumns(Vectors.Of(modes.Count, mode => 1 / Math.Sqrt(modes.RelativeVariance(mode))));
        return solution;
    }

    /// <summary>target += Σ X M.</summary>
    private static void AddSpread(Component component, Matrix onTiles, Matrix mixture, Matrix target)
    {
        using var scratch = new Scratch();
        var mixed = scratch.Borrow(onTiles.Rows, mixture.Columns);
        mixed.SetProduct(onTiles, mixture);
        Workers.InOrder(mixed.Columns, KernelSet<double>.Unit, (first, count) =>
            component.AddProduct(mixed.ColumnRange(first, count), 1, target.ColumnRange(first, count)));
    }

    private Matrix WithNoise(Matrix unknowns, Matrix image)
    {
        var noisePart = observations.Noise.Multiply(unknowns);
        noisePart.ScaleColumns(modes.ByMode(g => factors.Model.VarianceFactors[g]));
        image.Add(noisePart);
        foreach (var noise in observations.CoefficientNoises)
        {
            int row = noise.IndexIn(observations.Harmonics);
            var byEpoch = unknowns.RowRange(row, 1) * modes.ToModes.Transposed;
            byEpoch.ScaleColumns(noise.Variances);
            image.RowRange(row, 1).AddProduct(byEpoch, modes.ToModes);
        }

        return image;
    }

    /// <summary>Adds Σ Lᵀα (BᵀF) Fᵀ of each component, less its baseline, with a column for each epoch.</summary>
    private void AddHeights(Matrix unknowns, Matrix target)
    {
        using var scratch = new Scratch();
        var onTiles = scratch.Borrow(prior.Tiling.Count, modes.Count);
        factors.Loading.ApplyTransposed(unknowns, onTiles);
        foreach (var (c, component) in prior.Components.Index())
        {
            var inTime = observations.LessBaseline(component.InTime).Transposed;
            if (component.IsPattern)
            {
                var spread = scratch.Zeros(onTiles.Rows, inTime.Rows);
                int ownModes = modes.Groups[c].First + modes.Groups[c].Count;
                AddSpread(component, onTiles.ColumnRange(0, ownModes), modes.Factors[c].RowRange(0, ownModes), spread);
                target.AddProduct(spread, inTime);
                continue;
            }

            // A random process has as many functions as there are modes, so one product mixes them.
            var mixture = modes.Factors[c] * inTime;
            Workers.ForColumns(target.Columns, (first, count) =>
                AddSpread(component, onTiles, mixture.ColumnRange(first, count), target.ColumnRange(first, count)));
        }
    }
}

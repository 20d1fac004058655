using MassFlux.Numerics;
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

    public Matrix Apply(Matrix unknowns)
    {
        using var scratch = new Scratch();
        var heights = scratch.Borrow(prior.Tiling.Count, modes.Count);
        Spread(unknowns, modes.Factors, heights);
        var image = factors.Loading.Apply(heights);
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

    public Matrix Precondition(Matrix residual)
    {
        var solution = residual.Copy();
        factors.SolveInPlace(solution);
        return solution;
    }

    /// <summary>The heights that a solution stands for, with a row for each epoch.</summary>
    public Matrix Heights(Matrix unknowns)
    {
        var heights = new Matrix(observations.Epochs.Count, prior.Tiling.Count);
        Spread(unknowns, [.. prior.Components.Select(component => observations.LessBaseline(component.InTime))], heights.Transposed);
        return heights;
    }

    /// <summary>target = Σ over the components of Σ Lᵀα (BᵀF) Gᵀ, where each G says how the target's columns see the component.</summary>
    private void Spread(Matrix unknowns, IReadOnlyList<Matrix> seenAs, Matrix target)
    {
        using var scratch = new Scratch();
        int tiles = prior.Tiling.Count;
        var onTiles = scratch.Borrow(tiles, modes.Count);
        factors.Loading.ApplyTransposed(unknowns, onTiles);
        target.Clear();
        for (int c = 0; c < prior.Components.Count; c++)
        {
            using var work = new Scratch();
            var component = prior.Components[c];
            int rank = modes.Factors[c].Columns;
            Matrix weighted = work.Borrow(tiles, rank);
            Matrix spread = work.Zeros(tiles, rank);
            weighted.SetProduct(onTiles, modes.Factors[c]);
            Workers.ForColumns(rank, (first, count) =>
                component.AddProduct(weighted.ColumnRange(first, count), 1, spread.ColumnRange(first, count)));
            target.AddProduct(spread, seenAs[c].Transposed);
        }
    }
}

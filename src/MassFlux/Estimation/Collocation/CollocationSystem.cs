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
        using var scratch = new Scratch();
        var heights = scratch.Borrow(prior.Tiling.Count, observations.Epochs.Count);
        Spread(unknowns, [.. prior.Components.Select(component => observations.LessBaseline(component.InTime))], heights);
        return heights.Transposed.Copy();
    }

    /// <summary>target = Σ over the components of Σ Lᵀα (BᵀF) Gᵀ, where each G says how the target's columns see the component.</summary>
    private void Spread(Matrix unknowns, IReadOnlyList<Matrix> seenAs, Matrix target)
    {
        using var scratch = new Scratch();
        int tiles = prior.Tiling.Count;
        var onTiles = scratch.Borrow(tiles, modes.Count);
        factors.Loading.ApplyTransposed(unknowns, onTiles);
        target.Clear();
        var patterns = new List<(Matrix InSpace, Matrix InTime)>();
        for (int c = 0; c < prior.Components.Count; c++)
        {
            var component = prior.Components[c];
            if (!component.IsPattern)
            {
                // A random process has as many functions as there are modes, so one product mixes them.
                var mixture = modes.Factors[c] * seenAs[c].Transposed;
                Workers.ForColumns(target.Columns, (first, count) =>
                    AddSpread(component, onTiles, mixture.ColumnRange(first, count), target.ColumnRange(first, count)));
                continue;
            }

            var spread = scratch.Zeros(tiles, modes.Factors[c].Columns);
            int ownModes = modes.Groups[c].First + modes.Groups[c].Count;
            AddSpread(component, onTiles.ColumnRange(0, ownModes), modes.Factors[c].RowRange(0, ownModes), spread);
            patterns.Add((spread, seenAs[c]));
        }

        if (patterns.Count > 0)
        {
            var inTime = Matrix.SideBySide(patterns.ConvertAll(pattern => pattern.InTime));
            target.AddProduct(Matrix.SideBySide(patterns.ConvertAll(pattern => pattern.InSpace)), inTime.Transposed);
        }
    }

    /// <summary>target += Σ X M.</summary>
    private static void AddSpread(Component component, Matrix onTiles, Matrix mixture, Matrix target)
    {
        using var scratch = new Scratch();
        var mixed = scratch.Borrow(onTiles.Rows, mixture.Columns);
        mixed.SetProduct(onTiles, mixture);
        Workers.InOrder(mixed.Columns, ModeFactors.Strip, (first, count) =>
            component.AddProduct(mixed.ColumnRange(first, count), 1, target.ColumnRange(first, count)));
    }
}

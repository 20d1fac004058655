using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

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

    public Matrix Apply(Matrix unknowns) => WithNoise(unknowns, new Signal(this, unknowns).Run(factors.Loading, 1));

    public Matrix ApplyRoughly(Matrix unknowns) => WithNoise(unknowns, factors.InPrecision(new Signal(this, unknowns)));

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
        Spread(factors.Loading, unknowns, [.. prior.Components.Select(component => observations.LessBaseline(component.InTime))], heights);
        return heights.Transposed.Copy();
    }

    /// <summary>target += Σ X M.</summary>
    private static void AddSpread<T>(Component component, Matrix<T> onTiles, Matrix<T> mixture, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scratch = new Scratch();
        var mixed = scratch.Borrow<T>(onTiles.Rows, mixture.Columns);
        mixed.SetProduct(onTiles, mixture);
        Workers.InOrder(mixed.Columns, KernelSet<T>.Unit, (first, count) =>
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

    /// <summary>target = Σ over the components of Σ Lᵀα (BᵀF) Gᵀ, where each G says how the target's columns see the component.</summary>
    private void Spread<T>(SparseLoading<T> loading, Matrix<T> unknowns, IReadOnlyList<Matrix> seenAs, Matrix<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var scratch = new Scratch();
        var onTiles = scratch.Borrow<T>(loading.TileCount, modes.Count);
        loading.ApplyTransposed(unknowns, onTiles);
        target.Clear();
        var patterns = new List<(Matrix<T> InSpace, Matrix<T> InTime)>();
        foreach (var (c, component) in prior.Components.Index())
        {
            if (!component.IsPattern)
            {
                // A random process has as many functions as there are modes, so one product mixes them.
                var mixture = (modes.Factors[c] * seenAs[c].Transposed).As<T>();
                Workers.ForColumns(target.Columns, (first, count) =>
                    AddSpread(component, onTiles, mixture.ColumnRange(first, count), target.ColumnRange(first, count)));
                continue;
            }

            var spread = scratch.Zeros<T>(loading.TileCount, modes.Factors[c].Columns);
            int ownModes = modes.Groups[c].First + modes.Groups[c].Count;
            AddSpread(component, onTiles.ColumnRange(0, ownModes), modes.Factors[c].RowRange(0, ownModes).As<T>(), spread);
            patterns.Add((spread, seenAs[c].As<T>()));
        }

        if (patterns.Count > 0)
        {
            var inTime = Matrix<T>.SideBySide(patterns.ConvertAll(pattern => pattern.InTime));
            target.AddProduct(Matrix<T>.SideBySide(patterns.ConvertAll(pattern => pattern.InSpace)), inTime.Transposed);
        }
    }

    /// <summary>L Σ Lᵀα.</summary>
    private sealed class Signal(CollocationSystem system, Matrix unknowns) : ITileWork<Matrix>
    {
        public Matrix Run<T>(SparseLoading<T> loading, double scale)
            where T : unmanaged, IFloatingPointIeee754<T>
        {
            using var scratch = new Scratch();
            var heights = scratch.Borrow<T>(loading.TileCount, unknowns.Columns);
            system.Spread(loading, unknowns.As<T>(1 / scale), system.modes.Factors, heights);
            return loading.Apply(heights).As<double>(1 / scale);
        }
    }
}

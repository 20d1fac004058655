using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// For each group of time modes, the factored covariance of its Stokes coefficients: K = Σ variance · L Σ Lᵀ + noise.
/// These give the preconditioner, the likelihood that the variances are estimated from, and the samples of the error.
/// </summary>
internal sealed class ModeFactors
{
    /// <summary>So many columns with a row for each tile stay in the cache.</summary>
    public const int Strip = 24;

    private readonly SymmetricMatrix[] storage;
    private readonly Cholesky[] factors;

    /// <param name="workspace">A matrix for each group, at least as large as needed. Whatever they held is overwritten.</param>
    public ModeFactors(TileLoading loading, TimeModes modes, MasconModel model, IEnumerable<SymmetricMatrix> workspace, Progress progress)
    {
        Loading = loading;
        Modes = modes;
        Model = model;
        int order = loading.Harmonics.Count;
        int strips = (order + Strip - 1) / Strip;
        storage = [.. workspace.Take(modes.Groups.Count).Select(matrix => new SymmetricMatrix(matrix.Lower.Block(0, 0, order, order)))];
        factors = new Cholesky[storage.Length];

        // The last rows are the longest, so they go first.
        var filled = progress.Part(0, 0.7).Counter(strips);
        Workers.For(strips, i =>
        {
            FillSignal(model.Prior, (strips - 1 - i) * Strip);
            filled();
        });

        var factored = progress.Part(0.7, 1).Counter(storage.Length);
        Workers.ForWholeJobs(storage.Length, group =>
        {
            var matrix = storage[group];
            double VarianceOf(CoefficientNoise noise) => modes.VarianceIn(modes.Groups[group], noise.Variances);
            model.Observations.AddNoise(matrix, model.VarianceFactors[group], VarianceOf);
            factors[group] = Cholesky.Consuming(matrix);
            factored();
        });
    }

    public TileLoading Loading { get; }

    public TimeModes Modes { get; }

    public MasconModel Model { get; }

    /// <summary>The observations, with a column for each mode.</summary>
    public Matrix Data => Model.Observations.Values * Modes.ToModes;

    public Cholesky this[int group] => factors[group];

    /// <summary>Replaces each mode y by K⁻¹y.</summary>
    public void SolveInPlace(Matrix modes) =>
        Workers.ForWholeJobs(factors.Length, g => factors[g].SolveInPlace(modes.ColumnRange(Modes.Groups[g].First, Modes.Groups[g].Count)));

    /// <summary>Fills one strip of rows up to the diagonal.</summary>
    private void FillSignal(WaterPrior prior, int start)
    {
        int width = Math.Min(Strip, Loading.Harmonics.Count - start);
        int end = start + width;
        using var scratch = new Scratch();
        Matrix columns = scratch.Borrow(Loading.TileCount, width);
        Matrix spread = scratch.Borrow(Loading.TileCount, width);
        Matrix signal = scratch.Borrow(end, width);
        Matrix rows = scratch.Borrow(width, end);
        Loading.TransposedColumns(start, columns);

        // The wide fields share their correlations, and have sigmas that are constant in a region and so commute with them.
        var wide = prior.Components[0].Wide.Select(field =>
        {
            var product = scratch.CopyOf(columns);
            field.Correlation.MultiplyInPlace(product);
            return product;
        }).ToList();
        for (int c = 0; c < prior.Components.Count; c++)
        {
            prior.Components[c].Local.SetProduct(columns, spread);
            foreach (var (product, field) in wide.Zip(prior.Components[c].Wide))
            {
                RowScaling.Add(spread, product, field.Variances, 1);
            }

            Loading.Apply(spread, signal);
            rows.CopyFrom(signal.Transposed);
            for (int group = 0; group < storage.Length; group++)
            {
                var target = storage[group].Lower.Block(start, 0, width, end);
                if (c == 0)
                {
                    target.Clear();
                }

                if (Modes.Groups[group].Variances[c] is > 0 and var variance)
                {
                    target.Add(rows, variance);
                }
            }
        }
    }
}

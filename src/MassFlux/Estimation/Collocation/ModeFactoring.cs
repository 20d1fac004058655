using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Makes <see cref="ModeFactors"/>, each in the memory of the one before. Single precision takes half the time and memory, and serves
/// until a factorisation loses too many of its digits.
/// </summary>
/// <param name="groups">The most that any factors will have.</param>
/// <param name="isSingle">False to work in double precision from the start.</param>
internal sealed class ModeFactoring(int groups, bool isSingle)
{
    /// <summary>Brings Stokes coefficients, and so the roots of K, near to one.</summary>
    private const double SingleScale = 1L << 40;

    /// <summary>A pivot that is a smaller share of its diagonal element has under three digits left in single precision.</summary>
    private const double LeastPivot = 1e-4;

    private readonly Dictionary<TileLoading, SparseLoading<float>> rounded = [];
    private object? room;
    private int reserved;

    /// <summary>Says how large the matrices will get, so that their memory is taken only once.</summary>
    public void Reserve(int order) => reserved = Math.Max(reserved, order);

    public ModeFactors Factor(TileLoading loading, TimeModes modes, MasconModel model, Progress progress)
    {
        Reserve(loading.Harmonics.Count);
        if (isSingle)
        {
            var single = rounded.GetValueOrDefault(loading) ?? (rounded[loading] = loading.Rounded(SingleScale));
            try
            {
                return new ModeFactors<float>(
                    loading, modes, model, Factor(single, SingleScale, modes, model, progress), single, SingleScale);
            }
            catch (NotPositiveDefiniteException)
            {
                (isSingle, room) = (false, null);
                rounded.Clear();
                GC.Collect();
            }
        }

        return new ModeFactors<double>(loading, modes, model, Factor(loading, 1, modes, model, progress), loading, 1);
    }

    /// <summary>Fills one strip of rows up to the diagonal.</summary>
    private static void FillSignal<T>(SparseLoading<T> loading, TimeModes modes, WaterPrior prior, SymmetricMatrix<T>[] targets, int start)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int width = Math.Min(KernelSet<T>.Unit, loading.Harmonics.Count - start);
        int end = start + width;
        using var scratch = new Scratch();
        var columns = scratch.Borrow<T>(loading.TileCount, width);
        var spread = scratch.Borrow<T>(loading.TileCount, width);
        var signal = scratch.Borrow<T>(end, width);
        var rows = scratch.Borrow<T>(width, end);
        loading.TransposedColumns(start, columns);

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

            loading.Apply(spread, signal);
            rows.CopyFrom(signal.Transposed);
            for (int group = 0; group < targets.Length; group++)
            {
                var target = targets[group].Lower.Block(start, 0, width, end);
                if (c == 0)
                {
                    target.Clear();
                }

                if (modes.Groups[group].Variances[c] is > 0 and var variance)
                {
                    target.Add(rows, variance);
                }
            }
        }
    }

    private IFactor[] Factor<T>(SparseLoading<T> loading, double scale, TimeModes modes, MasconModel model, Progress progress)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (room is not SymmetricMatrix<T>[] whole || whole[0].Order < reserved)
        {
            room = whole = [.. Enumerable.Range(0, groups).Select(_ => SymmetricMatrix<T>.Uninitialised(reserved))];
        }

        int order = loading.Harmonics.Count, strip = KernelSet<T>.Unit;
        int strips = (order + strip - 1) / strip;
        SymmetricMatrix<T>[] matrices = [.. whole.Take(modes.Groups.Count).Select(matrix => matrix.Block(0, order))];

        // The last rows are the longest, so they go first.
        var filled = progress.Part(0, 0.7).Counter(strips);
        Workers.For(strips, i =>
        {
            FillSignal(loading, modes, model.Prior, matrices, (strips - 1 - i) * strip);
            filled();
        });

        var factors = new IFactor[matrices.Length];
        var factored = progress.Part(0.7, 1).Counter(matrices.Length);
        Workers.ForWholeJobs(matrices.Length, group =>
        {
            var matrix = matrices[group];
            double VarianceOf(CoefficientNoise noise) => scale * scale * modes.VarianceIn(modes.Groups[group], noise.Variances);
            model.Observations.AddNoise(matrix, scale * scale * model.VarianceFactors[group], VarianceOf);
            double[] diagonal = Vectors.Of(order, i => double.CreateTruncating(matrix[i, i]));
            factors[group] = new ScaledCholesky<T>(Cholesky<T>.Consuming(matrix), scale);
            var (row, share) = diagonal.Select((whole, i) => Math.Pow(double.CreateTruncating(matrix[i, i]), 2) / whole).Index()
                .MinBy(pivot => pivot.Item);
            if (isSingle && share < LeastPivot)
            {
                throw new NotPositiveDefiniteException(row, share);
            }

            factored();
        });
        return factors;
    }
}

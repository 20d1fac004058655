using System.Numerics;
using System.Numerics.Tensors;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The gradient of the log likelihood, as a <see cref="QuadraticForm"/> for each part of the covariance K. The expectations are
/// estimated from random α of covariance K⁻¹. Both terms are sums over tiles, so they can be compared place by place.
/// </summary>
internal sealed class LikelihoodGradient
{
    /// <summary>For each column of the multipliers, its group and its weight in the sums.</summary>
    private readonly (int Group, double Weight)[] columns;

    /// <param name="data">The observations, with a column for each mode. They are overwritten.</param>
    public LikelihoodGradient(ModeFactors factors, Matrix data)
    {
        Factors = factors;
        var groups = factors.Modes.Groups;
        factors.SolveInPlace(data);
        var probes = new Matrix[groups.Count];
        Workers.ForWholeJobs(probes.Length, g =>
        {
            // The same numbers at every step let the steps converge.
            probes[g] = new RandomStream(1).Branch(g).Normal(data.Rows, 12 + groups[g].Count / 4);
            factors[g].SolveTransposedInPlace(probes[g]);
        });
        Multipliers = Matrix.SideBySide([data, .. probes]);
        columns =
        [
            .. groups.SelectMany((group, g) => Enumerable.Repeat((g, 1.0), group.Count)),
            .. probes.SelectMany((probe, g) => Enumerable.Repeat((g, (double)groups[g].Count / probe.Columns), probe.Columns)),
        ];
    }

    public ModeFactors Factors { get; }

    /// <summary>The data's α for each mode, and then the random ones.</summary>
    public Matrix Multipliers { get; }

    /// <summary>The form of the noise in each group.</summary>
    public QuadraticForm[] OfNoise()
    {
        var (_, observations, varianceFactors) = Factors.Model;
        Matrix vectors = Multipliers.Transposed.Copy();
        Matrix products = observations.Noise.Multiply(Multipliers).Transposed.Copy();
        var forms = new QuadraticForm[Factors.Modes.Groups.Count];
        foreach (var (j, (group, weight)) in columns.Index())
        {
            forms[group] += Side(j) * (varianceFactors[group] * weight * vectors.Row(j).Dot(products.Row(j)));
        }

        return forms;
    }

    /// <summary>A pattern's estimated coefficients, with a row for each tile.</summary>
    public Matrix EstimateOf(int component)
    {
        var inModes = Factors.Modes.Factors[component];
        var onTiles = Factors.Loading.ApplyTransposed(Multipliers.ColumnRange(0, Factors.Modes.Count) * inModes);
        var estimate = new Matrix(onTiles.Rows, onTiles.Columns);
        Factors.Model.Prior.Components[component].AddProduct(onTiles, 1, estimate);
        return estimate;
    }

    /// <summary>Tile by tile, the form of fields that have the time covariance of a component of the prior.</summary>
    public QuadraticForm[][] OfFields(IReadOnlyList<(int Component, SpatialCovariance Field)> fields) =>
        Factors.InPrecision(new FieldForms(this, fields));

    private QuadraticForm Side(int column) => column < Factors.Modes.Count ? new(1, 0) : new(0, 1);

    private sealed class FieldForms(LikelihoodGradient gradient, IReadOnlyList<(int Component, SpatialCovariance Field)> fields)
        : ITileWork<QuadraticForm[][]>
    {
        public QuadraticForm[][] Run<T>(SparseLoading<T> loading, double scale)
            where T : unmanaged, IFloatingPointIeee754<T>
        {
            using var scratch = new Scratch();
            var (columns, modes) = (gradient.columns, gradient.Factors.Modes);
            var onTiles = scratch.Borrow<T>(loading.TileCount, columns.Length);
            loading.ApplyTransposed(gradient.Multipliers.As<T>(1 / scale), onTiles);
            return Workers.Map(fields.Count, f =>
            {
                var (component, field) = fields[f];
                T[] weights = [.. columns.Select(one => T.CreateTruncating(one.Weight * modes.Groups[one.Group].Variances[component]))];
                var forms = new QuadraticForm[onTiles.Rows];
                foreach (var (start, end) in new[] { (0, modes.Count), (modes.Count, columns.Length) })
                {
                    // A pattern has no variance in the modes after its own.
                    Workers.InOrder(weights.AsSpan(start..end).LastIndexOfAnyExcept(T.Zero) + 1, KernelSet<T>.Unit, (first, count) =>
                        Add(
                            field,
                            onTiles.ColumnRange(start + first, count),
                            weights.AsSpan(start + first, count),
                            gradient.Side(start),
                            forms));
                }

                return forms;
            });
        }

        private static void Add<T>(
            SpatialCovariance field, Matrix<T> vectors, ReadOnlySpan<T> weights, QuadraticForm side, QuadraticForm[] forms)
            where T : unmanaged, IFloatingPointIeee754<T>
        {
            using var scratch = new Scratch();
            var scaled = scratch.Borrow<T>(vectors.Rows, vectors.Columns);
            RowScaling.Set(scaled, vectors, field.Sigmas);
            var spread = scratch.CopyOf(scaled);
            field.Correlation.MultiplyInPlace(spread);
            spread.ScaleColumns(weights);
            for (int tile = 0; tile < forms.Length; tile++)
            {
                forms[tile] += side * double.CreateTruncating(TensorPrimitives.Dot<T>(scaled.Row(tile), spread.Row(tile)));
            }
        }
    }
}

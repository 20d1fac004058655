using System.Numerics;
using MassFlux.Estimation.Priors;
using MassFlux.Estimation.Tuning;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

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
        public QuadraticForm[][] Run<T>(ModeFactors<T> factors)
            where T : unmanaged, IFloatingPointIeee754<T>
        {
            using var scratch = new Scratch();
            var onTiles = scratch.Borrow<T>(factors.Scaled.TileCount, gradient.columns.Length);
            factors.Scaled.ApplyTransposed(gradient.Multipliers.As<T>(1 / factors.Scale), onTiles);

            // The sigmas of wide fields commute with their correlation, so one product with it serves all components.
            var alike = Enumerable.Range(0, fields.Count).GroupBy(f => IsWide(f) ? (object)fields[f].Field.Correlation : f).ToList();
            var forms = new QuadraticForm[fields.Count][];
            Workers.For(alike.Count, last =>
            {
                int[] members = [.. alike[^(last + 1)]];
                var observed = Sums(members, onTiles, 0, factors.Modes.Count);
                var expected = Sums(members, onTiles, factors.Modes.Count, onTiles.Columns);
                foreach (var (i, f) in members.Index())
                {
                    double[] scales = IsWide(f) ? fields[f].Field.Variances : fields[f].Field.Sigmas;
                    forms[f] = [.. scales.Select((scale, tile) => new QuadraticForm(observed[i][tile], expected[i][tile]) * scale)];
                }
            });
            return forms;
        }

        private bool IsWide(int f) => gradient.Factors.Model.Prior.Components[fields[f].Component].Wide.Contains(fields[f].Field);

        /// <summary>
        /// For fields of one correlation R, each tile's weighted sum of x (R D x) over some columns x. Wide fields leave out D.
        /// </summary>
        private double[][] Sums<T>(int[] members, Matrix<T> onTiles, int start, int end)
            where T : unmanaged, IFloatingPointIeee754<T>
        {
            var groups = gradient.Factors.Modes.Groups;
            T[][] weights = Array.ConvertAll(members, f => Array.ConvertAll(
                gradient.columns[start..end], one => T.CreateTruncating(one.Weight * groups[one.Group].Variances[fields[f].Component])));

            // A pattern has no variance in the modes after its own.
            int[] used = Array.ConvertAll(weights, own => own.AsSpan().LastIndexOfAnyExcept(T.Zero) + 1);
            var sums = Array.ConvertAll(members, _ => new double[onTiles.Rows]);
            var field = fields[members[0]].Field;
            double[] sigmas = IsWide(members[0]) ? Vectors.Of(onTiles.Rows, _ => 1) : field.Sigmas;
            Workers.InOrder(used.Max(), KernelSet<T>.Unit, (first, count) =>
            {
                using var scratch = new Scratch();
                var vectors = onTiles.ColumnRange(start + first, count);
                var spread = scratch.Borrow<T>(vectors.Rows, count);
                RowScaling.Set(spread, vectors, sigmas);
                field.Correlation.MultiplyInPlace(spread);
                foreach (int i in Enumerable.Range(0, members.Length).Where(i => used[i] > first))
                {
                    RowScaling.AddDots(sums[i], vectors, spread, weights[i].AsSpan(first, count));
                }
            });
            return sums;
        }
    }
}

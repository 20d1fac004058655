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
    private const int Batch = 24;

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
    public QuadraticForm[][] OfFields(IReadOnlyList<(int Component, SpatialCovariance Field)> fields)
    {
        using var scratch = new Scratch();
        int tiles = Factors.Loading.TileCount;
        int modes = Factors.Modes.Count;
        var onTiles = scratch.Borrow(tiles, columns.Length);
        Factors.Loading.ApplyTransposed(Multipliers, onTiles);
        return Workers.Map(fields.Count, f =>
        {
            double[] weights =
                [.. columns.Select(column => column.Weight * Factors.Modes.Groups[column.Group].Variances[fields[f].Component])];
            var forms = new QuadraticForm[tiles];
            foreach (var (start, end) in new[] { (0, modes), (modes, columns.Length) })
            {
                // A pattern has no variance in the modes after its own.
                Workers.InOrder(weights.AsSpan(start..end).LastIndexOfAnyExcept(0.0) + 1, Batch, (first, count) =>
                    AddForms(
                        fields[f].Field,
                        onTiles.ColumnRange(start + first, count),
                        weights.AsSpan(start + first, count),
                        Side(start),
                        forms));
            }

            return forms;
        });
    }

    private static void AddForms(
        SpatialCovariance field, Matrix vectors, ReadOnlySpan<double> weights, QuadraticForm side, QuadraticForm[] forms)
    {
        using var scratch = new Scratch();
        var scaled = scratch.Borrow(vectors.Rows, vectors.Columns);
        RowScaling.Set(scaled, vectors, field.Sigmas);
        var spread = scratch.CopyOf(scaled);
        field.Correlation.MultiplyInPlace(spread);
        spread.ScaleColumns(weights);
        for (int tile = 0; tile < forms.Length; tile++)
        {
            forms[tile] += side * scaled.Row(tile).Dot(spread.Row(tile));
        }
    }

    private QuadraticForm Side(int column) => column < Factors.Modes.Count ? new(1, 0) : new(0, 1);
}

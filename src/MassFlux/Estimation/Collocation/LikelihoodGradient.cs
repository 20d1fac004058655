using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Estimation.Collocation;

/// <summary>A quadratic form αᵀS α: what the data give, and what the model expects them to give.</summary>
internal readonly record struct Power(double Found, double Expected)
{
    public static Power operator +(Power a, Power b) => new(a.Found + b.Found, a.Expected + b.Expected);

    public static Power operator *(Power a, double factor) => new(a.Found * factor, a.Expected * factor);

    public static Power Sum(IEnumerable<Power> powers) => powers.Aggregate(default(Power), (sum, power) => sum + power);
}

/// <summary>
/// Where the likelihood rises. If a part S of the covariance K is scaled, the slope of the log likelihood is half of αᵀS α − tr(K⁻¹S),
/// with α = K⁻¹y. The trace is the first term's expectation, and also the number of parameters that the part resolves.
/// It is estimated from random α of covariance K⁻¹. Both terms are sums over tiles, so they can be compared place by place.
/// </summary>
internal sealed class LikelihoodGradient
{
    private const int Batch = 24;

    /// <summary>For each column of the multipliers, its group and its weight in the sums.</summary>
    private readonly (int Group, double Weight)[] columns;

    public LikelihoodGradient(ModeFactors factors)
    {
        Factors = factors;
        var groups = factors.Modes.Groups;
        var data = factors.Data;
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

    /// <summary>The power of the stripes in each group.</summary>
    public Power[] OfStripes()
    {
        var (_, evidence, levels) = Factors.Model;
        Matrix vectors = Multipliers.Transposed.Copy();
        Matrix products = evidence.Stripes.Multiply(Multipliers).Transposed.Copy();
        var powers = new Power[levels.Length];
        foreach (var (j, (group, weight)) in columns.Index())
        {
            powers[group] += Side(j) * (levels[group] * weight * vectors.Row(j).Dot(products.Row(j)));
        }

        return powers;
    }

    /// <summary>Tile by tile, the power of fields that have the time covariance of a component of the prior.</summary>
    public Power[][] OfFields(IReadOnlyList<(int Component, SpatialCovariance Field)> fields)
    {
        using var scratch = new Scratch();
        int tiles = Factors.Loading.TileCount;
        int modes = Factors.Modes.Count;
        var onTiles = scratch.Borrow(tiles, columns.Length);
        Factors.Loading.ApplyTransposed(Multipliers, onTiles);
        return Workers.Map(fields.Count, f =>
        {
            double[] weights =
                [.. columns.Select(column => column.Weight * Factors.Modes.Groups[column.Group].Strengths[fields[f].Component])];
            var powers = new Power[tiles];
            foreach (var (start, end) in new[] { (0, modes), (modes, columns.Length) })
            {
                // A pattern has no strength in the modes after its own.
                Workers.InOrder(weights.AsSpan(start..end).LastIndexOfAnyExcept(0.0) + 1, Batch, (first, count) =>
                    AddPowers(
                        fields[f].Field,
                        onTiles.ColumnRange(start + first, count),
                        weights.AsSpan(start + first, count),
                        Side(start),
                        powers));
            }

            return powers;
        });
    }

    private static void AddPowers(SpatialCovariance field, Matrix vectors, ReadOnlySpan<double> weights, Power side, Power[] powers)
    {
        using var scratch = new Scratch();
        var scaled = scratch.Borrow(vectors.Rows, vectors.Columns);
        RowScaling.Set(scaled, vectors, field.Sigmas);
        var spread = scratch.CopyOf(scaled);
        field.Correlation.MultiplyInPlace(spread);
        spread.ScaleColumns(weights);
        for (int tile = 0; tile < powers.Length; tile++)
        {
            powers[tile] += side * scaled.Row(tile).Dot(spread.Row(tile));
        }
    }

    private Power Side(int column) => column < Factors.Modes.Count ? new(1, 0) : new(0, 1);
}

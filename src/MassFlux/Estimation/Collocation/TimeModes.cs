using MassFlux.Numerics;
using MassFlux.Observations.Fields;

namespace MassFlux.Estimation.Collocation;

/// <summary>Consecutive modes that are alike enough to share one matrix in space.</summary>
/// <param name="Strengths">For each component of the prior, the mean of its variance in these modes.</param>
internal sealed record ModeGroup(int First, int Count, double[] Strengths);

/// <summary>
/// Combinations of the epochs in which the problem nearly falls apart into independent ones in space. In every mode the stripes
/// have unit weight, and those of different modes are independent. The first modes take up the prior's fixed patterns, one after
/// the other; the rest are the eigenvectors of its random processes. An unknown static field is in none of them.
/// </summary>
internal sealed class TimeModes
{
    /// <summary>The greatest ratio of variances within a group.</summary>
    private const double GroupSpread = 4;

    private readonly double[] relativeVariances;

    /// <param name="components">The patterns first.</param>
    public TimeModes(StokesSeries evidence, IReadOnlyList<Component> components)
    {
        int epochs = evidence.Epochs.Count;
        double[] roots = [.. evidence.Weights.Select(Math.Sqrt)];
        Matrix Weighted(Matrix inTime) => Matrix.Of(epochs, inTime.Columns, (k, j) => roots[k] * inTime[k, j]);

        var patterns = components.Where(component => component.IsPattern).ToList();
        int skipped = evidence.BaselineShares is null ? 0 : 1;
        int fixedModes = patterns.Sum(pattern => pattern.InTime.Columns);
        var constant = Matrix.Of(epochs, skipped, (_, _) => 1);
        var basis = OrthonormalColumns.Spanning(
            Matrix.SideBySide([Weighted(constant), .. patterns.Select(pattern => Weighted(pattern.InTime))]));
        var random = new SymmetricMatrix(epochs);
        foreach (var process in components.Except(patterns))
        {
            var rest = Weighted(process.InTime).Transposed;
            OrthonormalColumns.RemoveFromRows(rest, basis);
            random.AddGram(rest, process.TypicalSigma * process.TypicalSigma);
        }

        // A negative eigenvalue puts the patterns last, well apart from the weakest random mode.
        random.AddGram(basis.Transposed, -Enumerable.Range(0, epochs).Max(k => random[k, k]));
        var eigen = SymmetricEigen.Of(random);
        int randomModes = epochs - skipped - fixedModes;
        var vectors = Matrix.SideBySide([basis.ColumnRange(skipped, fixedModes), eigen.Vectors.ColumnRange(0, randomModes)]);
        ToModes = Weighted(vectors);
        FromModes = Matrix.Of(epochs, vectors.Columns, (k, j) => vectors[k, j] / roots[k]);
        Factors = [.. components.Select(component => ToModes.Transposed * component.InTime)];
        for (int c = 0, end = 0; c < patterns.Count; c++)
        {
            // What a pattern has in the modes after its own is rounding, and exact zeros save work.
            end += patterns[c].InTime.Columns;
            Factors[c].RowRange(end, Count - end).Clear();
        }

        var groups = new List<ModeGroup>();
        foreach (int count in patterns.Select(pattern => pattern.InTime.Columns).Concat(GroupSizes(eigen.Values[..randomModes])))
        {
            int first = groups.Sum(group => group.Count);
            groups.Add(
                new(first, count, [.. Factors.Select(factor => factor.RowRange(first, count).Dot(factor.RowRange(first, count)) / count)]));
        }

        Groups = groups;
        double Variance(Func<int, double> strength) =>
            components.Select((component, c) => Math.Pow(component.TypicalSigma, 2) * strength(c)).Sum();
        relativeVariances = [.. groups.SelectMany(group => Enumerable.Range(group.First, group.Count)
            .Select(mode => Variance(c => Factors[c].Row(mode).SumOfSquares()) / Variance(c => group.Strengths[c])))];
    }

    /// <summary>B, with a row for each epoch: the modes of a series X are X B.</summary>
    public Matrix ToModes { get; }

    /// <summary>The way back, but for a static field: the series of the modes Y is Y times the transpose of this.</summary>
    public Matrix FromModes { get; }

    /// <summary>For each component, BᵀF: the factor of its covariance between modes.</summary>
    public IReadOnlyList<Matrix> Factors { get; }

    public IReadOnlyList<ModeGroup> Groups { get; }

    public int Count => ToModes.Columns;

    /// <summary>A mode's prior variance over the mean of its group's.</summary>
    public double RelativeVariance(int mode) => relativeVariances[mode];

    /// <summary>For each mode, what a function gives for the number of its group.</summary>
    public double[] ByMode(Func<int, double> ofGroup) => [.. Groups.SelectMany((group, g) => Enumerable.Repeat(ofGroup(g), group.Count))];

    /// <summary>The mean over a group of what independent variances of the epochs become.</summary>
    public double VarianceIn(ModeGroup group, double[] variances) =>
        variances.Select((variance, k) => variance * ToModes.Row(k).Slice(group.First, group.Count).SumOfSquares()).Sum() / group.Count;

    private static IEnumerable<int> GroupSizes(double[] descending)
    {
        for (int first = 0, count; first < descending.Length; first += count)
        {
            double least = descending[first] / GroupSpread;
            yield return count = Math.Max(1, descending.Skip(first).Count(value => value >= least));
        }
    }
}

using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Collocation;

/// <summary>Consecutive modes that are alike enough to share one matrix in space.</summary>
/// <param name="Variances">For each component of the prior, the mean of its variance in these modes.</param>
internal sealed record ModeGroup(int First, int Count, double[] Variances);

/// <summary>
/// Combinations of the epochs in which the problem nearly falls apart into independent ones in space. In every mode the noise
/// has unit weight, and that of different modes is independent. The first modes take up the prior's fixed patterns, one after
/// the other; the rest are the eigenvectors of its random processes. An unknown static field is in none of them.
/// </summary>
internal sealed class TimeModes
{
    /// <summary>The greatest ratio of variances within a group.</summary>
    private const double GroupSpread = 4;

    private readonly double[] relativeVariances;

    /// <param name="vectors">The modes, orthonormal among the weighted epochs.</param>
    private TimeModes(Matrix vectors, double[] rootWeights, IReadOnlyList<Component> components, IEnumerable<int> groupSizes)
    {
        ToModes = Weighted(vectors, rootWeights);
        FromModes = Matrix.Of(vectors.Rows, vectors.Columns, (k, j) => vectors[k, j] / rootWeights[k]);
        Factors = [.. components.Select(component => ToModes.Transposed * component.InTime)];
        ClearPatternsAfterTheirModes(components);

        var groups = new List<ModeGroup>();
        foreach (int count in groupSizes)
        {
            int first = groups.Sum(group => group.Count);
            double MeanVariance(Matrix factor) => factor.RowRange(first, count).Dot(factor.RowRange(first, count)) / count;
            groups.Add(new(first, count, [.. Factors.Select(MeanVariance)]));
        }

        Groups = groups;
        double Total(Func<int, double> variance) => components.Select((part, c) => Math.Pow(part.TypicalSigma, 2) * variance(c)).Sum();
        double[] ofGroups = ByMode(g => Total(c => groups[g].Variances[c]));
        relativeVariances = Vectors.Of(Count, mode => Total(c => Factors[c].Row(mode).SumOfSquares()) / ofGroups[mode]);
    }

    private TimeModes(TimeModes all, int groups)
    {
        Groups = [.. all.Groups.Take(groups)];
        int count = Groups.Sum(group => group.Count);
        ToModes = all.ToModes.ColumnRange(0, count);
        FromModes = all.FromModes.ColumnRange(0, count);
        Factors = [.. all.Factors.Select(factor => factor.RowRange(0, count))];
        relativeVariances = all.relativeVariances;
    }

    /// <summary>B, with a row for each epoch: the modes of a series X are X B.</summary>
    public Matrix ToModes { get; }

    /// <summary>The way back, but for a static field: the series of the modes Y is Y times the transpose of this.</summary>
    public Matrix FromModes { get; }

    /// <summary>For each component, BᵀF: the factor of its covariance between modes.</summary>
    public IReadOnlyList<Matrix> Factors { get; }

    public IReadOnlyList<ModeGroup> Groups { get; }

    public int Count => ToModes.Columns;

    /// <param name="components">The patterns first.</param>
    public static TimeModes Of(StokesSeries observations, IReadOnlyList<Component> components)
    {
        int epochs = observations.Epochs.Count;
        double[] rootWeights = [.. observations.Weights.Select(Math.Sqrt)];
        List<Matrix> patterns = [.. components.Where(component => component.IsPattern).Select(pattern => pattern.InTime)];
        var staticField = Matrix.Of(epochs, observations.BaselineShares is null ? 0 : 1, (_, _) => 1);
        var fixedModes = OrthonormalColumns.Spanning(Weighted(Matrix.SideBySide([staticField, .. patterns]), rootWeights));

        int patternCount = patterns.Sum(pattern => pattern.Columns);
        int randomCount = epochs - staticField.Columns - patternCount;
        var (variances, randomModes) = RandomModes(components.Where(component => !component.IsPattern), fixedModes, rootWeights);
        var patternModes = fixedModes.ColumnRange(staticField.Columns, patternCount);
        int[] groupSizes = [.. patterns.Select(pattern => pattern.Columns), .. GroupSizes(variances[..randomCount])];
        return new(Matrix.SideBySide([patternModes, randomModes.ColumnRange(0, randomCount)]), rootWeights, components, groupSizes);
    }

    /// <summary>The first groups alone.</summary>
    public TimeModes Leading(int groups) => new(this, groups);

    /// <summary>A mode's prior variance over the mean of its group's.</summary>
    public double RelativeVariance(int mode) => relativeVariances[mode];

    /// <summary>For each mode, what a function gives for the number of its group.</summary>
    public double[] ByMode(Func<int, double> ofGroup) => [.. Groups.SelectMany((group, g) => Enumerable.Repeat(ofGroup(g), group.Count))];

    /// <summary>The mean over a group of what independent variances of the epochs become.</summary>
    public double VarianceIn(ModeGroup group, double[] variances) =>
        variances.Select((variance, k) => variance * ToModes.Row(k).Slice(group.First, group.Count).SumOfSquares()).Sum() / group.Count;

    private static Matrix Weighted(Matrix inTime, double[] rootWeights) =>
        Matrix.Of(inTime.Rows, inTime.Columns, (k, j) => rootWeights[k] * inTime[k, j]);

    /// <summary>The eigenvectors of the processes' covariance outside the fixed modes, the strongest first.</summary>
    private static SymmetricEigen RandomModes(IEnumerable<Component> processes, Matrix fixedModes, double[] rootWeights)
    {
        var covariance = new SymmetricMatrix(rootWeights.Length);
        foreach (var process in processes)
        {
            var rest = Weighted(process.InTime, rootWeights).Transposed;
            OrthonormalColumns.RemoveFromRows(rest, fixedModes);
            covariance.AddGram(rest, process.TypicalSigma * process.TypicalSigma);
        }

        // A negative eigenvalue puts the fixed modes last, well apart from the weakest random mode.
        double largest = Enumerable.Range(0, covariance.Order).Max(k => covariance[k, k]);
        covariance.AddGram(fixedModes.Transposed, -largest);
        return SymmetricEigen.Of(covariance);
    }

    private static IEnumerable<int> GroupSizes(double[] descending)
    {
        int first = 0;
        while (first < descending.Length)
        {
            double least = descending[first] / GroupSpread;
            int count = Math.Max(1, descending.Skip(first).Count(value => value >= least));
            yield return count;
            first += count;
        }
    }

    /// <summary>What a pattern has in the modes after its own is rounding, and exact zeros save work.</summary>
    private void ClearPatternsAfterTheirModes(IReadOnlyList<Component> components)
    {
        int end = 0;
        foreach (var (pattern, factor) in components.TakeWhile(component => component.IsPattern).Zip(Factors))
        {
            end += pattern.InTime.Columns;
            factor.RowRange(end, Count - end).Clear();
        }
    }
}

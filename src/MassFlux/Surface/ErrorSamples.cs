using System.Numerics.Tensors;
using MassFlux.Numerics;

namespace MassFlux.Surface;

/// <summary>
/// Random draws of a solution's error, from which the sigma of any sum over its tiles follows, correlations included.
/// The epochs share them: an epoch's error is a weighted sum of one draw from each of a few independent groups.
/// </summary>
/// <param name="Groups">Each has a row for each draw and a column for each tile, in metres.</param>
/// <param name="Weights">A row for each epoch and a column for each group.</param>
internal sealed record ErrorSamples(IReadOnlyList<Matrix> Groups, Matrix Weights)
{
    /// <summary>The errors of linear functions of the tiles.</summary>
    /// <param name="functions">Takes a row of tiles for each draw, and gives a row of values for each.</param>
    public PropagatedErrors Through(Func<Matrix, Matrix> functions) => new(Weights, Workers.Map(Groups.Count, g =>
    {
        // A few draws at a time keep the values of a fine grid small.
        const int Batch = 24;
        double[]? variances = null;
        Workers.InOrder(Groups[g].Rows, Batch, (first, count) =>
        {
            var values = functions(Groups[g].RowRange(first, count));
            variances ??= new double[values.Columns];
            for (int draw = 0; draw < count; draw++)
            {
                TensorPrimitives.MultiplyAdd(values.Row(draw), values.Row(draw), variances, variances);
            }
        });
        TensorPrimitives.Divide(variances, Groups[g].Rows, variances);
        return variances!;
    }));
}

/// <summary>The variances of some quantities in each group of <see cref="ErrorSamples"/>.</summary>
internal sealed class PropagatedErrors(Matrix weights, double[][] variancesByGroup)
{
    public double[] SigmasAt(int epoch)
    {
        var sigmas = new double[variancesByGroup[0].Length];
        for (int group = 0; group < weights.Columns; group++)
        {
            sigmas.AsSpan().AddScaled(variancesByGroup[group], weights[epoch, group] * weights[epoch, group]);
        }

        TensorPrimitives.Sqrt(sigmas, sigmas);
        return sigmas;
    }
}

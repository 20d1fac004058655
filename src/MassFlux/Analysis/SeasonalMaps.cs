using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>The fit of <see cref="SeasonalFit"/> at many places at once. What the epochs cannot tell is null.</summary>
/// <param name="Trend">Metres a year.</param>
/// <param name="AnnualAmplitude">Metres.</param>
/// <param name="Scatter">The standard deviation about the fit, in metres; about the mean where nothing else is fitted.</param>
internal sealed record SeasonalMaps(double[]? Trend, double[]? AnnualAmplitude, double[]? Scatter)
{
    /// <param name="heights">A row for each epoch, which is read once.</param>
    public static SeasonalMaps Of(IReadOnlyList<Epoch> epochs, IRows heights)
    {
        const int Batch = 16;
        int[] terms = SeasonalTerms.AreResolvedBy(epochs) ? [.. Enumerable.Range(0, SeasonalTerms.Count)]
            : SeasonalFit.GoesRoundTheYear(epochs) ? [SeasonalTerms.Mean, SeasonalTerms.Annual, SeasonalTerms.Annual + 1]
            : [SeasonalTerms.Mean];
        var all = SeasonalTerms.Design(epochs);
        var design = Matrix.Of(epochs.Count, terms.Length, (k, j) => all[k, terms[j]]);

        var sums = new Matrix(terms.Length, heights.Columns);
        var squares = new double[heights.Columns];
        Workers.InOrder(epochs.Count, Batch, (first, count) =>
        {
            var maps = heights.RowRange(first, count);
            sums.AddProduct(design.RowRange(first, count).Transposed, maps);
            for (int k = 0; k < count; k++)
            {
                TensorPrimitives.MultiplyAdd(maps.Row(k), maps.Row(k), squares, squares);
            }
        });

        // x = (AᵀA)⁻¹ Aᵀy, and the squares of the residuals add up to yᵀy − xᵀ Aᵀy.
        var fitted = Cholesky.Consuming(SymmetricMatrix.Gram(design)).Solve(sums);
        double Unexplained(int i) => Math.Max(0, squares[i] - fitted.CopyColumn(i).Dot(sums.CopyColumn(i)));
        int trend = Array.IndexOf(terms, SeasonalTerms.Trend), annual = Array.IndexOf(terms, SeasonalTerms.Annual);
        int freedom = epochs.Count - terms.Length;
        return new(
            trend < 0 ? null : fitted.Row(trend).ToArray(),
            annual < 0 ? null : Vectors.Of(heights.Columns, i => double.Hypot(fitted[annual, i], fitted[annual + 1, i])),
            freedom == 0 ? null : Vectors.Of(heights.Columns, i => Math.Sqrt(Unexplained(i) / freedom)));
    }
}

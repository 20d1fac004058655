using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>
/// The least-squares fit of some <see cref="SeasonalTerms"/> to series on the same epochs. Every such fit in MassFlux is this one.
/// A series is a column, with a row for each epoch.
/// </summary>
internal sealed class SeasonalLeastSquares
{
    private readonly int[] terms;
    private readonly double[] weights;

    /// <param name="weights">For each epoch, by default one. An epoch of weight zero is not fitted to, and still gets its value.</param>
    public SeasonalLeastSquares(IReadOnlyList<Epoch> epochs, IEnumerable<int> terms, double[]? weights = null)
    {
        Epochs = epochs;
        this.terms = [.. terms];
        this.weights = weights ?? Vectors.Of(epochs.Count, _ => 1);
        Design = SeasonalTerms.Design(epochs).ColumnsAt(this.terms);
    }

    public IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>A: a column for each term.</summary>
    public Matrix Design { get; }

    public int Terms => terms.Length;

    /// <summary>Orthonormal columns that span W½ A. No normal equations are formed, so the weights may differ by any factor.</summary>
    public Matrix Orthonormal => field ??= OrthonormalColumns.Spanning(Weighted(Design, power: 0.5));

    /// <summary>(AᵀW A)⁻¹AᵀW: what each epoch counts for in each term, with a row for each term.</summary>
    public Matrix TermWeights => field ??= Normals.Solve(Weighted(Design, power: 1).Transposed.Copy());

    private Cholesky Normals => field ??= Cholesky.Consuming(SymmetricMatrix.Gram(Weighted(Design, power: 0.5)));

    /// <summary>With the terms that are removed so that no slow part is left, fitted to some of the epochs.</summary>
    public static SeasonalLeastSquares ToRemove(IReadOnlyList<Epoch> epochs, Func<int, bool> isFitted) => new(
        epochs,
        Enumerable.Range(0, SeasonalTerms.ToRemoveFrom([.. epochs.Where((_, k) => isFitted(k))])),
        Vectors.Of(epochs.Count, k => isFitted(k) ? 1 : 0));

    /// <summary>With all terms if the epochs tell them apart, and else with the first few.</summary>
    public static SeasonalLeastSquares AllOr(int fewest, IReadOnlyList<Epoch> epochs, double[]? weights = null) =>
        new(epochs, Enumerable.Range(0, SeasonalTerms.AreAllResolvedBy(epochs) ? SeasonalTerms.Count : fewest), weights);

    /// <summary>The row of a term among the coefficients; null if it is not fitted.</summary>
    public int? RowOf(int term) => Array.IndexOf(terms, term) is >= 0 and var row ? row : null;

    /// <summary>The coefficients, with a row for each term. The series are read a few epochs at a time.</summary>
    public Matrix Fit(IRows series)
    {
        const int Batch = 16;
        var coefficients = new Matrix(Terms, series.Columns);
        Workers.InOrder(series.Rows, Batch, (first, count) =>
            coefficients.AddProduct(TermWeights.ColumnRange(first, count), series.RowRange(first, count)));
        return coefficients;
    }

    /// <summary>For each series, the weighted sum of the squares of its fitted values: xᵀAᵀW A x.</summary>
    public double[] FittedSquares(Matrix coefficients)
    {
        var whitened = Normals.Colour(Matrix.Identity(Terms)).Transposed * coefficients;
        return Vectors.Of(whitened.Columns, i => whitened.CopyColumn(i).SumOfSquares());
    }

    /// <summary>The values that some coefficients give in any of the epochs.</summary>
    public Func<Epoch, double[]> Curve(Matrix coefficients)
    {
        var rows = Epochs.Index().ToDictionary(epoch => epoch.Item, epoch => epoch.Index);
        return epoch => (Design.RowRange(rows[epoch], 1) * coefficients).Row(0).ToArray();
    }

    /// <summary>Takes the fit from some series. The epochs that are not fitted to become zero.</summary>
    public void RemoveFrom(Matrix series)
    {
        double[] mask = Array.ConvertAll(weights, weight => weight > 0 ? 1.0 : 0);
        series.ScaleRows(mask);
        series.AddProduct(Design, Fit(series), -1);
        series.ScaleRows(mask);
    }

    private Matrix Weighted(Matrix columns, double power) =>
        Matrix.Of(columns.Rows, columns.Columns, (k, j) => Math.Pow(weights[k], power) * columns[k, j]);
}

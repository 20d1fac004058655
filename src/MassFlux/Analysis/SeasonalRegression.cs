using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Analysis;

/// <summary>
/// The least-squares fit of <see cref="SeasonalTerms"/> to many series at once, such as those of all tiles. It has only the terms that
/// the epochs can tell apart, and what rests on another is null.
/// </summary>
internal sealed class SeasonalRegression
{
    private const int Batch = 16;

    private readonly int[] terms;
    private readonly Matrix design, coefficients;
    private readonly Cholesky normals;
    private readonly double[] origins;

    /// <param name="heights">A row for each epoch and a column for each series.</param>
    public SeasonalRegression(IReadOnlyList<Epoch> epochs, IRows heights, bool withSemiannual = true)
    {
        terms = Array.FindAll(SeasonalTerms.ResolvedBy(epochs), term => withSemiannual || term < SeasonalTerms.Semiannual);
        var all = SeasonalTerms.Design(epochs);
        design = Matrix.Of(epochs.Count, terms.Length, (k, j) => all[k, terms[j]]);
        normals = Cholesky.Consuming(SymmetricMatrix.Gram(design));

        // Measured from its first value, a series of whole storage loses no digits in the sum of squares.
        origins = heights.RowRange(0, 1).Row(0).ToArray();
        var sums = new Matrix(terms.Length, heights.Columns);
        var squares = new double[heights.Columns];
        Workers.InOrder(epochs.Count, Batch, (first, count) =>
        {
            using var scratch = new Scratch();
            var maps = scratch.CopyOf(heights.RowRange(first, count));
            for (int k = 0; k < count; k++)
            {
                maps.Row(k).AddScaled(origins, -1);
                TensorPrimitives.MultiplyAdd(maps.Row(k), maps.Row(k), squares, squares);
            }

            sums.AddProduct(design.RowRange(first, count).Transposed, maps);
        });

        // x = (AᵀA)⁻¹ Aᵀy, and the squares of the residuals add up to yᵀy − xᵀ Aᵀy.
        coefficients = normals.Solve(sums);
        ResidualSquares = Vectors.Of(heights.Columns, i => Math.Max(0, squares[i] - coefficients.CopyColumn(i).Dot(sums.CopyColumn(i))));
    }

    /// <summary>Per year.</summary>
    public double[]? Trend => Coefficients(SeasonalTerms.Trend);

    /// <summary>The parts that go with the cosine and with the sine.</summary>
    public (double Cosine, double Sine)[]? AnnualWave =>
        Coefficients(SeasonalTerms.Annual)?.Zip(Coefficients(SeasonalTerms.Annual + 1)!).ToArray();

    public double[]? AnnualAmplitude => AnnualWave?.Select(wave => double.Hypot(wave.Cosine, wave.Sine)).ToArray();

    public double[] ResidualSquares { get; }

    public int DegreesOfFreedom => design.Rows - design.Columns;

    /// <summary>The standard deviation about the fit.</summary>
    public double[]? Scatter => DegreesOfFreedom == 0 ? null : [.. ResidualSquares.Select(sum => Math.Sqrt(sum / DegreesOfFreedom))];

    /// <summary>The variance of a fitted term, if the residuals are independent and of variance one.</summary>
    public double Cofactor(int term) => normals.InverseBlock(Array.IndexOf(terms, term), 1)[0, 0];

    /// <summary>What each epoch counts for in a fitted term.</summary>
    public double[] WeightsOf(int term) => normals.Solve(design.Transposed).Row(Array.IndexOf(terms, term)).ToArray();

    /// <summary>The fit to one of the series, at each epoch.</summary>
    public double[] Curve(int series)
    {
        double[] own = coefficients.CopyColumn(series);
        return Vectors.Of(design.Rows, k => origins[series] + design.Row(k).Dot(own));
    }

    private double[]? Coefficients(int term) => Array.IndexOf(terms, term) is >= 0 and var row ? coefficients.Row(row).ToArray() : null;
}

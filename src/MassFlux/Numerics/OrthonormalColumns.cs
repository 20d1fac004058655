namespace MassFlux.Numerics;

/// <summary>Orthonormal bases by Gram-Schmidt, run twice over each column so that they are orthogonal to rounding.</summary>
internal static class OrthonormalColumns
{
    private const double DependentBelow = 1e-7;

    /// <summary>A basis of the span of the columns, in their order. A column that adds nothing to those before it is left out.</summary>
    public static Matrix Spanning(Matrix columns)
    {
        var basis = new Matrix(Math.Min(columns.Rows, columns.Columns), columns.Rows);
        int count = 0;
        for (int j = 0; j < columns.Columns && count < basis.Rows; j++)
        {
            Span<double> candidate = columns.CopyColumn(j);
            double length = Math.Sqrt(candidate.SumOfSquares());
            for (int i = 0; i < 2 * count; i++)
            {
                candidate.AddScaled(basis.Row(i % count), -candidate.Dot(basis.Row(i % count)));
            }

            double rest = Math.Sqrt(candidate.SumOfSquares());
            if (rest > DependentBelow * length)
            {
                basis.Row(count++).AddScaled(candidate, 1 / rest);
            }
        }

        return basis.RowRange(0, count).Transposed;
    }

    /// <summary>Removes from each row its part along the given orthonormal columns.</summary>
    public static void RemoveFromRows(Matrix rows, Matrix basis) => rows.AddProduct(rows * basis, basis.Transposed, -1);
}

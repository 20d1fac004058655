namespace MassFlux.Numerics;

/// <summary>
/// A symmetric matrix that is zero far from its diagonal. It is held as panels of rows, each dense from its first column to the end of
/// its square on the diagonal, so that all the work is in matrix products.
/// </summary>
internal sealed class BandMatrix
{
    private const int Height = 144;

    private readonly Panel[] panels;

    /// <param name="firstColumn">For a row, the first column that is kept; a few before it may be too. It must never fall.</param>
    /// <param name="element">Symmetric in its arguments.</param>
    public BandMatrix(int order, Func<int, int> firstColumn, Func<int, int, double> element) =>
        panels = Workers.Map((order + Height - 1) / Height, p =>
        {
            int row = p * Height;
            int rows = Math.Min(Height, order - row);
            int column = firstColumn(row) / Height * Height;
            return new Panel(row, column, Matrix.Of(rows, row + rows - column, (i, j) => element(row + i, column + j)));
        });

    private BandMatrix(Panel[] panels) => this.panels = panels;

    public static double BytesFor(int order, Func<int, int> firstColumn) =>
        sizeof(double) * Enumerable.Range(0, order).Sum(row => row - firstColumn(row) + 1.5 * Height);

    /// <summary>target = A X.</summary>
    public void Multiply(Matrix columns, Matrix target)
    {
        foreach (var panel in panels)
        {
            panel.OwnRows(target).SetProduct(panel.Values, columns.RowRange(panel.Column, panel.Values.Columns));
            panel.EarlierRows(target).AddProduct(panel.Left.Transposed, panel.OwnRows(columns));
        }
    }

    /// <summary>diag(A 1) − factor · A, which is positive definite if A has no negative element and the factor is below one.</summary>
    public BandMatrix SumsLess(double factor)
    {
        int order = panels.Sum(panel => panel.Values.Rows);
        var sums = new Matrix(order, 1);
        Multiply(Matrix.Of(order, 1, (_, _) => 1), sums);
        return new(Array.ConvertAll(panels, panel =>
        {
            var copy = panel with { Values = panel.Values.Copy() };
            copy.Values.Scale(-factor);
            for (int i = 0; i < copy.Values.Rows; i++)
            {
                copy.Square[i, i] += sums[panel.Row + i, 0];
            }

            return copy;
        }));
    }

    /// <summary>Factors the matrix in its own storage, after which it must not be used. The result replaces B by A⁻¹B.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot is not positive.</exception>
    public Action<Matrix> IntoSolver()
    {
        var squares = new Cholesky[panels.Length];
        foreach (var (p, panel) in panels.Index())
        {
            for (int done = 0; done < panel.Left.Columns; done += Height)
            {
                int q = (panel.Column + done) / Height;
                Matrix block = panel.Left.ColumnRange(done, Height);
                Matrix above = panels[q].Left;
                block.AddProduct(panel.Left.ColumnRange(0, done), above.ColumnRange(above.Columns - done, done).Transposed, -1);
                squares[q].WhitenInPlace(block.Transposed);
            }

            var square = new SymmetricMatrix(panel.Square);
            square.AddGram(panel.Left.Transposed, -1);
            squares[p] = Cholesky.Consuming(square);
        }

        return columns =>
        {
            foreach (var (panel, square) in panels.Zip(squares))
            {
                panel.OwnRows(columns).AddProduct(panel.Left, panel.EarlierRows(columns), -1);
                square.WhitenInPlace(panel.OwnRows(columns));
            }

            foreach (var (panel, square) in panels.Zip(squares).Reverse())
            {
                square.SolveTransposedInPlace(panel.OwnRows(columns));
                panel.EarlierRows(columns).AddProduct(panel.Left.Transposed, panel.OwnRows(columns), -1);
            }
        };
    }

    /// <param name="Row">The place of its first row in the whole matrix.</param>
    /// <param name="Column">That of its first column.</param>
    private sealed record Panel(int Row, int Column, Matrix Values)
    {
        public Matrix Left => Values.ColumnRange(0, Row - Column);

        public Matrix Square => Values.ColumnRange(Row - Column, Values.Rows);

        public Matrix OwnRows(Matrix columns) => columns.RowRange(Row, Values.Rows);

        public Matrix EarlierRows(Matrix columns) => columns.RowRange(Column, Row - Column);
    }
}

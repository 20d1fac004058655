using System.Numerics.Tensors;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>A dense matrix stored by rows. Blocks and transposes are views that share its numbers.</summary>
internal sealed class Matrix : IRows
{
    private const int SharedRows = 128;

    private readonly double[] values;
    private readonly int offset;

    public Matrix(int rows, int columns)
        : this(LargeArrays.Zeros(CheckedSize(rows, columns)), 0, rows, columns, columns, 1)
    {
    }

    private Matrix(double[] values, int offset, int rows, int columns, int rowStride, int columnStride)
    {
        this.values = values;
        this.offset = offset;
        Rows = rows;
        Columns = columns;
        RowStride = rowStride;
        ColumnStride = columnStride;
    }

    public int Rows { get; }

    public int Columns { get; }

    public int RowStride { get; }

    public int ColumnStride { get; }

    public Matrix Transposed => new(values, offset, Columns, Rows, ColumnStride, RowStride);

    /// <summary>One core cannot use all the bandwidth of the memory, so large copies go to all.</summary>
    private bool IsWorthSharing => Rows > SharedRows && (long)Rows * Columns > 500_000 && Workers.Available > 1;

    public ref double this[int row, int column] => ref values[offset + row * RowStride + column * ColumnStride];

    public static Matrix operator *(Matrix left, Matrix right)
    {
        var product = new Matrix(left.Rows, right.Columns);
        product.SetProduct(left, right);
        return product;
    }

    public static Matrix Of(int rows, int columns, Func<int, int, double> element)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = element(i, j);
            }
        }

        return matrix;
    }

    public static Matrix Identity(int order) => Of(order, order, (i, j) => i == j ? 1 : 0);

    public static Matrix SideBySide(IReadOnlyList<Matrix> parts)
    {
        var whole = new Matrix(parts[0].Rows, parts.Sum(part => part.Columns));
        for (int i = 0, first = 0; i < parts.Count; first += parts[i++].Columns)
        {
            whole.ColumnRange(first, parts[i].Columns).CopyFrom(parts[i]);
        }

        return whole;
    }

    /// <summary>A view of the first rows × columns numbers of an array.</summary>
    public static Matrix Over(double[] values, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, CheckedSize(rows, columns));
        return new(values, 0, rows, columns, columns, 1);
    }

    /// <summary>A view of an array as one column.</summary>
    public static Matrix Column(double[] values) => Over(values, values.Length, 1);

    public Span<double> Row(int row) => ColumnStride == 1 || Columns <= 1
        ? values.AsSpan(offset + row * RowStride, Columns)
        : throw new InvalidOperationException("The rows of a transposed view are not contiguous; copy it first.");

    public double[] CopyColumn(int column)
    {
        var copy = new double[Rows];
        Column(copy).CopyFrom(ColumnRange(column, 1));
        return copy;
    }

    public Matrix Block(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || row + rows > Rows || column + columns > Columns)
        {
            throw new ArgumentException($"A {rows}×{columns} block at ({row}, {column}) does not fit in {Rows}×{Columns}.");
        }

        int start = rows == 0 || columns == 0 ? offset : offset + row * RowStride + column * ColumnStride;
        return new(values, start, rows, columns, RowStride, ColumnStride);
    }

    public Matrix RowRange(int first, int count) => Block(first, 0, count, Columns);

    public Matrix ColumnRange(int first, int count) => Block(0, first, Rows, count);

    /// <summary>A view of rows 0, n, 2n and so on.</summary>
    public Matrix EveryNthRow(int n) => new(values, offset, (Rows + n - 1) / n, Columns, n * RowStride, ColumnStride);

    /// <summary>A copy of some rows.</summary>
    public Matrix RowsAt(IReadOnlyList<int> rows) => Of(rows.Count, Columns, (i, j) => this[rows[i], j]);

    /// <summary>A copy of some columns.</summary>
    public Matrix ColumnsAt(IReadOnlyList<int> columns) => Of(Rows, columns.Count, (i, j) => this[i, columns[j]]);

    public Matrix Copy()
    {
        var copy = Over(LargeArrays.Uninitialised(CheckedSize(Rows, Columns)), Rows, Columns);
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>Row after row.</summary>
    public void CopyTo(Span<double> target)
    {
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(target[(i * Columns)..]);
        }
    }

    public void CopyFrom(Matrix source)
    {
        RequireShape(source.Rows, source.Columns);
        if (IsWorthSharing)
        {
            InParts(source, static (own, theirs) => Packing.Copy(theirs, own));
            return;
        }

        Packing.Copy(source, this);
    }

    public void Clear()
    {
        var byRows = ColumnStride == 1 ? this : Transposed;
        if (byRows.IsWorthSharing)
        {
            byRows.InParts(byRows, static (own, _) => own.Clear());
            return;
        }

        for (int i = 0; i < byRows.Rows; i++)
        {
            byRows.Row(i).Clear();
        }
    }

    public void Scale(double factor)
    {
        for (int i = 0; i < Rows; i++)
        {
            TensorPrimitives.Multiply(Row(i), factor, Row(i));
        }
    }

    public void ScaleRows(ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < Rows; i++)
        {
            TensorPrimitives.Multiply(Row(i), factors[i], Row(i));
        }
    }

    public void ScaleColumns(ReadOnlySpan<double> factors)
    {
        for (int i = 0; i < Rows; i++)
        {
            TensorPrimitives.Multiply(Row(i), factors, Row(i));
        }
    }

    /// <summary>this += factor · other.</summary>
    public void Add(Matrix other, double factor = 1)
    {
        RequireShape(other.Rows, other.Columns);
        for (int i = 0; i < Rows; i++)
        {
            Row(i).AddScaled(other.Row(i), factor);
        }
    }

    /// <summary>The sum of the products of matching elements.</summary>
    public double Dot(Matrix other)
    {
        RequireShape(other.Rows, other.Columns);
        double sum = 0;
        for (int i = 0; i < Rows; i++)
        {
            sum += TensorPrimitives.Dot<double>(Row(i), other.Row(i));
        }

        return sum;
    }

    /// <summary>this = factor · left · right.</summary>
    public void SetProduct(Matrix left, Matrix right, double factor = 1) =>
        KernelSet.Best.Multiply(left, right, this, factor, ProductMode.Overwrite);

    /// <summary>this += factor · left · right.</summary>
    public void AddProduct(Matrix left, Matrix right, double factor = 1) =>
        KernelSet.Best.Multiply(left, right, this, factor, ProductMode.Add);

    public void RequireShape(int rows, int columns)
    {
        if (rows != Rows || columns != Columns)
        {
            throw new ArgumentException($"Expected a {rows}×{columns} matrix, but it is {Rows}×{Columns}.");
        }
    }

    private void InParts(Matrix other, Action<Matrix, Matrix> work) =>
        Workers.ForRanges(Rows, SharedRows, (first, count) => work(RowRange(first, count), other.RowRange(first, count)));

    private static int CheckedSize(int rows, int columns) => (rows | columns) >= 0 && (long)rows * columns <= Array.MaxLength
        ? rows * columns
        : throw new ArgumentException($"A {rows}×{columns} matrix cannot be stored.");
}

using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>A dense matrix stored by rows. Blocks and transposes are views that share its numbers.</summary>
/// <remarks>Like the other types of this folder it is in double precision where its element type is not named.</remarks>
internal sealed class Matrix<T> : IRows<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int SharedRows = 128;

    private readonly T[] values;
    private readonly int offset;

    public Matrix(int rows, int columns)
        : this(LargeArrays.Zeros<T>(CheckedSize(rows, columns)), 0, rows, columns, columns, 1)
    {
    }

    private Matrix(T[] values, int offset, int rows, int columns, int rowStride, int columnStride)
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

    public Matrix<T> Transposed => new(values, offset, Columns, Rows, ColumnStride, RowStride);

    /// <summary>One core cannot use all the bandwidth of the memory, so large copies go to all.</summary>
    private bool IsWorthSharing => Rows > SharedRows && (long)Rows * Columns > 500_000 && Workers.Available > 1;

    public ref T this[int row, int column] => ref values[offset + row * RowStride + column * ColumnStride];

    public static Matrix<T> operator *(Matrix<T> left, Matrix<T> right)
    {
        var product = new Matrix<T>(left.Rows, right.Columns);
        product.SetProduct(left, right);
        return product;
    }

    public static Matrix<T> Of(int rows, int columns, Func<int, int, T> element)
    {
        var matrix = new Matrix<T>(rows, columns);
        for (int i = 0; i < rows; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                matrix[i, j] = element(i, j);
            }
        }

        return matrix;
    }

    public static Matrix<T> Identity(int order) => Of(order, order, (i, j) => i == j ? T.One : T.Zero);

    public static Matrix<T> SideBySide(IReadOnlyList<Matrix<T>> parts)
    {
        var whole = new Matrix<T>(parts[0].Rows, parts.Sum(part => part.Columns));
        for (int i = 0, first = 0; i < parts.Count; first += parts[i++].Columns)
        {
            whole.ColumnRange(first, parts[i].Columns).CopyFrom(parts[i]);
        }

        return whole;
    }

    /// <summary>A view of the first rows × columns numbers of an array.</summary>
    public static Matrix<T> Over(T[] values, int rows, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, CheckedSize(rows, columns));
        return new(values, 0, rows, columns, columns, 1);
    }

    /// <summary>A view of an array as one column.</summary>
    public static Matrix<T> Column(T[] values) => Over(values, values.Length, 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row(int row) =>
        ColumnStride == 1 || Columns <= 1 ? new(values, offset + row * RowStride, Columns) : throw NotContiguous();

    public T[] CopyColumn(int column)
    {
        var copy = new T[Rows];
        Column(copy).CopyFrom(ColumnRange(column, 1));
        return copy;
    }

    public Matrix<T> Block(int row, int column, int rows, int columns)
    {
        if ((row | column | rows | columns) < 0 || row + rows > Rows || column + columns > Columns)
        {
            throw new ArgumentException($"A {rows}×{columns} block at ({row}, {column}) does not fit in {Rows}×{Columns}.");
        }

        int start = rows == 0 || columns == 0 ? offset : offset + row * RowStride + column * ColumnStride;
        return new(values, start, rows, columns, RowStride, ColumnStride);
    }

    public Matrix<T> RowRange(int first, int count) => Block(first, 0, count, Columns);

    public Matrix<T> ColumnRange(int first, int count) => Block(0, first, Rows, count);

    /// <summary>A view of rows 0, n, 2n and so on.</summary>
    public Matrix<T> EveryNthRow(int n) => new(values, offset, (Rows + n - 1) / n, Columns, n * RowStride, ColumnStride);

    /// <summary>A copy of some rows.</summary>
    public Matrix<T> RowsAt(IReadOnlyList<int> rows) => Of(rows.Count, Columns, (i, j) => this[rows[i], j]);

    /// <summary>A copy of some columns.</summary>
    public Matrix<T> ColumnsAt(IReadOnlyList<int> columns) => Of(Rows, columns.Count, (i, j) => this[i, columns[j]]);

    public Matrix<T> Copy()
    {
        var copy = Over(LargeArrays.Uninitialised<T>(CheckedSize(Rows, Columns)), Rows, Columns);
        copy.CopyFrom(this);
        return copy;
    }

    /// <summary>Row after row.</summary>
    public void CopyTo(Span<T> target)
    {
        for (int i = 0; i < Rows; i++)
        {
            Row(i).CopyTo(target[(i * Columns)..]);
        }
    }

    public void CopyFrom(Matrix<T> source)
    {
        RequireShape(source.Rows, source.Columns);
        if (IsWorthSharing)
        {
            InParts(source, static (own, theirs) => Packing.Copy(theirs, own));
            return;
        }

        Packing.Copy(source, this);
    }

    /// <summary>Fills the rows with some of another matrix. The rows of both must be contiguous.</summary>
    public void GatherRows(Matrix<T> source, int[] rows)
    {
        RequireShape(rows.Length, source.Columns);
        for (int i = 0; i < rows.Length; i++)
        {
            source.Row(rows[i]).CopyTo(Row(i));
        }
    }

    /// <summary>The same from another precision. The rows of both must be contiguous.</summary>
    public void ConvertFrom<TOther>(Matrix<TOther> source, double factor = 1)
        where TOther : unmanaged, IFloatingPointIeee754<TOther>
    {
        RequireShape(source.Rows, source.Columns);
        for (int i = 0; i < Rows; i++)
        {
            Vectors.Convert<TOther, T>(source.Row(i), factor, Row(i));
        }
    }

    /// <summary>This itself if it has that precision already and the factor is 1, and else a copy.</summary>
    public Matrix<TOther> As<TOther>(double factor = 1)
        where TOther : unmanaged, IFloatingPointIeee754<TOther>
    {
        if (factor == 1 && this is Matrix<TOther> same)
        {
            return same;
        }

        var copy = Matrix<TOther>.Over(LargeArrays.Uninitialised<TOther>(Rows * Columns), Rows, Columns);
        copy.ConvertFrom(this, factor);
        return copy;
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
            TensorPrimitives.Multiply(Row(i), T.CreateTruncating(factor), Row(i));
        }
    }

    public void ScaleRows(ReadOnlySpan<T> factors)
    {
        for (int i = 0; i < Rows; i++)
        {
            TensorPrimitives.Multiply(Row(i), factors[i], Row(i));
        }
    }

    public void ScaleColumns(ReadOnlySpan<T> factors)
    {
        for (int i = 0; i < Rows; i++)
        {
            TensorPrimitives.Multiply(Row(i), factors, Row(i));
        }
    }

    /// <summary>this += factor · other.</summary>
    public void Add(Matrix<T> other, double factor = 1)
    {
        RequireShape(other.Rows, other.Columns);
        for (int i = 0; i < Rows; i++)
        {
            Row(i).AddScaled(other.Row(i), factor);
        }
    }

    /// <summary>The sum of the products of matching elements.</summary>
    public double Dot(Matrix<T> other)
    {
        RequireShape(other.Rows, other.Columns);
        double sum = 0;
        for (int i = 0; i < Rows; i++)
        {
            sum += double.CreateTruncating(TensorPrimitives.Dot<T>(Row(i), other.Row(i)));
        }

        return sum;
    }

    /// <summary>this = factor · left · right.</summary>
    public void SetProduct(Matrix<T> left, Matrix<T> right, double factor = 1) =>
        KernelSet<T>.Best.Multiply(left, right, this, factor, ProductMode.Overwrite);

    /// <summary>this += factor · left · right.</summary>
    public void AddProduct(Matrix<T> left, Matrix<T> right, double factor = 1) =>
        KernelSet<T>.Best.Multiply(left, right, this, factor, ProductMode.Add);

    public void RequireShape(int rows, int columns)
    {
        if (rows != Rows || columns != Columns)
        {
            throw new ArgumentException($"Expected a {rows}×{columns} matrix, but it is {Rows}×{Columns}.");
        }
    }

    private void InParts(Matrix<T> other, Action<Matrix<T>, Matrix<T>> work) =>
        Workers.ForRanges(Rows, SharedRows, (first, count) => work(RowRange(first, count), other.RowRange(first, count)));

    private static InvalidOperationException NotContiguous() => new("The rows of a transposed view are not contiguous; copy it first.");

    private static int CheckedSize(int rows, int columns) => (rows | columns) >= 0 && (long)rows * columns <= Array.MaxLength
        ? rows * columns
        : throw new ArgumentException($"A {rows}×{columns} matrix cannot be stored.");
}

using System.Numerics;

namespace MassFlux.Numerics;

/// <summary>A table of numbers that is read a row at a time, and so need not be in memory.</summary>
internal interface IRows<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    int Rows { get; }

    int Columns { get; }

    /// <summary>The caller must not change the result.</summary>
    Matrix<T> RowRange(int first, int count);

    IRows<T> Only(int[] chosen) => new LazyRows<T>(chosen.Length, Columns, (k, row) => RowRange(chosen[k], 1).CopyTo(row));

    IRows<T> OnlyColumns(int[] chosen) => new LazyRows<T>(Rows, chosen.Length, (k, row) => RowRange(k, 1).ColumnsAt(chosen).CopyTo(row));
}

/// <summary>Rows that are fetched or worked out when asked for.</summary>
internal sealed record LazyRows<T>(int Rows, int Columns, Action<int, Span<T>> Fill) : IRows<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public Matrix<T> RowRange(int first, int count)
    {
        var rows = new Matrix<T>(count, Columns);
        for (int i = 0; i < count; i++)
        {
            Fill(first + i, rows.Row(i));
        }

        return rows;
    }
}

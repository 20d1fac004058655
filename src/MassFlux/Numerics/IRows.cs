namespace MassFlux.Numerics;

/// <summary>A table of numbers that is read a row at a time, and so need not be in memory.</summary>
internal interface IRows
{
    int Rows { get; }

    int Columns { get; }

    /// <summary>The caller must not change the result.</summary>
    Matrix RowRange(int first, int count);

    IRows Only(int[] chosen) => new LazyRows(chosen.Length, Columns, (k, row) => RowRange(chosen[k], 1).CopyTo(row));

    IRows OnlyColumns(int[] chosen) => new LazyRows(Rows, chosen.Length, (k, row) => RowRange(k, 1).ColumnsAt(chosen).CopyTo(row));
}

/// <summary>Rows that are fetched or worked out when asked for.</summary>
internal sealed record LazyRows(int Rows, int Columns, Action<int, Span<double>> Fill) : IRows
{
    public Matrix RowRange(int first, int count)
    {
        var rows = new Matrix(count, Columns);
        for (int i = 0; i < count; i++)
        {
            Fill(first + i, rows.Row(i));
        }

        return rows;
    }
}

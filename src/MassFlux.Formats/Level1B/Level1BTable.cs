using MassFlux.Numerics;

namespace MassFlux.Formats.Level1B;

/// <summary>The records of a Level-1B file: a row for each, with letters as their codes and the flags as one number.</summary>
internal sealed record Level1BTable(string Product, char Satellite, Level1BLayout Layout, Matrix Rows)
{
    public double[] Seconds => Rows.CopyColumn(0);

    public double[] this[string column] => Rows.CopyColumn(Layout[column]);

    /// <summary>Three columns side by side.</summary>
    public Vector3D[] VectorsFrom(string firstColumn)
    {
        int first = Layout[firstColumn];
        return [.. Enumerable.Range(0, Rows.Rows).Select(i => new Vector3D(Rows[i, first], Rows[i, first + 1], Rows[i, first + 2]))];
    }
}

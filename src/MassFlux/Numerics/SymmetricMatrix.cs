using MassFlux.Numerics.Kernels;

namespace MassFlux.Numerics;

/// <summary>A symmetric matrix. Only the lower triangle of its storage has a meaning.</summary>
internal sealed class SymmetricMatrix
{
    /// <summary>
    /// From this order on, ordinary pages are worth their cost: those of the upper triangle are never touched and take no memory.
    /// </summary>
    private const int HalfResidentFrom = 6000;

    public SymmetricMatrix(int order)
        : this(order < HalfResidentFrom ? new Matrix(order, order) : Matrix.Over(new double[(long)order * order], order, order))
    {
    }

    public SymmetricMatrix(Matrix lower)
    {
        lower.RequireShape(lower.Rows, lower.Rows);
        Lower = lower;
    }

    public Matrix Lower { get; }

    public int Order => Lower.Rows;

    public ref double this[int row, int column] => ref Lower[Math.Max(row, column), Math.Min(row, column)];

    public static SymmetricMatrix Of(int order, Func<int, int, double> element) =>
        new(Matrix.Of(order, order, (i, j) => j <= i ? element(i, j) : 0));

    public static double BytesFor(int order) => sizeof(double) * Math.Pow(order, 2) * (order < HalfResidentFrom ? 1 : 0.6);

    /// <summary>AᵀA.</summary>
    public static SymmetricMatrix Gram(Matrix rows)
    {
        var gram = new SymmetricMatrix(rows.Columns);
        gram.AddGram(rows);
        return gram;
    }

    /// <summary>The rank-k update this += factor · AᵀA.</summary>
    public void AddGram(Matrix rows, double factor = 1) =>
        KernelSet.Best.Multiply(rows.Transposed, rows, Lower, factor, ProductMode.AddLower);

    /// <summary>The rows and columns of some consecutive elements, as a view.</summary>
    public SymmetricMatrix Block(int first, int count) => new(Lower.Block(first, first, count, count));

    /// <summary>this += factor · other.</summary>
    public void Add(SymmetricMatrix other, double factor = 1) => ForRows(i => Row(i).AddScaled(other.Row(i), factor));

    public void AddToDiagonal(Func<int, double> value)
    {
        for (int i = 0; i < Order; i++)
        {
            Lower[i, i] += value(i);
        }
    }

    public void CopyFrom(SymmetricMatrix source) => ForRows(i => source.Row(i).CopyTo(Row(i)));

    public void Clear() => ForRows(i => Row(i).Clear());

    /// <summary>A row up to the diagonal.</summary>
    public Span<double> Row(int row) => Lower.Row(row)[..(row + 1)];

    /// <summary>Calls the body for each row, on all cores.</summary>
    public void ForRows(Action<int> body) => Workers.ForRanges(Order, 256, (first, count) =>
    {
        for (int i = first; i < first + count; i++)
        {
            body(i);
        }
    });

    /// <summary>A x.</summary>
    public double[] Times(ReadOnlySpan<double> vector)
    {
        var product = new double[Order];
        for (int i = 0; i < Order; i++)
        {
            SymmetricRow.AddProduct(Row(i), vector, product);
        }

        return product;
    }

    /// <summary>The same storage, with the upper triangle filled in.</summary>
    public Matrix Mirrored()
    {
        Packing.MirrorLower(Lower);
        return Lower;
    }

    public SymmetricMatrix Copy() => new(Lower.Copy());

    /// <summary>A copy with both triangles filled.</summary>
    public Matrix ToMatrix()
    {
        var full = Lower.Copy();
        Packing.MirrorLower(full);
        return full;
    }
}

namespace MassFlux.Numerics.Kernels;

/// <summary>Work whose result is a triangle again, or that multiplies by one. None of it spends time on the zeros.</summary>
internal sealed partial class KernelSet<T>
{
    private const int TriangleLeaf = 48;

    /// <summary>Replaces L by the lower triangle of (L Lᵀ)⁻¹. Formed as XᵀX with X = L⁻¹, its diagonal stays positive.</summary>
    public void InvertFactored(Matrix<T> matrix)
    {
        InvertTriangle(matrix);
        SquareTriangle(matrix);
    }

    /// <summary>Replaces L by X = L⁻¹, whose corner below the diagonal is −L₂₂⁻¹L₂₁L₁₁⁻¹.</summary>
    public void InvertTriangle(Matrix<T> matrix)
    {
        if (matrix.Rows <= TriangleLeaf)
        {
            var inverse = Matrix<T>.Identity(matrix.Rows);
            Solve(matrix, Triangle.Lower, inverse);
            matrix.CopyFrom(inverse);
            return;
        }

        var (top, below, corner) = Quarter(matrix);
        Workers.ForRanges(below.Rows, 256, (first, count) => below.RowRange(first, count).Scale(-1));
        Solve(top.Transposed, Triangle.Upper, below.Transposed);
        Solve(corner, Triangle.Lower, below);
        BothHalves(InvertTriangle, top, corner);
    }

    /// <summary>Replaces the lower triangle X by that of XᵀX. The upper triangle serves as room for the work.</summary>
    public void SquareTriangle(Matrix<T> matrix)
    {
        if (matrix.Rows <= TriangleLeaf)
        {
            using var scratch = new Scratch();
            var lower = Half(matrix, Triangle.Lower, scratch);
            Multiply(lower.Transposed, lower, matrix, 1, ProductMode.Overwrite);
            return;
        }

        var (top, below, corner) = Quarter(matrix);
        var beside = matrix.Block(0, top.Rows, top.Rows, corner.Rows);
        void Columns(int first, int count)
        {
            beside.RowRange(first, count).CopyFrom(below.ColumnRange(first, count).Transposed);
            below.ColumnRange(first, count).Clear();
            AddTriangleProduct(
                corner.Transposed, Triangle.Upper, beside.RowRange(first, count).Transposed, below.ColumnRange(first, count), 1);
        }

        if (!ShareColumns(top.Rows, Columns))
        {
            Columns(0, top.Rows);
        }

        BothHalves(SquareTriangle, top, corner);
        Multiply(beside, beside.Transposed, top, 1, ProductMode.AddLower);
    }

    /// <summary>target += factor · T · right, reading only the given half of T.</summary>
    public void AddTriangleProduct(Matrix<T> triangle, Triangle half, Matrix<T> right, Matrix<T> target, double factor)
    {
        if (triangle.Rows <= 2 * TriangleLeaf)
        {
            using var scratch = new Scratch();
            Multiply(Half(triangle, half, scratch), right, target, factor, ProductMode.Add);
            return;
        }

        if (ShareColumns(right.Columns, (first, count) =>
            AddTriangleProduct(triangle, half, right.ColumnRange(first, count), target.ColumnRange(first, count), factor)))
        {
            return;
        }

        int split = Split(triangle.Rows), rest = triangle.Rows - split;
        var (from, fromCount, to, toCount) = half == Triangle.Lower ? (0, split, split, rest) : (split, rest, 0, split);
        AddTriangleProduct(triangle.Block(0, 0, split, split), half, right.RowRange(0, split), target.RowRange(0, split), factor);
        AddTriangleProduct(
            triangle.Block(split, split, rest, rest), half, right.RowRange(split, rest), target.RowRange(split, rest), factor);
        Multiply(
            triangle.Block(to, from, toCount, fromCount),
            right.RowRange(from, fromCount),
            target.RowRange(to, toCount),
            factor,
            ProductMode.Add);
    }

    /// <summary>Replaces the lower triangle of A by the lower triangle S with A = SᵀS: Cholesky's method from the last row up.</summary>
    public void FactorBackward(Matrix<T> matrix, int firstRow = 0)
    {
        if (matrix.Rows <= FactorLeaf)
        {
            int last = matrix.Rows - 1;
            var turned = Matrix<T>.Of(matrix.Rows, matrix.Rows, (i, j) => j <= i ? matrix[last - j, last - i] : T.Zero);
            FactorSmall(turned, firstRow);
            matrix.CopyFrom(Matrix<T>.Of(matrix.Rows, matrix.Rows, (i, j) => turned[last - j, last - i]));
            return;
        }

        var (top, below, corner) = Quarter(matrix);
        FactorBackward(corner, firstRow + top.Rows);
        Solve(corner.Transposed, Triangle.Upper, below);
        Multiply(below.Transposed, below, top, -1, ProductMode.AddLower);
        FactorBackward(top, firstRow);
    }

    /// <summary>Replaces the lower triangle S by X = S L⁻¹, whose corner below the diagonal is (S₂₁ − X₂₂L₂₁) L₁₁⁻¹.</summary>
    public void DivideTriangle(Matrix<T> matrix, Matrix<T> lower)
    {
        if (matrix.Rows <= TriangleLeaf)
        {
            using var scratch = new Scratch();
            var whole = Half(matrix, Triangle.Lower, scratch);
            Solve(lower.Transposed, Triangle.Upper, whole.Transposed);
            matrix.CopyFrom(whole);
            return;
        }

        var ((top, below, corner), divisor) = (Quarter(matrix), Quarter(lower));
        BothHalves(part => DivideTriangle(part, part == top ? divisor.Top : divisor.Corner), top, corner);
        AddTriangleProduct(corner, Triangle.Lower, divisor.Below, below, -1);
        Solve(divisor.Top.Transposed, Triangle.Upper, below.Transposed);
    }

    /// <summary>Side by side, unless each on its own can keep more than two cores busy.</summary>
    private static void BothHalves(Action<Matrix<T>> work, Matrix<T> top, Matrix<T> corner)
    {
        if (Workers.Available == 2 || top.Rows < 3000 / Workers.Available)
        {
            Workers.For(2, half => work(half == 0 ? top : corner));
            return;
        }

        work(top);
        work(corner);
    }

    /// <summary>A copy with zeros in the other half.</summary>
    private static Matrix<T> Half(Matrix<T> square, Triangle half, Scratch scratch)
    {
        var copy = scratch.CopyOf(square);
        for (int i = 0; i < square.Rows; i++)
        {
            (half == Triangle.Lower ? copy.Row(i)[(i + 1)..] : copy.Row(i)[..i]).Clear();
        }

        return copy;
    }
}

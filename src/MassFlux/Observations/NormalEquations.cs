using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>Normal equations N x = n, to which evidence is added.</summary>
internal sealed record NormalEquations(SymmetricMatrix Matrix, double[] RightHandSide)
{
    public NormalEquations(int size)
        : this(new SymmetricMatrix(size), new double[size])
    {
    }

    /// <summary>The number of observation equations that were added, and the sum of the squares of their values.</summary>
    public (int Count, double SquareSum) Observed { get; private set; }

    public int Size => RightHandSide.Length;

    /// <summary>Zeros, valid for as long as the scratch is.</summary>
    public static NormalEquations Zeros(int size, Scratch scratch)
    {
        var normals = new NormalEquations(new(scratch.Borrow(size, size)), new double[size]);
        normals.Clear();
        return normals;
    }

    public void Clear()
    {
        Matrix.Clear();
        Array.Clear(RightHandSide);
        Observed = default;
    }

    /// <summary>Adds observation equations of unit weight, one to a row.</summary>
    public void Add(Matrix partials, Matrix values)
    {
        Observed = (Observed.Count + values.Rows, Observed.SquareSum + values.Dot(values));
        Matrix.AddGram(partials);
        Numerics.Matrix.Column(RightHandSide).AddProduct(partials.Transposed, values);
    }
}

using MassFlux.Numerics;

namespace MassFlux.Observations;

/// <summary>Normal equations N x = n, to which evidence is added.</summary>
internal sealed record NormalEquations(SymmetricMatrix Matrix, double[] RightSide)
{
    public NormalEquations(int size)
        : this(new SymmetricMatrix(size), new double[size])
    {
    }

    /// <summary>Adds observation equations of unit weight, one to a row.</summary>
    public void Add(Matrix partials, Matrix values)
    {
        Matrix.AddGram(partials);
        Numerics.Matrix.Column(RightSide).AddProduct(partials.Transposed, values);
    }
}

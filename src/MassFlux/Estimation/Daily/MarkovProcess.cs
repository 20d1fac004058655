using System.Numerics.Tensors;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation;

/// <summary>A diagonal, plus a dense matrix if there is one. That is built when it is first needed.</summary>
internal sealed record StateCovariance(double[] Diagonal, Lazy<SymmetricMatrix>? Dense)
{
    public void AddTo(SymmetricMatrix target)
    {
        var dense = Dense?.Value;
        for (int i = 0; i < Diagonal.Length; i++)
        {
            target[i, i] += Diagonal[i];
            if (dense is not null)
            {
                target.Lower.Row(i)[..(i + 1)].AddScaled(dense.Lower.Row(i)[..(i + 1)], 1);
            }
        }
    }
}

/// <summary>
/// The process x(t) = Φ x(t − 1) + w, with a diagonal Φ, w ~ N(0, Q) and a cold start x(0) ~ N(0, P₀).
/// With Φ = I it is equation 2 of Ramillien et al. (2015).
/// </summary>
/// <param name="Change">Q; null for a state that is constant.</param>
internal sealed record MarkovProcess(double[] Persistence, StateCovariance FirstDay, StateCovariance? Change)
{
    public int Order => Persistence.Length;

    public Gaussian Start()
    {
        var start = new Gaussian(new double[Order], new SymmetricMatrix(Order));
        FirstDay.AddTo(start.Covariance);
        return start;
    }

    public NormalEquations StartNormals()
    {
        if (FirstDay.Dense is not null)
        {
            return Start().IntoNormals();
        }

        var normals = new NormalEquations(new SymmetricMatrix(Order), new double[Order]);
        new StateCovariance([.. FirstDay.Diagonal.Select(variance => 1 / variance)], null).AddTo(normals.Matrix);
        return normals;
    }

    /// <summary>Turns one day's estimate into the next day's prediction: Φ x and Φ P Φ + Q.</summary>
    public void PredictInPlace(Gaussian state)
    {
        for (int i = 0; i < Order && Persistence.AsSpan().ContainsAnyExcept(1); i++)
        {
            var row = state.Covariance.Lower.Row(i)[..(i + 1)];
            TensorPrimitives.Multiply(row, Persistence.AsSpan(0, i + 1), row);
            TensorPrimitives.Multiply(row, Persistence[i], row);
            state.Mean[i] *= Persistence[i];
        }

        Change?.AddTo(state.Covariance);
        state.Draws = null;
    }
}

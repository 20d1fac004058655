using System.Numerics.Tensors;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Processes;

/// <summary>A diagonal, plus a dense matrix if there is one. That is built when it is asked for.</summary>
internal sealed record StateCovariance(double[] Diagonal, Func<SymmetricMatrix>? Dense)
{
    /// <summary>Sets of elements that are independent of each other, each in rising order; null if none are known.</summary>
    public int[][]? Parts { get; init; }

    /// <summary>The inverse, part by part.</summary>
    public SymmetricMatrix Precision()
    {
        var whole = Build();
        if (Parts is not { Length: > 1 })
        {
            return Cholesky.Consuming(whole).IntoInverse();
        }

        foreach (int[] members in Parts)
        {
            using var scratch = new Scratch();
            var part = new SymmetricMatrix(scratch.Borrow(members.Length, members.Length));
            part.ForRows(i => Copy(whole.Row(members[i]), members, part.Row(i), toPart: true));
            Cholesky.Consuming(part).IntoInverse();
            part.ForRows(i => Copy(whole.Row(members[i]), members, part.Row(i), toPart: false));
        }

        return whole;

        static void Copy(Span<double> wholeRow, int[] members, Span<double> partRow, bool toPart)
        {
            for (int j = 0; j < partRow.Length; j++)
            {
                partRow[j] = wholeRow[members[j]] = toPart ? wholeRow[members[j]] : partRow[j];
            }
        }
    }

    public SymmetricMatrix Build()
    {
        var matrix = Dense?.Invoke() ?? new(Diagonal.Length);
        matrix.AddToDiagonal(i => Diagonal[i]);
        return matrix;
    }
}

/// <summary>
/// The process x(t) = Φ x(t − 1) + w, with a diagonal Φ, w ~ N(0, Q) and a cold start x(0) ~ N(0, P₀).
/// With Φ = I it is equation 2 of Ramillien et al. (2015).
/// </summary>
/// <param name="change">Q; null for a state that is constant.</param>
internal sealed class DampedWalk(double[] persistence, StateCovariance firstDay, StateCovariance? change)
    : MarkovProcess(persistence.Length, 1)
{
    private readonly Lazy<Matrix>? precision = change?.Dense is null ? null : new(() => change!.Precision().Mirrored());

    /// <summary>Without process noise Q⁻¹ does not exist, and the normal equations simply add up.</summary>
    public bool IsConstant => change is null;

    public override void Start(NormalEquations front)
    {
        if (firstDay.Dense is null)
        {
            front.Matrix.AddToDiagonal(i => 1 / firstDay.Diagonal[i]);
        }
        else
        {
            front.Matrix.Add(firstDay.Precision());
        }
    }

    public override void AddStep(int row, int column, Matrix target)
    {
        double[] left = Weights(row);
        double[] right = Weights(column);
        if (precision?.Value is not { } dense)
        {
            new SymmetricMatrix(target).AddToDiagonal(i => left[i] * right[i] / change!.Diagonal[i]);
            return;
        }

        Workers.ForRanges(Size, 256, (first, count) =>
        {
            var scaled = new double[Size];
            for (int i = first; i < first + count; i++)
            {
                int length = row == column ? i + 1 : Size;
                TensorPrimitives.Multiply(dense.Row(i)[..length], right.AsSpan(0, length), scaled);
                target.Row(i)[..length].AddScaled(scaled.AsSpan(0, length), left[i]);
            }
        });
    }

    /// <summary>With a diagonal Q the new front is Q⁻¹ − C D⁻¹C for a diagonal C, which takes n³ operations and no second matrix.</summary>
    public override void Advance(NormalEquations front)
    {
        if (change is { Dense: not null })
        {
            base.Advance(front);
        }
        else if (change is not null)
        {
            double[] coupling = Vectors.Of(Size, i => persistence[i] / change.Diagonal[i]);
            AddStep(0, 0, front.Matrix.Lower);
            var factor = Cholesky.Consuming(front.Matrix);
            factor.SolveInPlace(Matrix.Column(front.RightHandSide));
            TensorPrimitives.Multiply(front.RightHandSide, coupling, front.RightHandSide);
            var inverse = factor.IntoInverse();
            inverse.ForRows(i =>
            {
                TensorPrimitives.Multiply(inverse.Row(i), coupling.AsSpan(0, i + 1), inverse.Row(i));
                TensorPrimitives.Multiply(inverse.Row(i), -coupling[i], inverse.Row(i));
            });
            AddStep(1, 1, front.Matrix.Lower);
        }
    }

    /// <summary>The diagonal of a block of [−Φ I].</summary>
    private double[] Weights(int block) => Vectors.Of(Size, i => block == 0 ? -persistence[i] : 1);
}

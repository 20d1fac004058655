using MassFlux.Estimation.Processes;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Observations;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// The smoothed states of p consecutive epochs, on their way back through a run. Their covariance is all that selected inversion needs
/// of the inverse of the whole system. For p = 1 it is kept as a triangular root, which saves a third of the work.
/// </summary>
internal sealed class SmoothedWindow(MarkovProcess process, bool statesOnly) : ISmoothedWindow
{
    private readonly int size = process.Size, order = process.Order;
    private readonly Matrix? root = statesOnly ? null : new(process.Size, process.Size);
    private readonly Matrix? covariance =
        statesOnly || process.Order == 1 ? null : new(process.Order * process.Size, process.Order * process.Size);

    /// <summary>The oldest epoch first.</summary>
    public double[] Values { get; } = new double[process.Order * process.Size];

    public SymmetricMatrix? Errors => (covariance ?? root) is { } lower ? new(lower) : null;

    public StateEstimate this[int place]
    {
        get
        {
            if (covariance is not null)
            {
                root!.CopyFrom(process.Block(covariance, place, place));
                CovarianceRoot.Consuming(new(root));
            }

            return new(Values[(place * size)..((place + 1) * size)], root is null ? null : new(root));
        }
    }

    public void Begin(NormalEquations front)
    {
        var factor = Cholesky.Consuming(front.Matrix);
        Matrix.Column(Values).CopyFrom(factor.Solve(Matrix.Column(front.RightHandSide)));
        Errors?.CopyFrom(covariance is null ? new(CovarianceRoot.OfInverse(factor).Lower) : factor.IntoInverse());
    }

    /// <summary>
    /// With the new epoch's block L Lᵀ, its coupling E
    /// to the window and U = E L⁻ᵀ, the state is (L Lᵀ)⁻¹(n − Eᵀx), its covariance L⁻ᵀ(I + UᵀΣ U) L⁻¹, and that with the window −Σ U L⁻¹.
    /// </summary>
    public StateEstimate StepBack(NormalEquations front, int epoch)
    {
        using var scratch = new Scratch();
        var (factor, coupling) = process.Oldest(front, scratch);
        double[] state = front.RightHandSide[..size];
        Workers.ForRanges(size, 512, (first, count) =>
        {
            for (int i = 0; i < Values.Length; i++)
            {
                state.AsSpan(first, count).AddScaled(coupling.Row(i).Slice(first, count), -Values[i]);
            }
        });
        factor.SolveInPlace(Matrix.Column(state));
        Array.Copy(Values, 0, Values, size, Values.Length - size);
        state.CopyTo(Values, 0);
        if (root is null)
        {
            return new(state, null);
        }

        factor.WhitenInPlace(coupling.Transposed);
        var spread = scratch.Borrow(coupling.Rows, size);
        if (covariance is null)
        {
            new CovarianceRoot(root).SetProduct(coupling, spread);
        }
        else
        {
            spread.SetProduct(new SymmetricMatrix(covariance).Mirrored(), coupling);
        }

        var inner = new SymmetricMatrix(root);
        inner.Clear();
        inner.AddToDiagonal(_ => 1);
        KernelSet.Best.Multiply((covariance is null ? spread : coupling).Transposed, spread, root, 1, ProductMode.AddLower);
        var errors = CovarianceRoot.Consuming(inner);
        errors.DivideBy(factor);
        if (covariance is not null)
        {
            var across = spread.RowRange(0, spread.Rows - size);
            across.Scale(-1);
            factor.SolveTransposedInPlace(across.Transposed);
            Shift(covariance, errors, across);
        }

        return new(state, errors);
    }

    /// <summary>Drops the newest epoch from the covariance, and puts another before the oldest.</summary>
    private void Shift(Matrix window, CovarianceRoot own, Matrix across)
    {
        for (int row = order - 1; row > 0; row--)
        {
            for (int column = 1; column <= row; column++)
            {
                process.Block(window, row, column).CopyFrom(process.Block(window, row - 1, column - 1));
            }
        }

        window.Block(size, 0, across.Rows, size).CopyFrom(across);
        own.Covariance(process.Block(window, 0, 0));
    }
}

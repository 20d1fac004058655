using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Normals;

/// <summary>
/// The little that is needed of all epochs' normal equations in one place. Each Nₖ is roughly wₖ N̄, with the weight wₖ from its
/// diagonal and N̄ = Σ Nₖ / Σ wₖ. That gives them the covariance form of Level-2 fields, with C = N̄⁻¹.
/// </summary>
internal sealed class NormalSums(Epoch[] epochs, Harmonics harmonics)
{
    /// <summary>As good as exact: a micrometre of water over the globe.</summary>
    private const double TotalMassSigma = 1e-13;

    /// <summary>Ten times what water does to any coefficient.</summary>
    private const double LargestSignal = 1e-9;

    private readonly int size = harmonics.Count;

    /// <summary>Σ Nₖ: its lower triangle, row after row.</summary>
    private readonly double[] sum = new double[PackedMatrices.Start(harmonics.Count)];

    private readonly double[] diagonals = new double[epochs.Length * harmonics.Count];

    /// <summary>Epoch after epoch, as the diagonals are.</summary>
    public double[] RightHandSides { get; } = new double[epochs.Length * harmonics.Count];

    /// <summary>Adds consecutive epochs, and leaves their equations zero.</summary>
    public void Take(int firstEpoch, NormalEquations[] batch)
    {
        foreach (var (i, normals) in batch.Index())
        {
            double[] diagonal = Vectors.Of(size, row => normals.Matrix[row, row]);
            RequirePlausible(epochs[firstEpoch + i], diagonal, normals.RightHandSide);
            diagonal.CopyTo(diagonals, (firstEpoch + i) * size);
            normals.RightHandSide.CopyTo(RightHandSides, (firstEpoch + i) * size);
            Array.Clear(normals.RightHandSide);
        }

        // The sum runs in the order of the epochs, however many threads there are.
        Workers.For(size, row =>
        {
            foreach (var normals in batch)
            {
                SumOfRow(row).AddScaled(normals.Matrix.Row(row), 1);
                normals.Matrix.Row(row).Clear();
            }
        });
    }

    public void AddUpOver(ICommunicator ranks)
    {
        ranks.Sum(sum);
        ranks.Sum(diagonals);
        ranks.Sum(RightHandSides);
    }

    public Provenance Describe() => Provenance.None.WithWarningIf(
        TensorPrimitives.Max<double>(diagonals) * LargestSignal * LargestSignal < 1,
        $"The normal equations are too weak to see any water. If they have unit weights, give {Setting.NoiseSigma}.");

    /// <param name="workspace">Zeros, which are used up.</param>
    public StokesSeries ToSeries(BlockNormals fullNormals, SymmetricMatrix workspace)
    {
        double[] inverseTotals = Vectors.Of(size, row => SumOfRow(row)[row] > 0 ? 1 / SumOfRow(row)[row] : 0);
        double[] shares = Vectors.Of(epochs.Length, k => diagonals.AsSpan(k * size, size).Dot(inverseTotals));
        double typical = shares.Median();
        double[] weights = [.. shares.Select(share => share / typical)];

        double inverseWeight = typical / shares.Sum();
        Workers.For(size, row => workspace.Row(row).AddScaled(SumOfRow(row), inverseWeight));
        var covariance = Invert(workspace);

        double[] Variances(double sigma) => [.. weights.Select(weight => Math.Pow(sigma, 2) / weight)];
        var geocentre = new Harmonics(1, minDegree: 1).Terms.Select(term =>
            new CoefficientNoise(1, term.Order, term.IsSine, Variances(CoefficientNoise.UnobservedSigma)) { IsObserved = false });
        CoefficientNoise totalMass = new(0, 0, false, Variances(TotalMassSigma));
        return new(epochs, new(covariance.Harmonics.Count, epochs.Length), covariance, weights, [totalMass, .. geocentre], null)
        {
            FullNormals = fullNormals,
            HasValues = false,
        };
    }

    private static void RequirePlausible(Epoch epoch, ReadOnlySpan<double> diagonal, ReadOnlySpan<double> rightHandSide)
    {
        // Eliminating parameters can leave a zero on the diagonal a little negative.
        double largest = TensorPrimitives.Max(diagonal);
        double least = TensorPrimitives.Min(diagonal);
        if (!(largest > 0 && least > -1e-9 * largest && double.IsFinite(largest + rightHandSide.SumOfSquares())))
        {
            throw new BadInputException(
                null,
                $"The normal equations of {epoch} are all zero, not finite, or negative on their diagonal",
                "Leave that epoch out, or make its files again");
        }
    }

    private Span<double> SumOfRow(int row) => sum.AsSpan(PackedMatrices.Start(row), row + 1);

    private DenseCovariance Invert(SymmetricMatrix mean)
    {
        try
        {
            return DenseCovariance.Inverting(mean, harmonics);
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                null,
                $"The sum of the normal matrices has a negative eigenvalue at {Coefficient.At(error.Row, harmonics)}, "
                    + "which no observations can give",
                "Check that the files are whole, and written with all their digits",
                error);
        }
    }
}

using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Fields;

namespace MassFlux.Observations.Normals;

/// <summary>
/// The normal equations of a series, shared out among the ranks by epoch. Each rank reads and holds only its own matrices.
/// The first rank runs the estimator, and the others multiply by their matrices whenever it asks.
/// </summary>
internal sealed class DistributedNormals
{
    /// <summary>As good as exact: a micrometre of water over the globe.</summary>
    private const double TotalMassSigma = 1e-13;

    /// <summary>Ten times what water does to any coefficient.</summary>
    private const double LargestSignal = 1e-9;

    /// <summary>Bytes. Beside gigabytes of matrices, the collector would let garbage grow by gigabytes too.</summary>
    private const long MostGarbage = 300_000_000;

    private readonly ICommunicator ranks;
    private readonly Harmonics harmonics;
    private readonly IEvidence source;
    private readonly Epoch[] epochs;
    private readonly PackedMatrices matrices;
    private readonly (int First, int Count) own;

    /// <summary>For each coefficient of the matrices, its place among those from degree 0.</summary>
    private readonly int[] places;

    private long liveBytes;

    /// <summary>Every rank makes one. The evidence must have no gaps.</summary>
    /// <param name="otherBytes">The memory that the estimator will need beside the matrices.</param>
    public DistributedNormals(StokesEvidence stokes, ICommunicator ranks, Storage storage, double otherBytes)
    {
        harmonics = stokes.Harmonics;
        source = stokes.Evidence;
        this.ranks = ranks;
        epochs = [.. source.Epochs];
        own = ranks.ShareOf(source.Epochs.Count);
        places = harmonics.PlacesIn(new(harmonics.MaxDegree));
        double spare = SpareMemory(ranks, otherBytes, 2.0 * Batch * SymmetricMatrix.BytesFor(harmonics.Count));
        if (storage.Disk is null)
        {
            double bytes = (double)sizeof(double) * PackedMatrices.Start(harmonics.Count) * own.Count;
            MemoryBudget.Require(bytes, $"Holding {own.Count} normal matrices", "Lower --max-degree, or use a longer --interval");
        }

        matrices = new(own.Count, harmonics.Count, storage.MemoryBytes ?? spare, storage.Disk);
    }

    /// <summary>The epochs that are read at once.</summary>
    private int Batch => Math.Clamp(own.Count, 1, Workers.Available);

    /// <summary>Every rank calls this. The first runs the estimator and gets its result; the others get null when it is done.</summary>
    public T? Run<T>(Provenance record, Action<double> progress, Func<StokesSeries, T> estimate)
        where T : class
    {
        record.Set("matrices_on_disk", ranks.Gather([matrices.OnDisk]).Sum(count => count[0]));
        if (Load(record, progress) is { } evidence)
        {
            var result = estimate(evidence);
            IsThereWork(false);
            return result;
        }

        for (var vectors = new double[epochs.Length * harmonics.Count]; IsThereWork(false);)
        {
            MultiplyTogether(vectors);
        }

        return null;
    }

    /// <summary>What is free on this machine, in equal parts for its ranks, once the first rank has what else it needs.</summary>
    private static double SpareMemory(ICommunicator ranks, double otherBytes, double readingBytes)
    {
        // The figures are those of the last collection. A tenth is left for the system and for garbage.
        GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        string[] machines = ranks.Gather(Environment.MachineName);
        double free = 0.9 * memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes;
        int neighbours = machines.Count(name => name == machines[ranks.Rank]);
        return (free - Math.Max(machines[0] == machines[ranks.Rank] ? otherBytes : 0, neighbours * readingBytes)) / neighbours;
    }

    /// <summary>Reads this rank's epochs. Only the first rank gets the evidence of all.</summary>
    private StokesSeries? Load(Provenance record, Action<double> progress)
    {
        using var keep = Scratch.KeepIdle();
        int size = harmonics.Count;
        double[] sum = new double[matrices.Length];
        double[] diagonals = new double[epochs.Length * size];
        double[] rightHandSides = new double[diagonals.Length];
        NormalEquations[] room = [.. Enumerable.Range(0, Batch).Select(_ => new NormalEquations(size))];
        Workers.InOrder(own.Count, room.Length, (first, count) =>
        {
            Workers.ForWholeJobs(count, i =>
            {
                int k = own.First + first + i;
                source.AddTo(room[i], k);
                matrices.Store(first + i, room[i].Matrix);
                room[i].RightHandSide.CopyTo(rightHandSides, k * size);
                Array.Clear(room[i].RightHandSide);
                Vectors.Of(size, row => room[i].Matrix[row, row]).CopyTo(diagonals, k * size);
                RequirePlausible(epochs[k], diagonals.AsSpan(k * size, size), rightHandSides.AsSpan(k * size, size));
            });

            // The sum runs in the order of the epochs, however many threads there are.
            Workers.For(size, row =>
            {
                foreach (var normals in room.AsSpan(0, count))
                {
                    sum.AsSpan(PackedMatrices.Start(row), row + 1).AddScaled(normals.Matrix.Lower.Row(row)[..(row + 1)], 1);
                    normals.Matrix.Lower.Row(row)[..(row + 1)].Clear();
                }
            });
            progress((double)(first + count) / own.Count);
        });
        ranks.Sum(sum);
        ranks.Sum(diagonals);
        ranks.Sum(rightHandSides);
        if (TensorPrimitives.Max<double>(diagonals) * LargestSignal * LargestSignal < 1)
        {
            record.Warn("The normal equations are too weak to see any water. If they have unit weights, give their noise as --sigma-obs.");
        }

        return ranks.Rank == 0 ? Average(sum, room[0].Matrix, Matrix.Over(diagonals, epochs.Length, size), rightHandSides) : null;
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

    /// <summary>Each Nₖ is roughly wₖ N̄, with the weight wₖ from its diagonal and N̄ = Σ Nₖ / Σ wₖ.</summary>
    private StokesSeries Average(double[] sum, SymmetricMatrix mean, Matrix diagonals, double[] rightHandSides)
    {
        double[] perSum = Vectors.Of(harmonics.Count, i => sum[PackedMatrices.Start(i) + i] is > 0 and var total ? 1 / total : 0);
        double[] shares = Vectors.Of(epochs.Length, k => diagonals.Row(k).Dot(perSum));
        double typical = shares.Median();
        double perWeight = typical / shares.Sum();
        double[] weights = [.. shares.Select(share => share / typical)];
        Workers.For(mean.Order, row =>
            mean.Lower.Row(row)[..(row + 1)].AddScaled(sum.AsSpan(PackedMatrices.Start(row), row + 1), perWeight));
        DenseCovariance stripes;
        try
        {
            stripes = DenseCovariance.Inverting(mean, harmonics);
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                null,
                "The sum of the normal matrices has a negative eigenvalue, which no observations can give",
                "Check that the files are whole, and written with all their digits",
                error);
        }

        CoefficientNoise Own(int n, int m, bool isSine) => new(n, m, isSine, [.. weights.Select(weight =>
            Math.Pow(n == 0 ? TotalMassSigma : CoefficientNoise.UnobservedSigma, 2) / weight)])
        { IsObserved = n == 0 };
        var nothing = new Matrix(stripes.Harmonics.Count, epochs.Length);
        return new(epochs, nothing, stripes, weights, [Own(0, 0, false), Own(1, 0, false), Own(1, 1, false), Own(1, 1, true)], null)
        {
            FullNormals = new(Multiply, FromDegreeZero(rightHandSides)),
            HasValues = false,
        };
    }

    private Matrix Multiply(Matrix stokes)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > liveBytes + MostGarbage)
        {
            GC.Collect();
            liveBytes = GC.GetTotalMemory(forceFullCollection: false);
        }

        var vectors = new double[epochs.Length * places.Length];
        Workers.For(epochs.Length, k =>
        {
            for (int i = 0; i < places.Length; i++)
            {
                vectors[k * places.Length + i] = stokes[places[i], k];
            }
        });
        IsThereWork(true);
        return FromDegreeZero(MultiplyTogether(vectors));
    }

    /// <summary>What the first rank says.</summary>
    private bool IsThereWork(bool answer)
    {
        ranks.Broadcast(MemoryMarshal.AsBytes(new Span<bool>(ref answer)), 0);
        return answer;
    }

    /// <summary>Replaces the first rank's vectors, which stand epoch after epoch, by their products.</summary>
    private double[] MultiplyTogether(double[] vectors)
    {
        int size = places.Length;
        ranks.Broadcast(MemoryMarshal.AsBytes(vectors.AsSpan()), 0);
        Workers.For(epochs.Length, k =>
        {
            var product = new double[size];
            if (k >= own.First && k < own.First + own.Count)
            {
                matrices.AddProduct(k - own.First, vectors[(k * size)..((k + 1) * size)], product);
            }

            product.CopyTo(vectors, k * size);
        });
        ranks.Sum(vectors);
        return vectors;
    }

    private Matrix FromDegreeZero(double[] vectors)
    {
        var stokes = new Matrix((harmonics.MaxDegree + 1) * (harmonics.MaxDegree + 1), epochs.Length);
        Workers.For(places.Length, i =>
        {
            for (int k = 0; k < epochs.Length; k++)
            {
                stokes[places[i], k] = vectors[k * places.Length + i];
            }
        });
        return stokes;
    }
}

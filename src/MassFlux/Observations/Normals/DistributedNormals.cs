using System.Runtime.InteropServices;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Normals;

/// <summary>
/// The normal matrices of a series, shared out among the ranks by epoch. Each rank reads and holds only its own.
/// The first rank runs the estimator, and the others multiply by their matrices whenever it asks.
/// </summary>
internal sealed class DistributedNormals
{
    /// <summary>Bytes. Beside gigabytes of matrices, the collector would let garbage grow by gigabytes too.</summary>
    private const long MostGarbage = 300_000_000;

    private readonly ICommunicator ranks;
    private readonly Harmonics harmonics;
    private readonly IReadOnlyList<EpochObservations> epochs;
    private readonly PackedMatrices matrices;

    /// <summary>This rank's epochs.</summary>
    private readonly (int First, int Count) own;

    /// <summary>For each coefficient of the matrices, its place among those from degree 0.</summary>
    private readonly int[] places;

    private long liveBytes;

    /// <summary>Every rank makes one. No epoch may be a gap.</summary>
    /// <param name="otherBytes">The memory that the estimator will need beside the matrices.</param>
    public DistributedNormals(
        Harmonics harmonics, IReadOnlyList<EpochObservations> epochs, ICommunicator ranks, Storage storage, double otherBytes)
    {
        this.harmonics = harmonics;
        this.epochs = epochs;
        this.ranks = ranks;
        own = ranks.ShareOf(epochs.Count);
        places = harmonics.PlacesIn(new(harmonics.MaxDegree));
        double spare = SpareMemory(otherBytes);
        if (storage.Disk is null)
        {
            MemoryBudget.Require(
                (double)sizeof(double) * PackedMatrices.Start(Size) * own.Count,
                $"Holding {own.Count} normal matrices",
                $"Lower {Setting.MaxDegree}, or raise {Setting.Interval}");
        }

        matrices = new(own.Count, Size, storage.MemoryBytes ?? spare, storage.Disk);
    }

    private int Size => harmonics.Count;

    /// <summary>The epochs that are read at once.</summary>
    private int Batch => Math.Clamp(own.Count, 1, Workers.Available);

    /// <summary>Every rank calls this. The first runs the estimator and gets its result; the others get null when it is done.</summary>
    /// <param name="estimate">Gets the series, and what there is to say of it.</param>
    public T? Run<T>(Progress reading, Func<StokesSeries, Provenance, T> estimate)
        where T : class
    {
        int onDisk = ranks.Gather([matrices.OnDisk]).Sum(count => count[0]);
        var (series, provenance) = Load(reading);
        if (series is null)
        {
            ServeFirstRank();
            return null;
        }

        var result = estimate(series, provenance.With("matrices_on_disk", onDisk));
        AgreeOnWork(false);
        return result;
    }

    /// <summary>What is free on this machine, in equal parts for its ranks, once the first rank has what else it needs.</summary>
    private double SpareMemory(double otherBytes)
    {
        // The figures are those of the last collection. A tenth is left for the system and for garbage.
        GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        double free = 0.9 * memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes;

        string[] machines = ranks.Gather(Environment.MachineName);
        int neighbours = machines.Count(name => name == machines[ranks.Rank]);
        double forEstimator = machines[0] == machines[ranks.Rank] ? otherBytes : 0;
        double forReading = neighbours * 2.0 * Batch * SymmetricMatrix.BytesFor(Size);
        return (free - Math.Max(forEstimator, forReading)) / neighbours;
    }

    /// <summary>Reads this rank's epochs. Only the first rank gets the series of all.</summary>
    private (StokesSeries? Series, Provenance Provenance) Load(Progress progress)
    {
        using var keep = Scratch.KeepIdle();
        var sums = new NormalSums([.. epochs.Select(epoch => epoch.Epoch)], harmonics);
        NormalEquations[] buffers = [.. Enumerable.Range(0, Batch).Select(_ => new NormalEquations(Size))];
        Workers.InOrder(own.Count, Batch, (first, count) =>
        {
            Workers.ForWholeJobs(count, i =>
            {
                epochs[own.First + first + i].AddTo(buffers[i]);
                matrices.Store(first + i, buffers[i].Matrix);
            });
            sums.Take(own.First + first, buffers[..count]);
            progress.Report((double)(first + count) / own.Count);
        });
        sums.AddUpOver(ranks);
        if (ranks.Rank > 0)
        {
            return (null, Provenance.None);
        }

        var fullNormals = new BlockNormals(Multiply, FromDegreeZero(sums.RightHandSides));
        return (sums.ToSeries(fullNormals, workspace: buffers[0].Matrix), sums.Describe());
    }

    private void ServeFirstRank()
    {
        var vectors = new double[epochs.Count * Size];
        while (AgreeOnWork(false))
        {
            MultiplyTogether(vectors);
        }
    }

    /// <summary>Whether there is another product to do. Every rank gets the first one's answer.</summary>
    private bool AgreeOnWork(bool answer)
    {
        ranks.Broadcast(MemoryMarshal.AsBytes(new Span<bool>(ref answer)), 0);
        return answer;
    }

    /// <inheritdoc cref="BlockNormals.Multiply"/>
    private Matrix Multiply(Matrix stokes)
    {
        CollectGarbageIfDue();
        var vectors = new double[epochs.Count * Size];
        Workers.For(epochs.Count, k =>
        {
            for (int i = 0; i < Size; i++)
            {
                vectors[k * Size + i] = stokes[places[i], k];
            }
        });
        AgreeOnWork(true);
        MultiplyTogether(vectors);
        return FromDegreeZero(vectors);
    }

    /// <summary>Replaces the first rank's vectors, which stand epoch after epoch, by their products.</summary>
    private void MultiplyTogether(double[] vectors)
    {
        ranks.Broadcast(MemoryMarshal.AsBytes(vectors.AsSpan()), 0);
        Workers.For(epochs.Count, k =>
        {
            var product = new double[Size];
            if (k >= own.First && k < own.First + own.Count)
            {
                matrices.AddProduct(k - own.First, vectors[(k * Size)..((k + 1) * Size)], product);
            }

            product.CopyTo(vectors, k * Size);
        });
        ranks.Sum(vectors);
    }

    private Matrix FromDegreeZero(double[] vectors)
    {
        var stokes = new Matrix(new Harmonics(harmonics.MaxDegree).Count, epochs.Count);
        Workers.For(Size, i =>
        {
            for (int k = 0; k < epochs.Count; k++)
            {
                stokes[places[i], k] = vectors[k * Size + i];
            }
        });
        return stokes;
    }

    private void CollectGarbageIfDue()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > liveBytes + MostGarbage)
        {
            GC.Collect();
            liveBytes = GC.GetTotalMemory(forceFullCollection: false);
        }
    }
}

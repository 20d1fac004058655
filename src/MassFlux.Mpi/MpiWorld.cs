using System.Diagnostics;
using System.Text;

namespace MassFlux.Mpi;

/// <summary>Why a rank gave up.</summary>
/// <param name="ExitCode">Not zero.</param>
/// <param name="Message">For the user.</param>
public sealed record Failure(int ExitCode, string Message);

/// <summary>
/// The ranks of an MPI job. Every exchange begins with a roll call, which a rank that has failed answers with its exit code.
/// The others then unwind too, and the job ends with one message. A rank sleeps through a long roll call, where MPI would spin.
/// </summary>
public sealed class MpiWorld : ICommunicator, IDisposable
{
    /// <summary>How long a failed rank waits for the others' next exchange before it has them killed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan LongestSpin = TimeSpan.FromMilliseconds(1), TimeToForwardOutput = TimeSpan.FromMilliseconds(300);

    private readonly MpiLibrary mpi;
    private readonly double[] exitCodes;
    private Failure? failure;

    private MpiWorld(MpiLibrary mpi, int rank, int count)
    {
        this.mpi = mpi;
        Rank = rank;
        Count = count;
        exitCodes = GC.AllocateArray<double>(count, pinned: true);
    }

    /// <inheritdoc/>
    public int Rank { get; }

    /// <inheritdoc/>
    public int Count { get; }

    /// <summary>Loads the library that fits a launcher, and joins its job.</summary>
    /// <exception cref="BadInputException">No library is installed that fits the launcher.</exception>
    public static MpiWorld Join(Launch launch)
    {
        const string Remedy = $"Set {Launch.Setting} to the path of the launcher's own library, or to none for independent processes";
        string started = launch.Count is { } all ? $"{all} ranks were started" : $"This process was started as rank {launch.Rank}";
        var mpi = MpiLibrary.Load(launch.Libraries, Remedy) ?? throw new BadInputException(
            null, $"{started}, but no MPI library loads (tried {string.Join(", ", launch.Libraries)})", Remedy);
        var (rank, count) = mpi.Start();
        if (count != (launch.Count ?? count) || launch.Rank >= count)
        {
            // Every process would do the whole job, and write the same files.
            mpi.Finish();
            throw new BadInputException(
                mpi.Name, $"{started}, but this library sees {count}, so it does not fit the launcher", Remedy);
        }

        return new(mpi, rank, count);
    }

    /// <inheritdoc/>
    public void Sum(Span<double> values)
    {
        RequireAllWell();
        if (!values.IsEmpty)
        {
            mpi.Sum(values);
        }
    }

    /// <inheritdoc/>
    public void Broadcast(Span<byte> bytes, int sender)
    {
        RequireAllWell();
        mpi.Broadcast(bytes, sender);
    }

    /// <summary>Every rank's last call. It gives the failure of the lowest rank that had one, or null.</summary>
    /// <param name="own">Null if this rank has done its part.</param>
    /// <param name="lastWords">Prints this rank's failure, if the others are too busy to hear of it and the job is aborted.</param>
    public Failure? Conclude(Failure? own, Action<Failure> lastWords)
    {
        if (failure is null && !CallRoll(own))
        {
            lastWords(own!);
            Thread.Sleep(TimeToForwardOutput);
            mpi.Abort(own!.ExitCode);
            return own;
        }

        return failure;
    }

    /// <summary>Leaves the job.</summary>
    public void Dispose() => mpi.Finish();

    private void RequireAllWell()
    {
        if (failure is null)
        {
            CallRoll(null);
        }

        if (failure is not null)
        {
            throw new OperationCanceledException("Another rank has failed.");
        }
    }

    /// <summary>False if this rank has failed and its patience ran out.</summary>
    private bool CallRoll(Failure? own)
    {
        Array.Clear(exitCodes);
        exitCodes[Rank] = own?.ExitCode ?? 0;
        var waited = Stopwatch.StartNew();
        for (var isDone = mpi.BeginSum(exitCodes); !isDone(); Thread.Sleep(waited.Elapsed < LongestSpin ? 0 : 1))
        {
            if (own is not null && waited.Elapsed > Patience)
            {
                return false;
            }
        }

        if (Array.FindIndex(exitCodes, code => code != 0) is >= 0 and var sender)
        {
            byte[] message = Encoding.UTF8.GetBytes(own?.Message ?? "");
            byte[] length = BitConverter.GetBytes(message.Length);
            mpi.Broadcast(length, sender);
            Array.Resize(ref message, BitConverter.ToInt32(length));
            mpi.Broadcast(message, sender);
            failure = new((int)exitCodes[sender], Encoding.UTF8.GetString(message));
        }

        return true;
    }
}

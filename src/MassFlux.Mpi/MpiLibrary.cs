using System.Runtime.InteropServices;

namespace MassFlux.Mpi;

/// <summary>
/// The few MPI functions that MassFlux calls. MPICH's handles are fixed integers and Open MPI's are addresses of exported objects;
/// both fit a register, so one set of signatures serves. MPI's default error handler ends the job, so no return code is read.
/// </summary>
internal sealed unsafe partial class MpiLibrary
{
    private const int ThreadsInTurn = 2;

    private readonly nint library, world, doubles, bytes, sum, inPlace;

    private MpiLibrary(string name, nint library)
    {
        Name = name;
        this.library = library;
        (world, doubles, bytes, sum, inPlace) = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint openWorld)
            ? (openWorld, Export("ompi_mpi_double"), Export("ompi_mpi_byte"), Export("ompi_mpi_op_sum"), 1)
            : ((nint)0x44000000, (nint)0x4c00080b, (nint)0x4c00010d, (nint)0x58000003, -1);
    }

    public string Name { get; }

    /// <summary>The first of the libraries that is installed, or null.</summary>
    /// <exception cref="BadInputException">Its binary interface is neither of the two, so any call could crash.</exception>
    public static MpiLibrary? Load(IEnumerable<string> names, string remedy)
    {
        if (!OperatingSystem.IsWindows())
        {
            // As it loads, MPICH's transport would take over the signals that the runtime works with.
            _ = setenv("UCX_ERROR_SIGNALS", "", overwrite: 1);
        }

        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library) && NativeLibrary.TryGetExport(library, "MPI_Iallreduce", out _))
            {
                // The header of each interface names one of these, so every library that has the interface exports it.
                return NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out _)
                    || NativeLibrary.TryGetExport(library, "MPIR_Dup_fn", out _)
                    ? new(name, library)
                    : throw new BadInputException(
                        name, "this MPI library has the binary interface (ABI) of neither MPICH nor Open MPI", remedy);
            }
        }

        return null;
    }

    public (int Rank, int Count) Start()
    {
        int provided, rank, count;
        ((delegate* unmanaged<void*, void*, int, int*, int>)Export("MPI_Init_thread"))(null, null, ThreadsInTurn, &provided);
        ((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_rank"))(world, &rank);
        ((delegate* unmanaged<nint, int*, int>)Export("MPI_Comm_size"))(world, &count);
        return (rank, count);
    }

    public void Sum(Span<double> values)
    {
        fixed (double* start = values)
        {
            var allReduce = (delegate* unmanaged<nint, double*, int, nint, nint, nint, int>)Export("MPI_Allreduce");
            allReduce(inPlace, start, values.Length, doubles, sum, world);
        }
    }

    /// <summary>Begins a sum, and returns a function that tells whether it is done.</summary>
    /// <param name="pinned">An array that the garbage collector never moves.</param>
    public Func<bool> BeginSum(double[] pinned)
    {
        nint begun = 0;
        fixed (double* start = pinned)
        {
            var allReduce = (delegate* unmanaged<nint, double*, int, nint, nint, nint, nint*, int>)Export("MPI_Iallreduce");
            allReduce(inPlace, start, pinned.Length, doubles, sum, world, &begun);
        }

        nint request = begun;
        nint test = Export("MPI_Test");
        return () =>
        {
            int done;
            nint pending = request;
            long* status = stackalloc long[8];
            ((delegate* unmanaged<nint*, int*, long*, int>)test)(&pending, &done, status);
            return done != 0;
        };
    }

    public void Broadcast(Span<byte> values, int sender)
    {
        fixed (byte* start = values)
        {
            ((delegate* unmanaged<byte*, int, nint, int, nint, int>)Export("MPI_Bcast"))(start, values.Length, bytes, sender, world);
        }
    }

    /// <summary>Ends every process of the job.</summary>
    public void Abort(int exitCode) => ((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(world, exitCode);

    public void Finish() => ((delegate* unmanaged<int>)Export("MPI_Finalize"))();

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int setenv(string name, string value, int overwrite);

    private nint Export(string name) => NativeLibrary.GetExport(library, name);
}

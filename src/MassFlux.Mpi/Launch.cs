using System.Globalization;

namespace MassFlux.Mpi;

/// <summary>What a launcher tells the processes that it starts.</summary>
/// <param name="Libraries">The MPI libraries that can talk to it, the likeliest first.</param>
internal sealed record Launch(int Rank, int Count, IReadOnlyList<string> Libraries)
{
    /// <summary>The variable that names the library to load, or is "none" to make every process a job of its own.</summary>
    public const string Setting = "MASSFLUX_MPI";

    public const string OpenMpiCount = "OMPI_COMM_WORLD_SIZE";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    /// <summary>Intel's and Cray's libraries keep to MPICH's binary interface.</summary>
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];

    /// <summary>Null where this process is the only one.</summary>
    /// <param name="environment">The value of an environment variable, or null.</param>
    public static Launch? Detect(Func<string, string?> environment)
    {
        string? chosen = environment(Setting);
        Launch? From(string rank, string count, string[] libraries) =>
            int.TryParse(environment(rank), CultureInfo.InvariantCulture, out int own)
            && int.TryParse(environment(count), CultureInfo.InvariantCulture, out int all)
                ? new(own, all, string.IsNullOrEmpty(chosen) ? libraries : [chosen])
                : null;

        // An mpiexec inside a Slurm job inherits Slurm's variables, so those come last.
        var launch = From("OMPI_COMM_WORLD_RANK", OpenMpiCount, OpenMpi)
            ?? From("PMI_RANK", "PMI_SIZE", [.. Mpich, .. OpenMpi])
            ?? From("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", [.. OpenMpi, .. Mpich]);
        return launch is { Count: > 1 } && chosen != "none" ? launch : null;
    }
}

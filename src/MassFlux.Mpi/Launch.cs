using System.Globalization;

namespace MassFlux.Mpi;

/// <summary>What a launcher tells the processes that it starts.</summary>
/// <param name="Rank">That of this process.</param>
/// <param name="Count">Null where only the library can tell.</param>
/// <param name="Libraries">The MPI libraries that can talk to it, the likeliest first.</param>
public sealed record Launch(int Rank, int? Count, IReadOnlyList<string> Libraries)
{
    /// <summary>The variable that names the library to load, or is "none" to make every process a job of its own.</summary>
    internal const string Setting = "MASSFLUX_MPI";

    /// <summary>The variable in which Open MPI gives the number of ranks.</summary>
    public const string OpenMpiCount = "OMPI_COMM_WORLD_SIZE";

    private static readonly string[] OpenMpi = ["libmpi.so.40", "libmpi.40.dylib"];

    /// <summary>Intel's and Cray's libraries keep to MPICH's binary interface.</summary>
    private static readonly string[] Mpich = ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];

    /// <summary>Null where this process is the only one.</summary>
    /// <param name="environment">The value of an environment variable, or null.</param>
    public static Launch? Detect(Func<string, string?> environment)
    {
        string? chosen = environment(Setting);
        int? Number(string name) => int.TryParse(environment(name), CultureInfo.InvariantCulture, out int number) ? number : null;
        string[] Either(string[] usual) => string.IsNullOrEmpty(chosen) ? usual : [chosen];
        Launch? From(string rank, string count, string[] libraries) =>
            Number(rank) is { } own && Number(count) is { } all ? new(own, all, Either(libraries)) : null;
        Launch? Uncounted(string rank, string[] libraries) => Number(rank) is { } own ? new(own, Count: null, Either(libraries)) : null;

        // An interactive shell from srun or salloc has the variables of a whole step, of which only it runs. Hydra sets its own besides.
        bool isShell = environment("SLURM_PTY_PORT") is not null
            || (uint.TryParse(environment("SLURM_STEP_ID"), CultureInfo.InvariantCulture, out uint step) && step > int.MaxValue);
        bool mayBePmi = !isShell || environment("MPI_LOCALNRANKS") is not null;

        // An mpiexec inside a Slurm job inherits Slurm's variables, so those come after its own.
        var launch = From("OMPI_COMM_WORLD_RANK", OpenMpiCount, OpenMpi)
            ?? From("MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE", Mpich)
            ?? (mayBePmi ? From("PMI_RANK", "PMI_SIZE", [.. Mpich, .. OpenMpi]) : null)
            ?? (mayBePmi && environment("PMI_PORT") is not null ? Uncounted("PMI_ID", Mpich) : null)
            ?? Uncounted("PALS_RANKID", Mpich)
            ?? Uncounted("ALPS_APP_PE", Mpich)
            ?? (isShell ? null : From("SLURM_PROCID", "SLURM_STEP_NUM_TASKS", [.. OpenMpi, .. Mpich]))
            ?? (isShell ? null : Uncounted("PMIX_RANK", [.. OpenMpi, .. Mpich]));
        return launch is { Count: null or > 1 } && chosen != "none" ? launch : null;
    }
}

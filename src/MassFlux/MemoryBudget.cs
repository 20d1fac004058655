namespace MassFlux;

/// <summary>Refuses a job before it starts, rather than let the system kill it halfway.</summary>
internal static class MemoryBudget
{
    /// <summary>Hears each estimate, so that a benchmark can hold it against the job.</summary>
    public static event Action<double>? Asked;

    /// <param name="job">What needs the memory, as the start of a sentence.</param>
    public static void Require(double bytes, string job, string remedy)
    {
        Asked?.Invoke(bytes);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            throw new BadInputException(
                null,
                FormattableString.Invariant($"{job} needs at least {bytes / 1e9:F1} GB of memory, and there are {available / 1e9:F1} GB"),
                remedy);
        }
    }
}

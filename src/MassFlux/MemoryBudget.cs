namespace MassFlux;

/// <summary>Refuses a job before it starts, rather than let the system kill it halfway.</summary>
internal static class MemoryBudget
{
    /// <summary>The coasts, the regions and the kernels' buffers, which every job has.</summary>
    private const double Resident = 70e6;

    /// <summary>The collector needs room beyond what is in use.</summary>
    private const double Slack = 1.12;

    /// <summary>Hears each estimate, so that a benchmark can hold it against the job.</summary>
    public static event Action<double>? Asked;

    public static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <param name="job">What needs the memory, as the start of a sentence.</param>
    /// <param name="smaller">Lesser settings with their bytes, the largest first. The message names the first that fits.</param>
    public static void Require(double bytes, string job, string remedy, IEnumerable<(string Setting, double Bytes)>? smaller = null)
    {
        static double Whole(double own) => Slack * (own + Resident);
        Asked?.Invoke(Whole(bytes));
        if (Whole(bytes) > Available)
        {
            string? fitting = smaller?.FirstOrDefault(choice => Whole(choice.Bytes) <= Available).Setting;
            throw new BadInputException(
                null,
                FormattableString.Invariant(
                    $"{job} needs about {Whole(bytes) / 1e9:F2} GB of memory, and there are {Available / 1e9:F2} GB"),
                fitting is null ? remedy : $"{remedy}: {fitting} would fit");
        }
    }

    public static IEnumerable<(string Setting, double Bytes)> LowerDegrees(int degree, Func<int, double> bytes) =>
        Enumerable.Range(2, Math.Max(0, degree - 2)).Reverse().Select(lower => ($"degree {lower}", bytes(lower)));

    /// <param name="bytes">For a share of the present number of tiles or cells.</param>
    public static IEnumerable<(string Setting, double Bytes)> Coarser(string what, Func<double, double> bytes) =>
        ((double[])[1.25, 1.5, 2, 3, 4, 8]).Select(factor =>
            (FormattableString.Invariant($"{what} {factor} times as wide"), bytes(Math.Pow(factor, -1.7))));
}

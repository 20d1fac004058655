namespace MassFlux;

/// <summary>Refuses a job before it starts, rather than let the system kill it halfway.</summary>
internal static class MemoryBudget
{
    /// <summary>The masks, grids and buffers of a job that reads or writes global maps.</summary>
    public const double OfMaps = 40e6;

    /// <summary>The coasts, the regions and the kernels' buffers, which every job has.</summary>
    private const double Resident = 70e6;

    /// <summary>The collector needs room beyond what is in use.</summary>
    private const double Slack = 1.12;

    /// <summary>Hears each estimate in place of any refusal, so that a benchmark can hold it against the job.</summary>
    public static Action<double>? Listener { get; set; }

    public static double Available { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Whether nothing should be held only to save time.</summary>
    public static bool IsTight => Available - GC.GetTotalMemory(forceFullCollection: false) < Math.Min(Available / 2, 2e9);

    /// <param name="job">What needs the memory, as the start of a sentence.</param>
    /// <param name="smaller">Lesser settings with their bytes, the largest first. The message names the first that fits.</param>
    public static void Require(double bytes, string job, Message remedy, IEnumerable<(string Setting, double Bytes)>? smaller = null)
    {
        static double Whole(double own) => Slack * (own + Resident);
        if (Listener is { } hear)
        {
            hear(Whole(bytes));
        }
        else if (Whole(bytes) > Available)
        {
            string? fitting = smaller?.FirstOrDefault(choice => Whole(choice.Bytes) <= Available).Setting;
            throw new BadInputException(
                null,
                FormattableString.Invariant(
                    $"{job} needs about {Whole(bytes) / 1e9:F2} GB of memory, and there are {Available / 1e9:F2} GB"),
                $"{remedy}{(fitting is null ? "" : $": {fitting} would fit")}",
                new InsufficientMemoryException());
        }
    }

    /// <summary>For a step that comes on top of whatever has been read.</summary>
    public static void RequireMore(double bytes, string job, Message remedy)
    {
        GC.Collect();
        Require(bytes + OfMaps + Math.Max(0, GC.GetTotalMemory(forceFullCollection: false) - Resident), job, remedy);
    }

    public static IEnumerable<(string Setting, double Bytes)> LowerDegrees(int degree, Func<int, double> bytes) =>
        Enumerable.Range(2, Math.Max(0, degree - 2)).Reverse().Select(lower => ($"degree {lower}", bytes(lower)));

    /// <param name="bytes">For a share of the present number of tiles or cells.</param>
    public static IEnumerable<(string Setting, double Bytes)> Coarser(string what, Func<double, double> bytes) =>
        ((double[])[1.25, 1.5, 2, 3, 4, 8]).Select(factor =>
            (FormattableString.Invariant($"{what} {factor} times as wide"), bytes(Math.Pow(factor, -1.7))));
}

namespace MassFlux.Jobs;

/// <summary>What a job has done with a day of Level-1B.</summary>
public enum DayStatus
{
    /// <summary>Its tracks are new.</summary>
    Written,

    /// <summary>Its tracks were there, from the same inputs and settings.</summary>
    Kept,

    /// <summary>It cannot be used.</summary>
    Skipped,
}

/// <summary>How well a day fits. The note beside its tracks holds these figures under the same names.</summary>
/// <param name="Ranging">The product that was used.</param>
/// <param name="Records">The number of samples in the tracks.</param>
/// <param name="Rejected">The number of outliers.</param>
/// <param name="Unused">The number of samples outside all arcs.</param>
/// <param name="Arcs">The number of those.</param>
/// <param name="RangeRateRmsUmS">That of the residuals, in µm/s.</param>
/// <param name="OrbitRmsCm">That of the positions, in centimetres.</param>
/// <param name="AccelerometerScales">For each satellite that has one, along its three axes.</param>
public sealed record DayFit(
    string Ranging,
    int Records,
    int Rejected,
    int Unused,
    int Arcs,
    double RangeRateRmsUmS,
    double OrbitRmsCm,
    IReadOnlyDictionary<string, double[]>? AccelerometerScales);

/// <summary>What became of a day.</summary>
/// <param name="Day">Its midnight.</param>
/// <param name="Status">What was done.</param>
/// <param name="Fit">Null for a skipped day.</param>
public sealed record ResidualsDay(DateTime Day, DayStatus Status, DayFit? Fit)
{
    /// <summary>Why it is skipped.</summary>
    public string? Cause { get; init; }

    /// <summary>What its warnings say after the date, so that like ones can be joined.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    internal string Date => FormattableString.Invariant($"{Day:yyyy-MM-dd}");

    internal static ResidualsDay Skipped(DateTime day, BadInputException cause) =>
        new(day, DayStatus.Skipped, null) { Cause = cause.Message };
}

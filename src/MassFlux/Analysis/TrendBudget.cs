namespace MassFlux.Analysis;

/// <summary>The independent parts of a trend's error, each as one sigma in metres a year.</summary>
/// <param name="Solution">
/// Noise and leakage: the error against the true trend of the same years. Null if the source does not say how its errors go with time.
/// </param>
/// <param name="Gia">That of the GIA model. Null if none was removed, or the source does not tell its error.</param>
/// <param name="Scatter">What the series' own swings do to a long-term rate.</param>
public sealed record TrendBudget(double? Solution, double? Gia, double Scatter)
{
    /// <summary>The warning for a budget that does not <see cref="HoldsLeakage">hold the leakage</see>.</summary>
    internal const string Caveat =
        "These maps have no full error budget. The sigmas of trends include their noise only as scatter, and may leave out leakage.";

    /// <summary>The spread between rival models of the stores that were subtracted; null without such rivals.</summary>
    public double? Stores { get; init; }

    /// <summary>Whether <see cref="Solution"/> holds the leakage. If not, it has only the errors that are known to last.</summary>
    public bool HoldsLeakage { get; init; }

    /// <summary>The root sum of squares of the parts that are known.</summary>
    public double Total => double.Hypot(double.Hypot(Solution ?? 0, Gia ?? 0), double.Hypot(Stores ?? 0, Scatter));
}

using MassFlux.Earth;

namespace MassFlux;

/// <summary>The ways in which a result can be limited.</summary>
public enum LimitationKind
{
    /// <summary>One that has no kind of its own, or that an earlier version stored as text.</summary>
    Other,

    /// <summary>Glacial isostatic adjustment may be left in the maps.</summary>
    Gia,

    /// <summary>Degree 1 was not observed.</summary>
    Degree1,

    /// <summary>Coefficients of degree 2 and 3 lack a correction.</summary>
    LowDegrees,

    /// <summary>The maps lack the ocean model, GAD.</summary>
    OceanModel,

    /// <summary>An earthquake stays in the maps.</summary>
    Earthquake,

    /// <summary>An epoch's own observations were all but ignored.</summary>
    PoorEpoch,

    /// <summary>The inputs were filtered, or do not belong in one series.</summary>
    DoubtfulInput,

    /// <summary>The tracks hold another signal beside the water, or lack a part of it.</summary>
    Background,

    /// <summary>The estimator smooths the water, and its sigmas leave that out.</summary>
    Smoothing,
}

/// <summary>A circle on the globe.</summary>
/// <param name="Longitude">Degrees east of its centre.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Radius">Metres.</param>
public readonly record struct Vicinity(double Longitude, double Latitude, double Radius);

/// <summary>Something that whoever reads a result's numbers has to know. It is stored with the result.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Statement">A sentence without its full stop. Limitations that share it are told together.</param>
public sealed record Limitation(LimitationKind Kind, string Statement)
{
    /// <summary>What the statement is about, such as one earthquake or one month; null if it needs no more words.</summary>
    public string? Subject { get; init; }

    /// <summary>When it applies; null for always.</summary>
    public Epoch? Period { get; init; }

    /// <summary>Where it applies; null for everywhere.</summary>
    public Vicinity? Near { get; init; }

    /// <summary>Whether it applies only at sea.</summary>
    public bool IsAtSea { get; init; }

    /// <summary>The setting of the estimator that would lift it. It is not stored.</summary>
    internal Setting? Setting { get; init; }

    /// <summary>One whole sentence for each statement, with its subjects.</summary>
    public static IReadOnlyList<Message> Sentences(IEnumerable<Limitation> limitations) =>
    [
        .. limitations.GroupBy(limitation => limitation.Statement).Select(same =>
        {
            List<string> subjects = [.. same.Select(limitation => limitation.Subject).OfType<string>().Distinct()];
            Message statement = subjects.Count == 0 ? same.Key : $"{same.Key}: {string.Join(", ", subjects)}";
            return (Message)$"{(same.First().Setting is { } setting ? statement.About(setting) : statement)}.";
        }),
    ];
}

using MassFlux.Orbits;

namespace MassFlux.Simulation;

/// <summary>
/// One or more pairs of satellites. The heights are typical of each mission, and keep clear of short repeat cycles: a real orbit decays
/// through those, but one of constant height would leave the same strips of ground unseen for ever.
/// </summary>
public sealed record Mission
{
    internal Mission(string name, DateTime typicalStart, IReadOnlyList<TandemOrbit> pairs) =>
        (Name, TypicalStart, Pairs) = (name, typicalStart, pairs);

    /// <summary>GRACE, at 456 km.</summary>
    public static Mission Grace { get; } = new("grace", NewYear(2005), [new(456.5e3, 89, 220e3)]);

    /// <summary>GRACE-FO, at 491 km.</summary>
    public static Mission GraceFollowOn { get; } = new("grace-fo", NewYear(2019), [new(491.5e3, 89, 200e3)]);

    /// <summary>Bender's constellation: the inclined pair crosses the polar tracks, and so sees gradients from east to west.</summary>
    public static Mission TwoPair { get; } = new("two-pair", Grace.TypicalStart, [Grace.Pairs[0], new(427e3, 70, 220e3)]);

    /// <summary>Every mission that is declared here.</summary>
    public static IReadOnlyList<Mission> All { get; } = [Grace, GraceFollowOn, TwoPair];

    /// <summary>Such as grace-fo.</summary>
    public string Name { get; }

    /// <summary>A day on which the mission flew, or might.</summary>
    internal DateTime TypicalStart { get; }

    internal IReadOnlyList<TandemOrbit> Pairs { get; init; }

    private static DateTime NewYear(int year) => new(year, 1, 1, 0, 0, 0, DateTimeKind.Utc);
}

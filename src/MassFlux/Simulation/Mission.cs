using MassFlux.Orbits;

namespace MassFlux.Simulation;

/// <summary>
/// One or more pairs of satellites. The heights are typical of each mission, and keep clear of short repeat cycles: a real orbit decays
/// through those, but one of constant height would leave the same strips of ground unseen for ever.
/// </summary>
/// <param name="TypicalStart">A day on which the mission flew, or might.</param>
internal sealed record Mission(string Name, DateTime TypicalStart, IReadOnlyList<TandemOrbit> Pairs)
{
    public static Mission Grace { get; } = new("grace", NewYear(2005), [new(456.5e3, 89, 220e3)]);

    public static Mission GraceFollowOn { get; } = new("grace-fo", NewYear(2019), [new(491.5e3, 89, 200e3)]);

    /// <summary>Bender's constellation: the inclined pair crosses the polar tracks, and so sees gradients from east to west.</summary>
    public static Mission TwoPair { get; } = new("two-pair", Grace.TypicalStart, [Grace.Pairs[0], new(427e3, 70, 220e3)]);

    public static IReadOnlyList<Mission> All { get; } = [Grace, GraceFollowOn, TwoPair];

    private static DateTime NewYear(int year) => new(year, 1, 1, 0, 0, 0, DateTimeKind.Utc);
}

using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>What a <see cref="BasinQuery"/> would answer if it were asked for one basin alone.</summary>
/// <param name="Whole">In all epochs; null if the basin is refused.</param>
/// <param name="Caveats">Whole sentences: the warnings that hold for this basin and not for all, or why it is refused.</param>
internal sealed record JudgedBasin(Basin Basin, BasinSeries? Whole, IReadOnlyList<Message> Caveats)
{
    /// <summary>In the epochs of the query's period.</summary>
    public BasinSeries? Series { get; init; }

    /// <summary>That of <see cref="Series"/>.</summary>
    public SeasonalFit? Fit { get; init; }

    public static JudgedBasin Refused(Basin basin, Message cause) => new(basin, null, [$"{cause}."]);
}

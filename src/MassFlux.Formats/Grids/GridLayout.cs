using MassFlux.Numerics;

namespace MassFlux.Formats.Grids;

/// <summary>The axes of a variable.</summary>
/// <param name="Times">Null for one map without a date.</param>
internal sealed record GridLayout(GridAxis Longitudes, GridAxis Latitudes, MapTime[]? Times)
{
    /// <summary>Maps that lie further apart are never of one month, whichever day they are dated.</summary>
    private const double LongestStep = 40;

    private readonly DateTime[] middles = [.. (Times ?? []).Select(time => time.Middle).Order()];

    /// <summary>Days; zero for a lone map that states no span.</summary>
    private double Step => middles.Length > 1
        ? Math.Min(LongestStep, middles.Zip(middles.Skip(1), (before, after) => (after - before).TotalDays).Median())
        : Times?.FirstOrDefault().Bounds?.Days ?? 0;

    public bool HasCellsOf(GridLayout other) => Longitudes.Matches(other.Longitudes) && Latitudes.Matches(other.Latitudes);

    /// <summary>Whether the two have maps of the same time, to within half a step. A map without a date is of any time.</summary>
    public bool Overlaps(GridLayout other)
    {
        if (middles.Length == 0 || other.middles.Length == 0)
        {
            return true;
        }

        var reach = TimeSpan.FromDays(Math.Min(Step, other.Step) / 2);
        return Array.Exists(middles, middle => Array.BinarySearch(other.middles, middle - reach) is var place
            && (place >= 0 || (~place < other.middles.Length && other.middles[~place] <= middle + reach)));
    }
}

using MassFlux.Analysis;
using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>What a report or an export shows of a series of maps.</summary>
public sealed record MapOptions
{
    /// <summary>For one map. By default the values, or their difference from <see cref="Against"/>.</summary>
    public MapQuantity? Quantity { get; init; }

    /// <summary>By default all epochs; for one map of values, the last.</summary>
    public Epoch? Period { get; init; }

    /// <summary>For one map of values: the mean of this period is subtracted from that of <see cref="Period"/>.</summary>
    public Epoch? Minus { get; init; }

    /// <summary>By default all that the maps cover.</summary>
    public BasinInput? Region { get; init; }

    /// <summary>What to take away, which leaves groundwater.</summary>
    public OtherStores? Subtract { get; init; }

    /// <summary>For one map: others to correlate with, or to subtract. A trend, amplitude or scatter is then the difference's.</summary>
    public MapInput? Against { get; init; }

    /// <summary>For a map of droughts: whether they are measured from the long-term trend.</summary>
    public bool Detrends { get; init; }

    internal MapQuery Query => new(Kind, Period, Minus) { Detrends = Detrends };

    private MapQuantity Kind =>
        Quantity is not (null or MapQuantity.Value) ? Quantity.Value : Against is null ? MapQuantity.Value : MapQuantity.Difference;

    internal IEnumerable<string?> Files => [.. Region?.Files ?? [], .. Subtract?.Files ?? [], .. Against?.Paths ?? []];

    /// <summary>What is left of the total for a map to show. The sea has no droughts.</summary>
    internal MassSeries Shown(MassSeries total, Remainder? remainder) =>
        remainder?.Of(total) ?? (Quantity == MapQuantity.Drought ? total.OnLand() : total);

    /// <summary>The maps that one map is made of, and how.</summary>
    internal (MassSeries Maps, MapQuery Query) OneMap(MassSeries total, Remainder? remainder, JobRun run)
    {
        var query = Query;
        bool cannotCompare = query.IsOfSigmas || query.Quantity == MapQuantity.Drought;
        Unused.Refuse(null, "a map of droughts", (Setting.Detrending, Detrends && query.Quantity != MapQuantity.Drought));
        Unused.Refuse(null, "other maps than those of sigmas and droughts", (Setting.Against, Against is not null && cannotCompare));
        if (Against is null)
        {
            return query.Quantity is MapQuantity.Correlation or MapQuantity.Difference
                ? throw new BadInputException(null, "A correlation or a difference needs a second set of maps", $"Give {Setting.Against}")
                : (Shown(total, remainder), query);
        }

        var (estimate, reference) = MapPair.Of(Shown(total, remainder), Against.Read(run, withSigmas: false), Against.Name);
        return (estimate, query with { Against = (reference, Against.Name) });
    }

    /// <summary>Null for the whole of the maps.</summary>
    internal Footprint? Area(MassSeries maps, JobRun run) => Region?.Union(run) is not { } area ? null
        : maps.Tiling.AreasInside(area).Sum() > 0 ? area
        : throw new BadInputException(Region.Text, "the region lies outside the result's tiles", $"Check {Setting.Region}");
}

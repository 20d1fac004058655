using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Products;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>Observed anomalies of the storage in some basins, from maps or from a table.</summary>
/// <param name="Source">What messages call it.</param>
internal sealed record StorageSeries(string Source, IReadOnlyList<StorageObservation> Anomalies, Provenance Provenance)
{
    /// <summary>The least share of a basin that maps must cover.</summary>
    private const double LeastCover = 0.5;

    public Processing Processing { get; init; } = new();

    /// <summary>For each basin, the share that the maps have no values for; empty for a table.</summary>
    public IReadOnlyList<double> Lacking { get; init; } = [];

    /// <summary>Whether it is a daily solution, whose errors last from day to day.</summary>
    public bool IsSmoothed { get; init; }

    public static StorageSeries Of(string source, MassSeries maps, IReadOnlyList<Basin> basins)
    {
        // The remarks on a result were shown when it was made, and those on a product concern its reading.
        var limitations = maps.Provenance.Limitations.Touching([.. basins.Select(basin => basin.Footprint)], maps.Epochs);
        var provenance = new Provenance([], maps.Processing.IsProduct ? maps.Provenance.Remarks : [], limitations);
        var lacking = new List<double>();
        foreach (var basin in basins.Select(basin => ProductCells.Placed(basin, maps)))
        {
            double cover = maps.Tiling.AreasInside(basin.Footprint).Sum() / basin.Area;
            if (cover < LeastCover)
            {
                throw new BadInputException(
                    source, $"the maps cover only {cover:0%} of {basin.Name}", "Check its outline, or use other maps");
            }

            lacking.Add(1 - cover);
            provenance = provenance.WithWarningIf(
                cover < 0.9,
                $"The maps cover {cover:0%} of {basin.Name}. The mean of that part is used, and the sigma allows for the rest.");
        }

        return new(source, StorageObservation.From(maps, basins), provenance)
        {
            Processing = maps.Processing,
            Lacking = lacking,
            IsSmoothed = maps.ObservationCounts is not null,
        };
    }
}

using MassFlux.Surface;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>Observed anomalies of the storage in some basins, from maps or from a table.</summary>
/// <param name="Source">What messages call it.</param>
internal sealed record StorageSeries(string Source, IReadOnlyList<StorageObservation> Anomalies, Provenance Provenance)
{
    /// <summary>The least share of a basin that maps must cover.</summary>
    private const double LeastCover = 0.5;

    public Processing Processing { get; init; } = new();

    public static StorageSeries Of(string source, MassSeries maps, IReadOnlyList<Basin> basins)
    {
        // A result's warnings were shown when it was made, and a product's concern its reading.
        var provenance = new Provenance([], maps.Processing.IsProduct ? maps.Provenance.Warnings : []);
        foreach (var basin in basins)
        {
            double cover = maps.Tiling.AreasInside(basin.Footprint).Sum() / basin.Area;
            if (cover < LeastCover)
            {
                throw new BadInputException(
                    source, $"the maps cover only {cover:0%} of {basin.Name}", "Check its outline, or use other maps");
            }

            provenance = provenance.WithWarningIf(
                cover < 0.9, $"The maps cover {cover:0%} of {basin.Name}, and that part stands for the whole.");
        }

        return new(source, StorageObservation.From(maps, basins), provenance) { Processing = maps.Processing };
    }
}

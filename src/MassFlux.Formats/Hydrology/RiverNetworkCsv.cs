using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Rivers;

namespace MassFlux.Formats.Hydrology;

/// <summary>A river network as CSV: lon and lat in each cell of the model's grid, and to_lon and to_lat in the cell downstream.</summary>
internal static class RiverNetworkCsv
{
    public static NamedTable Table { get; } = new(new("river-network", "a river network"), ["lon", "lat", "to_lon", "to_lat"]);

    public static RiverNetwork Read(InputFile file, LandDomain domain)
    {
        using var table = new TableReader(file, Table.Columns, [.. PlaceColumns.Longitudes, .. PlaceColumns.Latitudes]);
        var from = PlaceColumns.Required(table);
        var to = PlaceColumns.Required(table, "to_");
        var flows = new Dictionary<int, int?>();
        while (table.Next())
        {
            var source = from.Read(table) ?? throw table.Error("lon and lat are missing", "Give the place of each cell");
            int? next = to.Read(table) is var (longitude, latitude) ? domain.GridCellAt(longitude, latitude) : null;
            if (domain.GridCellAt(source.Longitude, source.Latitude) is { } cell && (next == cell ? null : next) is var target
                && !flows.TryAdd(cell, target) && flows[cell] != target)
            {
                throw table.Error(
                    FormattableString.Invariant($"an earlier row drains the same {domain.Grid.Step}° cell elsewhere"),
                    $"Set {Setting.Grid} to that of the network");
            }
        }

        return RiverNetwork.FromFlows(domain, flows, file.Name);
    }
}

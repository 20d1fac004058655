using MassFlux.Earth;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;

namespace MassFlux.Formats.Grids;

/// <summary>The axes of time, latitude and longitude that all of MassFlux's maps are written on, as CF-1.8 has them.</summary>
internal sealed class CfAxes(IReadOnlyList<Epoch> epochs, Grid grid)
{
    public const string TimeName = "time", TimeBounds = "time_bounds", TimeUnits = "days since 2002-01-01 00:00:00";

    private readonly NetCdfDimension bounds = new("bounds", 2);

    public NetCdfDimension Time { get; } = new(TimeName, epochs.Count, IsRecord: true);

    public NetCdfDimension Lat { get; } = new("lat", grid.Rows);

    public NetCdfDimension Lon { get; } = new("lon", grid.Columns);

    public NetCdfDimension[] OneMap => [Lat, Lon];

    public NetCdfDimension[] Maps => [Time, Lat, Lon];

    public IEnumerable<NetCdfVariable> Variables =>
    [
        NetCdfVariable.Of(TimeName, NetCdfType.Double, [Time], epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle)))
            .Meaning("middle of the epoch", TimeUnits)
            .With(("standard_name", "time"), ("calendar", "standard"), ("axis", "T"), ("bounds", TimeBounds)),
        NetCdfVariable.Of(
            TimeBounds,
            NetCdfType.Double,
            [Time, bounds],
            epochs.SelectMany(epoch => new[] { epoch.Start, epoch.End }).Select(Epoch.DaysSinceOrigin)),
        .. Angles(Lat, grid.Latitudes, "latitude", "degrees_north", "Y"),
        .. Angles(Lon, grid.Longitudes, "longitude", "degrees_east", "X"),
    ];

    private NetCdfVariable[] Angles(NetCdfDimension axis, double[] centres, string name, string units, string letter) =>
    [
        NetCdfVariable.Of(axis.Name, NetCdfType.Double, [axis], centres)
            .Meaning(name, units)
            .With(("standard_name", name), ("axis", letter), ("bounds", $"{axis.Name}_bounds")),
        NetCdfVariable.Of(
            $"{axis.Name}_bounds",
            NetCdfType.Double,
            [axis, bounds],
            centres.SelectMany(centre => new[] { centre - grid.Step / 2, centre + grid.Step / 2 })),
    ];
}

using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Jobs;

/// <summary>A Gaussian bump of water that comes and goes.</summary>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Radius">One sigma, in metres.</param>
/// <param name="Height">Metres at the peak.</param>
/// <param name="Day">It peaks at noon of this day of the simulation. The first is 1.</param>
/// <param name="DurationDays">One sigma.</param>
public sealed record PassingFlood(double Longitude, double Latitude, double Radius, double Height, double Day, double DurationDays);

/// <summary>The truth of a simulation. By default it is synthetic water.</summary>
public sealed record SimulatedWater
{
    /// <summary>Gridded NetCDF to take instead, such as GLDAS.</summary>
    public IReadOnlyList<string> Grids { get; init; } = [];

    /// <summary>The variables of the grids to add up. By default their total water storage.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>Whether the grids keep their mean.</summary>
    public bool KeepsMean { get; init; }

    /// <summary>Whether there are only floods.</summary>
    public bool IsDry { get; init; }

    /// <summary>Whether all days have the first day's water. Floods still pass.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Unsplit cells to put the water on, for a closed loop.</summary>
    public TileScheme? Tiles { get; init; }

    /// <summary>Floods that are added to the other water.</summary>
    public IReadOnlyList<PassingFlood> Floods { get; init; } = [];

    internal WaterGrids? Open(List<InputFile> files) => files.Count > 0 ? new(files, Variables) : null;

    internal IWaterHistory History(WaterMaps? maps, Footprint? region, Epoch[] days, ulong seed)
    {
        var floods = Floods.Select(one =>
            new Flood(one.Longitude, one.Latitude, one.Radius, one.Height, days[0].Start.AddDays(one.Day - 0.5), one.DurationDays));
        var gridded = maps is null ? null : new GriddedWater(maps, KeepsMean, keepEmptyCells: Floods.Count > 0);
        gridded?.RequireCovered(IsFixed ? days.Take(1) : days);
        var history = gridded ?? (IsDry ? WaterHistories.Dry(TruthTiles.Fine()) : new SyntheticWater(TruthTiles.Fine(), seed));
        history = history is SyntheticWater && region is null && Tiles is null
            ? history.On(TruthTiles.CoarseAtSea(history.Tiling))
            : history.Within(region, Tiles);
        return floods.Aggregate(IsFixed ? history.FixedAt(days[0]) : history, WaterHistories.With);
    }
}

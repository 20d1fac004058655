using MassFlux.Earth;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Hydrology;

/// <summary>A run of the land model over one basin, day by day. Sigmas are the spread of the ensemble, and zero for a single run.</summary>
/// <param name="Storage">All the water, in metres.</param>
/// <param name="Snow">Its water equivalent, in metres.</param>
/// <param name="Discharge">m³/s at the basin's outlet, for each day.</param>
/// <param name="DischargeSigmas">Likewise.</param>
public sealed record LandSeries(
    BasinSeries Storage, BasinSeries Snow, IReadOnlyList<double> Discharge, IReadOnlyList<double> DischargeSigmas);

/// <summary>What the <see cref="CatchmentModel"/> gives.</summary>
public sealed class LandResult
{
    internal LandResult(LandRecord openLoop, AssimilationResult? assimilation, Provenance provenance)
    {
        OpenLoopRecord = openLoop;
        Assimilation = assimilation;
        Provenance = provenance;
    }

    /// <summary>For each basin, the run without observations.</summary>
    public IReadOnlyList<LandSeries> OpenLoop => field ??= ByBasin(OpenLoopRecord);

    /// <summary>For each basin, the run with them; empty if nothing was assimilated.</summary>
    public IReadOnlyList<LandSeries> Assimilated => field ??= Assimilation is null ? [] : ByBasin(Assimilation.Assimilated);

    /// <summary>One for each observation that was assimilated.</summary>
    public IReadOnlyList<WindowUpdate> Updates => Assimilation?.Updates ?? [];

    /// <summary>How the runs were made.</summary>
    public Provenance Provenance { get; }

    internal LandRecord OpenLoopRecord { get; }

    internal AssimilationResult? Assimilation { get; }

    internal LandResult With(Provenance more) => new(OpenLoopRecord, Assimilation, Provenance.With(more));

    private static List<LandSeries> ByBasin(LandRecord run)
    {
        var start = run.Period.Start;
        Epoch[] days = [.. Enumerable.Range(0, run.Days).Select(day => new Epoch(start.AddDays(day), start.AddDays(day + 1)))];
        BasinSeries Water(LandQuantity quantity, int b) => new(
            run.Domain.Basins[b].Name,
            run.Domain.Basins[b].Area,
            days,
            Vectors.Of(run.Days, day => run.Mean(quantity, b, day) / Planet.WaterDensity),
            Vectors.Of(run.Days, day => run.Spread(quantity, b, day) / Planet.WaterDensity));
        return [.. run.Domain.Basins.Select((_, b) => new LandSeries(
            Water(LandQuantity.Storage, b),
            Water(LandQuantity.Snow, b),
            Vectors.Of(run.Days, day => run.Discharge(b, day).Mean),
            Vectors.Of(run.Days, day => run.Discharge(b, day).Spread)))];
    }
}

using MassFlux.Numerics;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>One member of the catchment land model: its state over all cells, and the order in which the processes act on it.</summary>
internal sealed class LandModel : IWaterModel
{
    /// <summary>The stores that the smoother sees: snow, the subsurface with the canopy, lakes and rivers.</summary>
    public const int Stores = 4;

    /// <summary>Packs that go through one process before the next begins, so that the processor can overlap them.</summary>
    private const int Batch = 8;

    /// <summary>Metres down to the water table at the start.</summary>
    private const double FirstTable = 2;

    private static readonly int Quantities = Enum.GetValues<LandQuantity>().Length;

    private readonly LandSetup setup;
    private readonly Column[] columns;

    /// <summary>A row for each quantity, padded to whole packs. The rows of lakes and rivers are also their state.</summary>
    private readonly Matrix report;

    private readonly double[] water;
    private readonly Perturbations? perturbations;

    /// <summary>With no snow, moist soil as warm as the first day's air, and empty rivers.</summary>
    public LandModel(LandSetup setup, DateTime firstDay)
        : this(setup, new Column[setup.Terrains.Length], new(Quantities, setup.Terrains.Length * Lanes.Count), null)
    {
        var steps = setup.Weather.On(firstDay);
        for (int p = 0; p < columns.Length; p++)
        {
            columns[p].Ground.Deficit = setup.Terrains[p].Profile * FirstTable * FirstTable;
            columns[p].Soil = new(steps.Aggregate(Lanes.Zero, (sum, air) => sum + air[p].Temperature) / steps.Length);
            Row(LandQuantity.Lake)[p] = Lakes.BelowSill * (1 - setup.Terrains[p].LandShare);
        }

        TakeStock();
    }

    private LandModel(LandSetup setup, Column[] columns, Matrix report, Perturbations? perturbations)
    {
        (this.setup, this.columns, this.report, this.perturbations) = (setup, columns, report, perturbations);
        water = new double[Stores * setup.Cells];
        TakeStock();
    }

    public ReadOnlySpan<double> Water => water;

    /// <summary>For each cell, on the latest day.</summary>
    public ReadOnlySpan<double> this[LandQuantity quantity] => report.Row((int)quantity)[..setup.Cells];

    public IWaterModel Copy() => With(perturbations?.Copy());

    /// <summary>A copy of the state that goes on under other perturbations.</summary>
    public LandModel With(Perturbations? others) => new(setup, [.. columns], report.Copy(), others);

    public void Advance(DateTime day, ReadOnlySpan<double> increment)
    {
        report.RowRange((int)LandQuantity.Precipitation, Quantities - (int)LandQuantity.Precipitation).Clear();
        if (!increment.IsEmpty)
        {
            Add(increment);
        }

        var disturbances = perturbations is null ? [] : perturbations.On(day);
        Span<Air> air = stackalloc Air[Batch];
        Span<Exchange> exchange = stackalloc Exchange[Batch];
        foreach (var weather in setup.Weather.On(day))
        {
            for (int first = 0; first < columns.Length; first += Batch)
            {
                int count = Math.Min(Batch, columns.Length - first);
                weather.AsSpan(first, count).CopyTo(air);
                Perturb(first, air[..count], disturbances);
                Surface(columns.AsSpan(first, count), setup.Terrains.AsSpan(first, count), air, exchange, setup.Seconds);
                Drain(first, count, air, exchange);
            }

            setup.Routing.Step(
                report.Row((int)LandQuantity.River), report.Row((int)LandQuantity.Lake), report.Row((int)LandQuantity.Outflow));
        }

        TakeStock();
    }

    /// <summary>All that happens between the air and the ground in one step.</summary>
    private static void Surface(Span<Column> column, Span<Terrain> terrain, Span<Air> air, Span<Exchange> exchange, double seconds)
    {
        for (int p = 0; p < column.Length; p++)
        {
            column[p].Ground.Describe(terrain[p], ref exchange[p]);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Soil.Describe(terrain[p], ref exchange[p]);
            column[p].Canopy.Intercept(terrain[p], air[p], ref exchange[p], seconds);
            column[p].Snow.Gather(air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Snow.Conduct(terrain[p], air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Snow.Drain(air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Canopy.Evaporate(terrain[p], air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Soil.Conduct(terrain[p], exchange[p], seconds);
            Catchment.Mobility(terrain[p], ref exchange[p], seconds);
        }
    }

    private Span<Lanes> Row(LandQuantity quantity) => Packs(report.Row((int)quantity));

    private void Perturb(int first, Span<Air> air, ReadOnlySpan<Disturbance> disturbances)
    {
        var added = Row(LandQuantity.Perturbation);
        for (int p = first; p < first + air.Length && !disturbances.IsEmpty; p++)
        {
            disturbances[p].Apply(ref air[p - first]);
            added[p] += disturbances[p].Apply(ref columns[p].Snow, ref columns[p].Ground, columns[p].Soil, setup.Terrains[p]);
        }
    }

    /// <summary>Takes the water through the ground and the lakes to the rivers, and keeps the books.</summary>
    private void Drain(int first, int count, ReadOnlySpan<Air> air, Span<Exchange> exchange)
    {
        Span<Lanes> lakes = Row(LandQuantity.Lake), rivers = Row(LandQuantity.River), runoffs = Row(LandQuantity.Runoff);
        Span<Lanes> precipitation = Row(LandQuantity.Precipitation), evaporation = Row(LandQuantity.Evaporation);
        for (int p = first; p < first + count; p++)
        {
            ref var flux = ref exchange[p - first];
            var runoff = columns[p].Ground.Step(setup.Terrains[p], ref flux, setup.Seconds);
            runoffs[p] += runoff;
            evaporation[p] += Lakes.Step(ref lakes[p], ref runoff, setup.Terrains[p], air[p - first], flux, setup.Seconds)
                + flux.Sublimation + flux.CanopyEvaporation + flux.SoilEvaporation + flux.Transpiration;
            precipitation[p] += (air[p - first].Rain + air[p - first].Snow) * setup.Seconds;
            rivers[p] += runoff;
        }
    }

    /// <summary>What a store cannot take goes to the catchment deficit, and what that has no room for runs off.</summary>
    private void Add(ReadOnlySpan<double> increment)
    {
        for (int store = 0; store < Stores; store++)
        {
            increment.Slice(store * setup.Cells, setup.Cells).CopyTo(report.Row((int)LandQuantity.SnowIncrement + store));
        }

        Span<Lanes> toSnow = Row(LandQuantity.SnowIncrement), toGround = Row(LandQuantity.SubsurfaceIncrement);
        Span<Lanes> toLake = Row(LandQuantity.LakeIncrement), toRiver = Row(LandQuantity.RiverIncrement);
        Span<Lanes> lakes = Row(LandQuantity.Lake), rivers = Row(LandQuantity.River);
        for (int p = 0; p < columns.Length; p++)
        {
            var total = toSnow[p] + toGround[p] + toLake[p] + toRiver[p];
            (toSnow[p], toLake[p], toRiver[p]) = (columns[p].Snow.Add(toSnow[p]), Max(toLake[p], -lakes[p]), Max(toRiver[p], -rivers[p]));
            toGround[p] = columns[p].Ground.Add(setup.Terrains[p], total - toSnow[p] - toLake[p] - toRiver[p]);
            var spilt = columns[p].Ground.Spill();
            (toGround[p], toRiver[p]) = (toGround[p] - spilt, toRiver[p] + spilt);
            (lakes[p], rivers[p]) = (lakes[p] + toLake[p], rivers[p] + toRiver[p]);
        }
    }

    private void TakeStock()
    {
        Span<Lanes> storage = Row(LandQuantity.Storage), snow = Row(LandQuantity.Snow), depth = Row(LandQuantity.SnowDepth);
        Span<Lanes> canopy = Row(LandQuantity.Canopy), soil = Row(LandQuantity.Soil), groundwater = Row(LandQuantity.Groundwater);
        Span<Lanes> lakes = Row(LandQuantity.Lake), rivers = Row(LandQuantity.River);
        for (int p = 0; p < columns.Length; p++)
        {
            (snow[p], depth[p], canopy[p]) = (columns[p].Snow.Water, columns[p].Snow.Depth, columns[p].Canopy.Water);
            soil[p] = columns[p].Ground.RootWater(setup.Terrains[p]);
            groundwater[p] = columns[p].Ground.Water(setup.Terrains[p]) - soil[p];
            storage[p] = snow[p] + canopy[p] + soil[p] + groundwater[p] + lakes[p] + rivers[p];
        }

        var stores = Matrix.Over(water, Stores, setup.Cells);
        this[LandQuantity.Snow].CopyTo(stores.Row(0));
        this[LandQuantity.Groundwater].CopyTo(stores.Row(1));
        stores.Row(1).AddScaled(this[LandQuantity.Soil], 1);
        stores.Row(1).AddScaled(this[LandQuantity.Canopy], 1);
        this[LandQuantity.Lake].CopyTo(stores.Row(2));
        this[LandQuantity.River].CopyTo(stores.Row(3));
    }

    /// <summary>The state of a pack of cells.</summary>
    private struct Column
    {
        public Canopy Canopy;
        public Snowpack Snow;
        public SoilHeat Soil;
        public Catchment Ground;
    }
}

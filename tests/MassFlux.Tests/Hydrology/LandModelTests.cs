using System.Numerics;
using MassFlux.Hydrology;
using MassFlux.Numerics;
using MassFlux.Tests.Support;
using static MassFlux.Hydrology.ForcingVariable;

namespace MassFlux.Tests.Hydrology;

public class LandModelTests
{
    private static readonly LandQuantity[] Stores =
        [LandQuantity.Snow, LandQuantity.Canopy, LandQuantity.Soil, LandQuantity.Groundwater, LandQuantity.Lake, LandQuantity.River];

    private static readonly LandQuantity[] Increments =
        [LandQuantity.SnowIncrement, LandQuantity.SubsurfaceIncrement, LandQuantity.LakeIncrement, LandQuantity.RiverIncrement];

    /// <summary>The largest increments empty and flood every store again and again, so that not all of them can be taken.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(300)]
    public void Advance_WithPerturbationsAndIncrements_ConservesWaterAndKeepsStoresPositive(double size)
    {
        var setup =
            LandWorld.Setup(730, LandParameters.DefaultFor(LandWorld.Nested).With(LandParameter.LakeOnRiver, cell => cell % 2 * 0.5));
        var (cells, random) = (setup.Domain.Cells, new RandomStream(5));
        var model = LandRun.Ensemble(setup, 1, random.Branch(0), new())[0];
        double[] expected = model[LandQuantity.Storage].ToArray(), throughput = new double[cells.Count];
        for (var day = setup.Period.Start; day < setup.Period.End; day = day.AddDays(1))
        {
            double[] increment = Vectors.Of(model.Water.Length, _ => size * random.Normal());
            model.Advance(day, increment);
            for (int i = 0; i < cells.Count; i++)
            {
                double inflow = Enumerable.Range(0, cells.Count).Where(j => setup.Network.Downstream[j] == i)
                    .Sum(j => model[LandQuantity.Outflow][j] * cells[j].Area / cells[i].Area);
                double taken = Increments.Sum(quantity => model[quantity][i]);
                expected[i] += model[LandQuantity.Precipitation][i] + inflow + taken + model[LandQuantity.Perturbation][i]
                    - model[LandQuantity.Evaporation][i] - model[LandQuantity.Outflow][i];
                throughput[i] += model[LandQuantity.Precipitation][i];
                Assert.All(Stores, store => Assert.True(model[store][i] >= 0, $"{store} is {model[store][i]} on {day}"));
                Assert.True(size > 3 || Math.Abs(taken - increment.Where((_, k) => k % cells.Count == i).Sum()) < 1e-10);
            }
        }

        Assert.All(Enumerable.Range(0, cells.Count), i =>
        {
            Assert.Equal(expected[i], Stores.Sum(store => model[store][i]), 1e-9 * throughput[i]);
            Assert.Equal(expected[i], model.Water.ToArray().Where((_, k) => k % cells.Count == i).Sum(), 1e-9 * throughput[i]);
        });
    }

    [Fact]
    public void Snow_InFrostThenThaw_SettlesAndThenMeltsAway()
    {
        var setup = LandWorld.Site(
            10,
            50,
            90,
            (Temperature, day => day < 60 ? -15 : 10),
            (Precipitation, day => day < 10 ? 20 / 86400.0 : 0),
            (Shortwave, _ => 50));
        var run = LandRun.Alone(setup, new());
        double Density(int day) => run.Mean(LandQuantity.Snow, 0, day) / run.Mean(LandQuantity.SnowDepth, 0, day);
        Assert.InRange(run.Mean(LandQuantity.Snow, 0, 59), 190, 205);
        Assert.InRange(Density(0), 100, 130);
        Assert.InRange(Density(59), 295, 300);
        Assert.Equal(0, run.Mean(LandQuantity.Snow, 0, 89));
    }

    /// <summary>100 kg at −10 °C can freeze 100 · 2100 · 10 / 334000 = 6.287 kg, and then hold 5.5 % of their ice.</summary>
    [Theory]
    [InlineData(5, 105, 0)]
    [InlineData(20, 106.287, 7.867)]
    public void Percolate_RainOnColdSnow_RefreezesAndDrains(double rain, double ice, double drained)
    {
        var layer = new SnowLayer { Water = new(100), Depth = new(0.4), Heat = new(-100 * (2100 * 10 + 334000.0)) };
        Vector<double> water = new(rain), heat = default;
        layer.Percolate(ref water, ref heat, 3600);
        Assert.Equal(ice, layer.Ice[0], 1e-3);
        Assert.Equal(drained, water[0], 1e-3);
    }

    /// <summary>Freezing the top 0.4 m, with 451 · 0.8 kg/m³ of water, takes 48 MJ/m²: 28 days at 20 W/m².</summary>
    [Fact]
    public void SoilHeat_UnderSteadyCooling_FreezesAtTheRateOfItsLatentHeat()
    {
        var terrain = LandWorld.Site(10, 50, 1, (Temperature, _ => 0), (Precipitation, _ => 0)).Terrains[0];
        var (soil, exchange) = (new SoilHeat(default), new Exchange { RootWetness = new(0.8), GroundHeat = new(-20) });
        for (int step = 0; step < 14 * 8; step++)
        {
            soil.Describe(terrain, ref exchange);
            soil.Conduct(terrain, exchange, 10800);
        }

        soil.Describe(terrain, ref exchange);
        Assert.InRange(exchange.Frozen[0], 0.47, 0.502);

        // The flux crosses the 0.2 m between the layers' middles at 1.2 W/(m K).
        Assert.Equal(-20 * 0.2 / 1.2, exchange.SoilTemperature[0], 0.05);
    }

    [Fact]
    public void Routing_OfAPulse_DelaysItByDistanceOverSpeed()
    {
        var (domain, setup) = (LandWorld.Nested, LandWorld.Setup(1));
        int source = Enumerable.Range(0, setup.Cells).Single(i => domain.Cells[i].GridCell == domain.GridCellAt(-117.5, 57.5));
        int mouth = Assert.Single(setup.Network.ExitsOf(0));
        double[] rivers = new double[setup.Cells], lakes = new double[setup.Cells];
        rivers[source] = 1 / domain.Cells[source].Area;
        double delay = 0;
        for (int step = 0; step < 2000; step++)
        {
            var outflow = new double[setup.Cells];
            setup.Routing.Step(rivers, lakes, outflow);
            delay += step * setup.Seconds * outflow[mouth] * domain.Cells[mouth].Area;
        }

        // Two degrees of latitude, and half the side of the outlet's 6300 km².
        Plain.AssertClose((222.7e3 + 39.7e3) / (0.5 / 1.4), delay, 0.01);
    }

    [Fact]
    public void Network_OfNestedBasins_LeadsEachThroughOneExit()
    {
        var (domain, network) = (LandWorld.Nested, LandWorld.Setup(1).Network);
        Assert.Equal([LandDomain.NoParent, 0], domain.Parents);
        Assert.Equal(domain.GridCellAt(-117.5, 59.5), domain.Cells[Assert.Single(network.ExitsOf(0))].GridCell);
        Assert.Equal(0, domain.Cells[network.Downstream[Assert.Single(network.ExitsOf(1))]].Basin);
        Plain.AssertClose(domain.Basins[1].Area, domain.Cells.Where(cell => cell.Basin == 1).Sum(cell => cell.Area), 1e-9);
    }

    /// <summary>Allen et al. (1998), example 8: 32.2 MJ/m² reach the top of the atmosphere at 20° S on 3 September.</summary>
    [Fact]
    public void Weather_WithoutRadiation_FollowsTheSunAndTheRange()
    {
        var setup = LandWorld.Site(90, -20, 4, (MinimumTemperature, _ => 10), (MaximumTemperature, _ => 19), (Precipitation, _ => 0));
        Air[] day = [.. setup.Weather.On(Samples.Day(2004, 9, 2)).Select(step => step[0])];
        Plain.AssertClose(0.16 * 3 * 32.2e6 / 86400, day.Average(air => air.Shortwave[0]), 0.015);
        Assert.Equal(14.5, day.Average(air => air.Temperature[0]), 1e-6);
        Assert.Equal(0, day[6].Shortwave[0]);

        // Saturation at 10 °C.
        Assert.Equal(1228, day[2].VapourPressure[0], 3.0);
    }

    [Fact]
    public void Exp_OverItsRange_MatchesTheLibrary() => Assert.All(
        Enumerable.Range(-2000, 4000).Select(i => i * 0.0371), x => Plain.AssertClose(Math.Exp(x), LaneMath.Exp(new(x))[0], 1e-8));
}

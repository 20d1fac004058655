using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Hydrology;

/// <summary>The maps swing by ±10 cm from epoch to epoch, with a sigma of 2 cm.</summary>
public class StoragePreparationTests
{
    private static readonly Grid Maps = new(2, 20, 0, 2, 2);

    [Fact]
    public void Prepare_MapsThatLackAThirdOfTheBasin_AddsAThirdOfTheSwingToTheSigma()
    {
        var prepared = Prepare(KnownWater.On(Maps, KnownWater.Months(4), Swing), east: 26);
        Assert.All(prepared.Anomalies, item => Assert.Equal(double.Hypot(20, 100 / 3.0), item.Sigma(0), 1e-6));
    }

    [Fact]
    public void Prepare_ADailySolution_IsAveragedWithoutShrinkingItsSigma()
    {
        var prepared = Prepare(KnownWater.On(Maps, KnownWater.Days(90), Swing, [.. Enumerable.Repeat(1, 90)]), east: 24);
        Assert.Equal([30, 30, 30], prepared.Anomalies.Select(item => item.Epoch.Days));
        Assert.All(prepared.Anomalies, item => Assert.Equal(20, item.Sigma(0), 1e-6));
    }

    private static double Swing(int k, double longitude, double latitude) => k % 2 == 0 ? 10 : -10;

    private static StorageSeries Prepare(MassSeries maps, double east)
    {
        Basin[] basins = [new("box", Footprint.Box(20, east, 0, 4))];
        return new StoragePreparation().Prepare(
            StorageSeries.Of("maps", maps, basins), LandDomain.Of(basins), new(Samples.Day(2005), Samples.Day(2006)));
    }
}

using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Tests.Hydrology;

public class WeatherTests
{
    private const double Gap = double.NaN;

    /// <summary>Allen et al. (1998), example 8: 32.2 MJ/m² reach the top of the atmosphere at 20° S on 3 September.</summary>
    [Fact]
    public void On_WithoutRadiation_FollowsTheSunAndTheRange()
    {
        var setup = LandWorld.Site(90, -20, 4, (MinimumTemperature, _ => 10), (MaximumTemperature, _ => 19), (Precipitation, _ => 0));
        Air[] day = Steps(setup, 2);
        Plain.AssertClose(0.16 * 3 * 32.2e6 / 86400, day.Average(air => air.Shortwave[0]), 0.015);
        Assert.Equal(14.5, day.Average(air => air.Temperature[0]), 1e-6);
        Assert.Equal(0, day[6].Shortwave[0]);

        // 15:00 at 90° E is 09:00 in UTC, between the third step and the fourth.
        Assert.Equal(14.5 + 4.5 * Math.Cos(Math.PI / 8), day[2].Temperature[0], 1e-6);

        // Saturation at 10 °C.
        Assert.Equal(1228, day[2].VapourPressure[0], 3.0);
    }

    [Fact]
    public void On_AGapInTheSnowfallOnly_SplitsTheTotalByTemperature()
    {
        var setup =
            LandWorld.Site(10, 60, 3, (Temperature, _ => -20), (Precipitation, _ => 1e-4), (Snowfall, day => day == 1 ? Gap : 1e-4));
        Assert.All(Steps(setup, 1), air => Assert.Equal(1e-4, air.Snow[0], 1e-10));
    }

    [Fact]
    public void On_AGapInTheMeanOnly_TakesItFromTheExtremes()
    {
        var setup = LandWorld.Site(
            10,
            60,
            3,
            (Temperature, day => day == 1 ? Gap : 0),
            (MinimumTemperature, day => day == 1 ? 10 : -2),
            (MaximumTemperature, day => day == 1 ? 14 : 2),
            (Precipitation, _ => 0));
        Assert.Equal(12, Steps(setup, 1).Average(air => air.Temperature[0]), 1e-6);
    }

    /// <summary>Five times 365 days before the record's day 180.</summary>
    [Fact]
    public void On_BeforeTheRecord_RepeatsItsFirstYear() => Assert.Equal(
        18,
        Steps(LandWorld.Site(10, 60, 400, (Temperature, day => 0.1 * day), (Precipitation, _ => 0)), 180 - 5 * 365)
            .Average(air => air.Temperature[0]),
        1e-5);

    /// <summary>The ends of the strip are 1300 km apart, and each has only its own station within reach.</summary>
    [Fact]
    public void Stations_AGapAtOneEnd_KeepsTheWeatherOfTheOther()
    {
        var domain = LandDomain.Of([new("strip", Footprint.Box(10, 11, 40, 53))]);
        var forcing =
            Interpolate(domain, 0, Station(10.5, 40.5, 0, [1, 9, 1], [2, 5, 2]), Station(10.5, 52.5, 0, [3, Gap, 5], [2, Gap, 2]));
        float[] rain = Map(forcing, Precipitation, 1), temperature = Map(forcing, Temperature, 1);
        Assert.Equal(5, rain[0] * 86400.0, 1e-5);
        Assert.Equal(0, rain[^1]);
        Assert.Equal((9, 4), (temperature[0], temperature[^1]));
    }

    /// <summary>Two stations at the same distance, of which one lies 1000 m below the site, and the other does not say.</summary>
    [Fact]
    public void Stations_OneWithoutElevation_LeavesTheOthersTheirLapse()
    {
        var forcing = Interpolate(LandDomain.Site(10, 50), 1000, Station(9, 50, 0, [10], [0]), Station(11, 50, Gap, [10], [0]));
        Assert.Equal((3.5 + 10) / 2, Map(forcing, Temperature, 0)[0], 1e-4);
    }

    private static Air[] Steps(LandSetup setup, int day) =>
        [.. Enumerable.Range(0, 8).Select(step => setup.Weather.On(LandWorld.Start.AddDays(day))[step][0])];

    private static float[] Map(Forcing forcing, ForcingVariable variable, int day)
    {
        int number = ForcingField.DayNumber(LandWorld.Start) + day;
        return forcing.On(number, variable)!.On(number).Single();
    }

    private static Forcing Interpolate(LandDomain domain, double elevation, params WeatherStation[] stations)
    {
        var parameters = LandParameters.DefaultFor(domain).With(LandParameter.Elevation, _ => elevation);
        return new WeatherStations(stations, new(domain, parameters, null, 8), "test").ToForcing(Provenance.None);
    }

    private static WeatherStation Station(double longitude, double latitude, double elevation, double[] celsius, double[] millimetres)
    {
        static (TimeSpan, (DateTime, double)[]) Daily(double[] values, double factor) => (
            TimeSpan.FromDays(1),
            [.. values.Select((value, day) => (LandWorld.Start.AddDays(day), factor * value)).Where(item => !double.IsNaN(item.Item2))]);
        return new(Ellipsoid.Position(longitude, latitude), elevation)
        {
            Records = { [Temperature] = Daily(celsius, 1), [Precipitation] = Daily(millimetres, 1 / 86400.0) },
        };
    }
}

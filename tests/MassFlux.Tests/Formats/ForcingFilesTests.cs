using System.Text;
using MassFlux.Earth;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Tests.Support;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Tests.Formats;

public class ForcingFilesTests : TemporaryFolder
{
    private const string Stations = """
        date,station,lat,lon,elevation_m,precipitation_mm,temperature_c
        2005-03-13,a,0,-10.5,0,8.64,10.5
        2005-03-13,b,0,-9,1000,0,4
        2005-03-14,a,0,-10.5,0,,NA
        2005-03-14,b,0,-9,1000,4.32,4

        """;

    private static readonly int March13 = ForcingField.DayNumber(Samples.Day(2005, 3, 13));

    /// <summary>The site is twice as far from b, which therefore has a fifth of the weight. The site lies at 200 m, and a rise
    /// of h km multiplies precipitation by (1 + 0.275 h)/(1 − 0.275 h).</summary>
    [Theory]
    [InlineData("clean")]
    [InlineData("semicolons")]
    [InlineData("title")]
    [InlineData("dates")]
    [InlineData("east")]
    public void Stations_InAnySpelling_AreInterpolatedAroundTheirGaps(string form)
    {
        string text = form switch
        {
            "semicolons" => Stations.Replace(',', ';').Replace('.', ','),
            "title" => "Weather, 2005\r\n\r\n" + Stations.ToUpperInvariant().Replace('_', ' ').Replace(',', '\t')
                .ReplaceLineEndings("\r\n"),
            "dates" => Stations.Replace("2005-03-13", "13/03/2005").Replace("2005-03-14", "14/03/2005"),
            "east" => Stations.Replace("-10.5", "349.5").Replace("-9,", "351,"),
            _ => Stations,
        };
        var forcing = Read(Save("stations.csv", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]));
        Assert.Equal(0.8e-4 * 1.055 / 0.945, Bins(forcing, Precipitation, 0)[0], 1e-8);
        Assert.Equal(0.5e-4 * 0.78 / 1.22, Bins(forcing, Precipitation, 1)[0], 1e-8);
        Assert.All([0, 1], day => Assert.Equal(10.5 - 0.0065 * 200, Bins(forcing, Temperature, day)[0], 1e-3));
    }

    [Fact]
    public void Stations_Hourly_AreAveragedOverTheSteps()
    {
        var forcing = Read(Save("hourly.csv", "time,precipitation_mm,temperature_k\n" + string.Concat(
            Enumerable.Range(0, 24).Select(hour => $"2005-03-13T{hour:00}:00Z,{(hour == 3 ? 10.8 : 0)},{273.15 + hour}\n"))));
        Assert.Equal([1, 4, 7, 10, 13, 16, 19, 22], Bins(forcing, Temperature, 0), Near);
        Assert.Equal([0, 1, 0, 0, 0, 0, 0, 0], Bins(forcing, Precipitation, 0).Select(rate => 1000 * rate), Near);
    }

    /// <summary>In each product's own way, 10.8 mm fall from 03:00 to 06:00 of each day.</summary>
    [Theory]
    [InlineData("ERA5")]
    [InlineData("ERA5 every 3 hours")]
    [InlineData("ERA5-Land")]
    [InlineData("MERRA-2")]
    [InlineData("GLDAS")]
    public void Grids_OfEachProduct_PutTheRainInItsHours(string product)
    {
        var forcing = Read(product switch
        {
            "ERA5" => Grid(0, 1, "t2m", "K", "tp", "m", hour => hour is > 3 and <= 6 ? 0.0036 : -1e-9),
            "ERA5 every 3 hours" => Grid(0, 3, "t2m", "K", "tp", "m", hour => hour == 6 ? 0.0036 : 0),
            "ERA5-Land" => Grid(0, 1, "t2m", "K", "tp", "m", hour => 0.0036 * Math.Clamp((hour == 0 ? 24 : hour) - 3, 0, 3)),
            "MERRA-2" => Grid(0.5, 1, "T2M", "K", "PRECTOTCORR", "kg m-2 s-1", hour => hour is > 3 and < 6 ? 1e-3 : 0),
            _ => Grid(0, 3, "Tair_f_inst", "K", "Rainf_f_tavg", "kg m-2 s-1", hour => hour == 6 ? 1e-3 : 0),
        });
        Assert.Equal([0, 1, 0, 0, 0, 0, 0, 0], Bins(forcing, Precipitation, 1).Select(rate => 1000 * rate), Near);
        Assert.All(Bins(forcing, Temperature, 1), temperature => Assert.Equal(6.85, temperature, 1e-3));
    }

    [Theory]
    [InlineData("degC", "m", 0, -10, "kelvin given as Celsius")]
    [InlineData("K", "m", -0.001, -10, "precipitation is negative")]
    [InlineData("K", "inch", 0, -10, "not a unit of precipitation")]
    [InlineData("K", "m", 0, 30, "does not cover the basin")]
    public void Grids_AtFault_AreRefused(string temperatureUnit, string rainUnit, double rain, double longitude, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() =>
            Read(Grid(0, 1, "t2m", temperatureUnit, "tp", rainUnit, _ => rain), longitude)).Message);

    /// <summary>A millimetre falls in every hour.</summary>
    [Theory]
    [InlineData(11.5, "time: mean", 0.001, null)]
    [InlineData(11.5, "time: sum", 0.024, null)]
    [InlineData(12, null, 0.001, null)]
    [InlineData(0, null, 0.024, null)]
    [InlineData(0, null, 0.003, "ThreeHours")]
    public void Grids_OfDaysAsEachOperatorLeavesThem_HaveTheDaysRain(double hour, string? method, double metres, string? given)
    {
        var forcing =
            Read(Grid(hour, 24, "t2m", "K", "tp", "m", _ => metres, method), kind: given is null ? null : Accumulation.ThreeHours);

        Assert.Equal(24, 86400 * Bins(forcing, Precipitation, 1).Average(), 1e-3);
    }

    [Fact]
    public void Grids_OfAbsorbedLongwave_AreMadeDownward() => Assert.Equal(
        300, Bins(Read(Grid(0.5, 1, "T2M", "K", "LWGAB", "W m-2", _ => 294)), Longwave, 1)[0], 1e-3);

    [Theory]
    [InlineData(120.0, "averages 120 mm")]
    [InlineData(0.3, "never more than 0.3 mm")]
    [InlineData(3.0, null)]
    public void Doubts_OfRainThatIsNoWeather_NameTheCause(double millimetres, string? cause)
    {
        var forcing = LandWorld.Daily(LandDomain.Site(10, 45), 90, (Precipitation, _ => millimetres / 86400), (Temperature, _ => 10));

        var doubts = WeatherChecks.Of(forcing, LandWorld.Days(90));

        Assert.Equal(cause is null ? 0 : 1, doubts.Count(doubt => doubt.ToString().Contains(cause ?? "")));
    }

    /// <summary>Daily means of hourly amounts, saved without a word on that, look like daily sums 24 times too small.</summary>
    [Fact]
    public void Doubts_OfDrizzleThatRestsOnAGuess_AreRefusedUntilTheKindIsGiven()
    {
        string path = Grid(0, 24, "t2m", "K", "tp", "m", _ => 0.0003, days: 60);
        Epoch period = new(Epoch.AfterOrigin(March13), Epoch.AfterOrigin(March13 + 60));
        Assert.Contains("never more than 0.3 mm", Assert.Throws<BadInputException>(() => Read(path).Describe(period)).Message);
        Assert.Empty(WeatherChecks.Of(Read(path, kind: Accumulation.Hour), period));
    }

    [Fact]
    public void Doubts_OfFahrenheitTakenForCelsius_AreRefused()
    {
        var forcing = LandWorld.Daily(LandDomain.Site(10, 45), 30, (Precipitation, _ => 0), (Temperature, _ => 50));
        Assert.Contains("Fahrenheit", Assert.Throws<BadInputException>(() => forcing.Describe(LandWorld.Days(30))).Message);
    }

    [Fact]
    public void Forcing_WithEveryTenthDaysRainMissing_IsRefused() => Assert.Contains(
        "too many to count as dry",
        Assert.Throws<BadInputException>(() => LandWorld.Daily(
            LandDomain.Site(10, 45), 100, (Precipitation, day => day % 10 == 5 ? double.NaN : 1e-4), (Temperature, _ => 10))).Message);

    [Fact]
    public void Grids_WithOtherValuesForOneTime_AreRefused()
    {
        File.Move(Grid(0, 1, "t2m", "K", "tp", "m", _ => 0.001), PathOf("earlier.nc"));
        Grid(24, 1, "t2m", "K", "tp", "m", _ => 0.001);
        Assert.Equal(24, 86400 * Bins(Read(Folder), Precipitation, 1).Average(), 1e-3);
        Grid(24, 1, "t2m", "K", "tp", "m", _ => 0.002);
        Assert.Contains("has another tp", Assert.Throws<BadInputException>(() => Read(Folder)).Message);
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) < 1e-4;

    private static double[] Bins(Forcing forcing, ForcingVariable variable, int day) =>
        [.. forcing.On(March13 + day, variable)!.On(March13 + day).Select(cells => (double)cells[0])];

    private static Forcing Read(string path, double longitude = -10, Accumulation? kind = null)
    {
        var domain = LandDomain.Site(longitude, 0);
        return ForcingFiles.Read([path], new(domain, LandParameters.DefaultFor(domain), null, 8) { Accumulation = kind }, new());
    }

    /// <summary>Some days at 280 K, with the site's own cell missing as if it were sea.</summary>
    private string Grid(
        double first, int step, string temperature, string temperatureUnit, string rain, string rainUnit, Func<double, double> ofHour,
        string? method = null, int days = 3)
    {
        double[] hours = [.. Enumerable.Range(0, 24 * days / step).Select(k => first + k * step)];
        NetCdfDimension time = new("valid_time", hours.Length), lat = new("latitude", 2), lon = new("longitude", 2);
        NetCdfVariable Maps(string name, string unit, Func<double, double> value) => NetCdfVariable.Of(
            name, NetCdfType.Float, [time, lat, lon], hours.SelectMany(hour => new[] { value(hour), value(hour), double.NaN, value(hour) }))
            .Meaning(name, unit);
        using var stream = new MemoryStream();
        ClassicWriter.Write(stream, new([],
        [
            NetCdfVariable.Of("valid_time", NetCdfType.Double, [time], hours).Meaning("time", "hours since 2005-03-13"),
            NetCdfVariable.Of("latitude", NetCdfType.Double, [lat], [1, 0]),
            NetCdfVariable.Of("longitude", NetCdfType.Double, [lon], [350, 351]),
            Maps(temperature, temperatureUnit, _ => 280),
            Maps(rain, rainUnit, hour => ofHour(hour % 24)).With(("cell_methods", method ?? "area: mean")),
            .. rain == "LWGAB" ? [Maps("PRECTOT", "kg m-2 s-1", _ => 1e-5)] : Array.Empty<NetCdfVariable>(),
        ]));
        return Save("forcing.nc", stream.ToArray());
    }
}

using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Reports.Drawing;
using MassFlux.Reports.Maps;
using MassFlux.Reports.Pages;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Tests.Support;

namespace MassFlux.Tests.Reports;

public class MapTests
{
    private static readonly Projection[] Projections =
        [new EqualEarth(0), new EqualEarth(150), new LambertAzimuthal(new(-60, -20)), new LambertAzimuthal(new(0, 90))];

    private static readonly Place[] Places = [new(-70, 5), new(12, 78), new(179, -41), new(-100, -60)];

    /// <summary>A small box has the area cos φ dλ dφ on the unit sphere.</summary>
    [Fact]
    public void Forward_Anywhere_KeepsAreas() => Assert.All(Projections, projection => Assert.All(Places, place =>
    {
        const double Step = 1e-5;
        var east = projection.Forward(place with { Longitude = place.Longitude + Step }) - projection.Forward(place);
        var north = projection.Forward(place with { Latitude = place.Latitude + Step }) - projection.Forward(place);
        Assert.Equal(double.CosPi(place.Latitude / 180), (east.X * north.Y - east.Y * north.X) / Math.Pow(Step * Math.PI / 180, 2), 1e-4);
    }));

    [Fact]
    public void Inverse_OfForward_IsThePlace() => Assert.All(Projections, projection => Assert.All(Places, place =>
    {
        var (longitude, latitude) = projection.Inverse(projection.Forward(place))!.Value;
        Assert.Equal(0, double.Hypot(Math.IEEERemainder(longitude - place.Longitude, 360), latitude - place.Latitude), 1e-7);
    }));

    /// <summary>Equal Earth is 2.05458 times as wide as high. The other case is Snyder's (1987), for radius 3.</summary>
    [Fact]
    public void Forward_OfPublishedCases_Agrees()
    {
        Assert.Equal(2.05458, new EqualEarth(0).Forward(new(180, 0)).X / new EqualEarth(0).Forward(new(0, 90)).Y, 1e-5);
        Assert.Equal(0, (new LambertAzimuthal(new(-100, 40)).Forward(new(100, -20)) * 3 - new Point(-4.2339303, 4.0257775)).Length, 1e-6);
    }

    [Theory]
    [InlineData(-90, -30, -60, 20, true)]
    [InlineData(160, -150, -40, 10, true)]
    [InlineData(-180, 180, -90, -60, true)]
    [InlineData(60, 300, -30, 30, true)]
    [InlineData(-180, 180, -60, 85, false)]
    public void Showing_ABox_HasAllOfItAndLittleElse(double west, double east, double south, double north, bool regional)
    {
        var box = Footprint.Box(west, east, south, north);
        var view = MapView.Showing(box.Map);
        double share = view.Pixels(box.Map, 300).Zones.Average(zone => zone == 0 ? 1 : 0);
        Assert.Equal(regional, view.IsRegional);
        Assert.InRange(share, 0.6, 1);
        Assert.Equal(1, share * view.Size.X * view.Size.Y * 6371e3 * 6371e3 / box.Area, 0.02);
    }

    /// <summary>The weights give the brightness for normal sight, and without the long or the middle cones.</summary>
    [Theory]
    [InlineData(0.2126, 0.7152, 0.0722)]
    [InlineData(0.11, 0.82, 0.07)]
    [InlineData(0.27, 0.66, 0.07)]
    public void ColourScale_AwayFromZero_DarkensForAnyReader(double red, double green, double blue)
    {
        double Brightness(Colour colour) =>
            red * Math.Pow(colour.Red, 2.2) + green * Math.Pow(colour.Green, 2.2) + blue * Math.Pow(colour.Blue, 2.2);
        Assert.All([(true, 1), (true, -1), (false, 1)], ((bool Signed, int Side) half) =>
        {
            double[] steps = [.. Enumerable.Range(0, 21).Select(i => Brightness(new ColourScale(half.Signed, 20).Of(half.Side * i)))];
            Assert.All(steps.Zip(steps[1..]), pair => Assert.True(pair.Second < pair.First));
        });
    }

    [Fact]
    public void Fitting_ValuesWithAnOutlier_SuitsTheRest()
    {
        Assert.Equal(new(true, 30), ColourScale.Fitting([.. Enumerable.Range(0, 100).Select(i => -0.27 * i), 900], signed: true));
        Assert.Equal(new(false, 1), ColourScale.Fitting([0, 0], signed: false));
    }

    [Theory]
    [InlineData(-180, 180, -90, 90, "land, ocean, greenland, antarctica")]
    [InlineData(-170, 0, 10, 85, "land on the map, ocean on the map, greenland")]
    [InlineData(-70, -55, -10, 0, "land on the map")]
    public void DefaultsIn_ABox_AreItsLandOceanAndWholeIceSheets(double west, double east, double south, double north, string names) =>
        Assert.Equal(names, string.Join(", ", PageBasins.DefaultsIn(Footprint.Box(west, east, south, north)).Select(one => one.Name)));

    [Fact]
    public void Difference_OfTwoWeeks_IsThatOfTheirMeans()
    {
        var series = KnownWater.On(Grid.Global(90), KnownWater.Days(30), (day, _, latitude) => day * day * Math.Sign(latitude));
        var field = Field.Of(
            new MapQuery(MapQuantity.Value, Epoch.Parse("2005-01-11/2005-01-17"), Epoch.Parse("2004/2005-01-07")).Of(series, MapSeries.Of));

        // The squares of 10 to 16 average 173, and those of 0 to 6 average 13.
        Assert.Equal([-160, 160], field.Values.Select(value => Math.Round(value, 9)).Distinct());
        Assert.Equal("2005-01-11 to 2005-01-17 (mean of 7 maps) minus 2005-01-01 to 2005-01-07 (mean of 7 maps)", field.Dates);
    }

    [Fact]
    public void MapFigure_OfAWetNorthEast_IsBlueThereAndBrownElsewhere()
    {
        var series = KnownWater.On(Grid.Global(90), KnownWater.Days(1), (_, east, north) => east < 180 && north > 0 ? 5 : -5);
        var map = series.Tiling.Map;
        var bitmap =
            new MapFigure(Field.Of(new MapQuery(MapQuantity.Value).Of(series, MapSeries.Of)), map, MapView.Showing(map)).ToBitmap(1);
        int Blueness(int x, int y) => Math.Sign(bitmap[x, y].Blue - bitmap[x, y].Red);
        Assert.Equal([-1, 1, -1, -1], [Blueness(150, 160), Blueness(520, 110), Blueness(150, 290), Blueness(500, 290)]);
    }
}

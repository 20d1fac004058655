using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Hydrology.Rivers;
using MassFlux.Numerics;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>Small domains and their weather, for the tests of the land model.</summary>
internal static class LandWorld
{
    public static DateTime Start { get; } = Samples.Day(2004, 9);

    /// <summary>A basin, and in its south another whose borders cut through cells.</summary>
    public static LandDomain Nested { get; } =
        LandDomain.Of([new("whole", Footprint.Box(-120, -117, 57, 60)), new("part", Footprint.Box(-120, -118.5, 57, 58.5))]);

    public static Epoch Days(int count) => new(Start, Start.AddDays(count));

    /// <summary>Under synthetic weather, with the outlet in the north-east.</summary>
    public static LandSetup Setup(int days, LandParameters? parameters = null) => new(
        Nested,
        parameters ?? LandParameters.DefaultFor(Nested),
        RiverNetwork.ByDistance(Nested, (-117.5, 59.5)),
        SyntheticWeather.Over(Nested, Days(days), new RandomStream(1)),
        Days(days),
        LandSetup.DefaultStepsPerDay);

    /// <summary>A site whose forcing has one value for each variable and day.</summary>
    public static LandSetup Site(
        double longitude, double latitude, int days, params (ForcingVariable Variable, Func<int, double> OfDay)[] given)
    {
        var domain = LandDomain.Site(longitude, latitude);
        return new(domain, LandParameters.DefaultFor(domain), RiverNetwork.ByDistance(domain), Daily(domain, days, given), Days(days), 8);
    }

    /// <summary>The same in all cells. NaN is a gap.</summary>
    public static Forcing Daily(LandDomain domain, int days, params (ForcingVariable Variable, Func<int, double> OfDay)[] given)
    {
        var fields = given.ToDictionary(item => item.Variable, item =>
        {
            var field = new ForcingField(binsPerDay: 1);
            foreach (int day in Enumerable.Range(0, days).Where(day => !double.IsNaN(item.OfDay(day))))
            {
                field.Set(ForcingField.DayNumber(Start) + day, [.. domain.Cells.Select(_ => (float)item.OfDay(day))]);
            }

            return field;
        });
        return new("test", fields, Provenance.None);
    }
}

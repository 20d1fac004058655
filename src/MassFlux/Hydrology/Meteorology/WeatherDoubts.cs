using MassFlux.Earth;

namespace MassFlux.Hydrology.Meteorology;

/// <summary>
/// Warns of forcing whose single values could all be weather, but not all together. A wrong unit or accumulation does that.
/// </summary>
internal static class WeatherDoubts
{
    /// <summary>Millimetres a day. The wettest months on record have this, and hardly a basin anywhere a third of it.</summary>
    private const double Deluge = 60;

    /// <summary>Millimetres a day. Where it rains on many days, some bring more.</summary>
    private const double Drizzle = 2;

    private const int FewestDays = 28;

    public static IEnumerable<string> Of(Forcing forcing, Epoch period)
    {
        double[] Daily(params ForcingVariable[] parts) => [.. Enumerable.Range(ForcingField.DayNumber(period.Start), (int)period.Days)
            .Select(day => parts.Sum(part => forcing.On(day, part)?.On(day).Average(cells => cells.Average()) ?? double.NaN))
            .Where(double.IsFinite)];
        double[] rates =
            Daily(ForcingVariable.Precipitation) is [_, ..] total ? total : Daily(ForcingVariable.Rainfall, ForcingVariable.Snowfall);
        double[] rain = Array.ConvertAll(rates, rate => rate * Physics.SecondsPerDay);
        if (rain.Length >= FewestDays && rain.Average() > Deluge)
        {
            yield return FormattableString.Invariant($"The precipitation averages {rain.Average():0} mm a day, which is hardly weather. ")
                + $"It may be in tenths of a mm, or sums that were added up twice; check its unit and {Setting.Accumulation}.";
        }

        if (rain.Length >= 2 * FewestDays && rain.Max() < Drizzle && rain.Count(day => day > Drizzle / 100) > rain.Length / 4)
        {
            yield return FormattableString.Invariant(
                $"It rains on many days but never more than {rain.Max():0.##} mm, which is hardly weather. ")
                + $"The values may be means of hours taken for sums of days, or inches; check their unit and {Setting.Accumulation}.";
        }

        double[] warmth = Daily(ForcingVariable.Temperature) is [_, ..] mean ? mean : Daily(ForcingVariable.MinimumTemperature);
        if (warmth.Length >= FewestDays && warmth.Average() > 42)
        {
            yield return FormattableString.Invariant(
                $"The temperature averages {warmth.Average():0} °C. It may be in Fahrenheit or in tenths.");
        }

        double[] sun = Daily(ForcingVariable.Shortwave);
        if (sun.Length >= FewestDays && (sun.Average() > 550 || (sun.Length > 300 && sun.Average() < 30)))
        {
            yield return FormattableString.Invariant(
                $"The shortwave radiation averages {sun.Average():0} W/m², which the sun does nowhere. ")
                + $"Check its unit and {Setting.Accumulation}.";
        }
    }
}

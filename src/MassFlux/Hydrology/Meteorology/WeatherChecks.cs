using MassFlux.Earth;
using static System.FormattableString;

namespace MassFlux.Hydrology.Meteorology;

/// <summary>
/// Finds forcing whose single values could all be weather, but not all together. A wrong unit or accumulation does that. It is refused,
/// unless such weather is on record and the files leave no doubt about their meaning.
/// </summary>
internal static class WeatherChecks
{
    /// <summary>Millimetres a day. The wettest months on record have this, and hardly a basin anywhere a third of it.</summary>
    private const double Deluge = 60;

    /// <summary>Millimetres a day. Where it rains on many days, some bring more.</summary>
    private const double Drizzle = 2;

    /// <summary>°C. The hottest month on record stays below it.</summary>
    private const double Heat = 43;

    private const int FewestDays = 28, MostOfYear = 300;

    /// <summary>The warnings.</summary>
    /// <exception cref="BadInputException">The weather is not on record, or is extreme and rests on a guess.</exception>
    public static List<Message> Of(Forcing forcing, Epoch period)
    {
        double[] Daily(params ForcingVariable[] parts) => [.. Enumerable.Range(ForcingField.DayNumber(period.Start), (int)period.Days)
            .Select(day => parts.Sum(part => forcing.On(day, part)?.On(day).Average(cells => cells.Average()) ?? double.NaN))
            .Where(double.IsFinite)];
        var warnings = new List<Message>();
        void Report(bool refuses, string cause, Message remedy) =>
            warnings.Add(
                refuses ? throw new BadInputException(forcing.Source, $"the {cause}", remedy) : (Message)$"The {cause}. {remedy}.");

        double[] rates =
            Daily(ForcingVariable.Precipitation) is [_, ..] total ? total : Daily(ForcingVariable.Rainfall, ForcingVariable.Snowfall);
        double[] rain = Array.ConvertAll(rates, rate => rate * Physics.SecondsPerDay);
        if (rain.Length >= FewestDays && rain.Average() > Deluge)
        {
            Report(
                forcing.HasGuessedSums || rain.Length > MostOfYear,
                Invariant($"precipitation averages {rain.Average():0} mm a day, which is not plausible"),
                $"It may be in tenths of a mm, or sums that were added up twice; check its unit, or set {Setting.Accumulation}");
        }

        if (rain.Length >= 2 * FewestDays && rain.Max() < Drizzle && rain.Count(day => day > Drizzle / 100) > rain.Length / 4)
        {
            Report(
                forcing.HasGuessedSums,
                Invariant($"precipitation falls on many days but never more than {rain.Max():0.##} mm, which is not plausible"),
                $"The values may be means of hours taken for sums of days, or inches; check their unit, or set {Setting.Accumulation}");
        }

        double[] warmth = Daily(ForcingVariable.Temperature) is [_, ..] mean ? mean : Daily(ForcingVariable.MinimumTemperature);
        if (warmth.Length >= FewestDays && warmth.Average() > Heat)
        {
            Report(
                refuses: true, Invariant($"temperature averages {warmth.Average():0} °C"), "Convert it if it is in Fahrenheit or tenths");
        }

        double[] sun = Daily(ForcingVariable.Shortwave);
        if (sun.Length >= FewestDays && (sun.Average() > 550 || (sun.Length > MostOfYear && sun.Average() < 30)))
        {
            Report(
                refuses: true,
                Invariant($"shortwave radiation averages {sun.Average():0} W/m², which occurs nowhere on Earth"),
                $"Check its unit, or set {Setting.Accumulation}");
        }

        return warnings;
    }
}

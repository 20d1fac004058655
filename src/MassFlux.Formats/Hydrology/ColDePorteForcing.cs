using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Meteorology;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Formats.Hydrology;

/// <summary>
/// Hourly weather of one site in twelve columns with no header, as snow models pass around that of Col de Porte (Morin et al. 2012):
/// year, month, day, hour, and then <see cref="Columns"/>.
/// </summary>
internal static class ColDePorteForcing
{
    private const int DateColumns = 4, MostTitleLines = 20;
    private const double SecondsPerRow = 3600;

    private static readonly (ForcingVariable Variable, double Factor, double Offset)[] Columns =
    [
        (Shortwave, 1, 0), (Longwave, 1, 0), (Snowfall, SecondsPerRow, 0), (Rainfall, SecondsPerRow, 0),
        (Temperature, 1, -Physics.ZeroCelsius), (RelativeHumidity, 1, 0), (Wind, 1, 0), (Pressure, 1, 0),
    ];

    public static bool Matches(InputFile file)
    {
        using var lines = new LineReader(file);
        return SkipTitle(lines) && lines.Count == DateColumns + Columns.Length && lines.Number(1, "the month") is >= 1 and <= 12;
    }

    public static void Read(InputFile file, StationRows rows)
    {
        using var lines = new LineReader(file);
        var station = new StationKey("", null, double.NaN);
        var shortest = TimeSpan.MaxValue;
        var previous = DateTime.MinValue;
        for (bool more = SkipTitle(lines); more; more = lines.Next())
        {
            if (lines.Count != DateColumns + Columns.Length)
            {
                throw lines.Error(
                    $"the row has {lines.Count} numbers, not {DateColumns + Columns.Length}", "Correct it, or copy the file again");
            }

            lines.RequireLastNumberWhole();
            var time = Time(lines);
            shortest = (time - previous).Duration() is var step && step < shortest && step.Ticks > 0 ? step : shortest;
            previous = time;
            foreach (var (i, (variable, factor, offset)) in Columns.Index())
            {
                double value = lines.Number(DateColumns + i, $"the {variable.Name}") * factor + offset;
                if (rows.Add(station, time, variable, value) is var (cause, remedy))
                {
                    throw lines.Error(cause, remedy);
                }
            }
        }

        if (shortest.TotalSeconds != SecondsPerRow)
        {
            throw new BadInputException(file.Name, "the rows are not hourly, as this layout needs", "Give them as a station CSV");
        }
    }

    /// <summary>False if no row of numbers follows.</summary>
    private static bool SkipTitle(LineReader lines)
    {
        while (lines.Next() && lines.LineNumber <= MostTitleLines)
        {
            if (lines.IsNumeric)
            {
                return true;
            }
        }

        return false;
    }

    private static DateTime Time(LineReader lines)
    {
        int year = lines.Integer(0, "the year");
        int month = lines.Integer(1, "the month");
        int day = lines.Integer(2, "the day");
        int hour = lines.Integer(3, "the hour");
        return year is > 1000 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            && hour is >= 0 and <= 24
            ? new DateTime(year, month, day, 0, 0, 0, DateTimeKind.Utc).AddHours(hour)
            : throw lines.Error("the row does not begin with a year, a month, a day and an hour", "Correct it");
    }
}

using MassFlux.Formats.Files;
using MassFlux.Hydrology;
using static MassFlux.Hydrology.ForcingVariable;

namespace MassFlux.Formats.Hydrology;

/// <summary>Weather as CSV: a row for each station and time. The name of a column carries its unit.</summary>
internal static class StationCsv
{
    private static readonly string[] Times = ["time", "date", "datetime"], Longitudes = ["lon", "longitude"], Latitudes = ["lat", "latitude"];
    private static readonly string[] Missing = ["", "NA", "N/A", "#N/A", "NaN", "null", "-"];

    private static readonly (string Name, ForcingVariable Variable, double Factor, double Offset)[] Columns =
    [
        ("precipitation_mm", Precipitation, 1, 0),
        ("rainfall_mm", Rainfall, 1, 0),
        ("snowfall_mm", Snowfall, 1, 0),
        .. Temperatures("temperature", Temperature),
        .. Temperatures("min_temperature", MinimumTemperature),
        .. Temperatures("max_temperature", MaximumTemperature),
        .. Temperatures("tmin", MinimumTemperature),
        .. Temperatures("tmax", MaximumTemperature),
        .. Temperatures("dew_point", DewPoint),
        ("shortwave_w_m2", Shortwave, 1, 0),
        ("longwave_w_m2", Longwave, 1, 0),
        ("relative_humidity_percent", RelativeHumidity, 1, 0),
        ("specific_humidity_kg_kg", SpecificHumidity, 1, 0),
        ("wind_m_s", Wind, 1, 0),
        ("pressure_pa", Pressure, 1, 0),
        ("pressure_hpa", Pressure, 100, 0),
    ];

    public static void Read(InputFile file, StationRows rows)
    {
        using var table = new TableReader(file, [.. Times, "station", .. Longitudes, .. Latitudes, .. Columns.Select(column => column.Name)]);
        int time = Find(table, Times) is var found and not TableReader.Absent ? found : table.Require("date");
        var (name, elevation, place) = (table.Find("station"), Find(table, "elevation_m", "elevation"), PlaceColumns(table));
        var given = Columns.Select(column => (Index: table.Find(column.Name), column)).Where(item => item.Index != TableReader.Absent).ToList();
        if (given.Count == 0)
        {
            throw table.HeaderError("no column holds weather", "Name them with their units, such as precipitation_mm and temperature_c");
        }

        while (table.Next())
        {
            var station = new StationKey(
                table[name].ToString(), Place(table, place), IsMissing(table[elevation]) ? double.NaN : table.Number(elevation));
            if (station.Elevation < LandParameter.Elevation.Least || station.Elevation > LandParameter.Elevation.Most)
            {
                throw table.Error("the elevation is not of this Earth", "Give it in metres, or leave it empty");
            }

            var when = table.Time(time);
            foreach (var (index, (_, variable, factor, offset)) in given)
            {
                if (!IsMissing(table[index]) && rows.Add(station, when, variable, table.Number(index) * factor + offset) is var (cause, remedy))
                {
                    throw table.Error(cause, remedy);
                }
            }
        }
    }

    /// <summary>Both are absent, or neither.</summary>
    public static (int Longitude, int Latitude) PlaceColumns(TableReader table) => (Find(table, Longitudes), Find(table, Latitudes)) switch
    {
        (TableReader.Absent, not TableReader.Absent) or (not TableReader.Absent, TableReader.Absent) =>
            throw table.HeaderError("there is only one of the columns lon and lat", "Add the other"),
        var both => both,
    };

    /// <summary>With the longitude from −180° to 180°; null if both cells are empty.</summary>
    public static (double Longitude, double Latitude)? Place(TableReader table, (int Longitude, int Latitude) columns)
    {
        if (IsMissing(table[columns.Longitude]) && IsMissing(table[columns.Latitude]))
        {
            return null;
        }

        var (longitude, latitude) = (table.Number(columns.Longitude), table.Number(columns.Latitude));
        return Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90
            ? (Math.Round(Math.IEEERemainder(longitude, 360), 9), latitude)
            : throw table.Error("the position is not in degrees of longitude and latitude", "Check whether the two are swapped");
    }

    private static bool IsMissing(ReadOnlySpan<char> cell)
    {
        foreach (string mark in Missing)
        {
            if (cell.Equals(mark, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static int Find(TableReader table, params string[] names) =>
        names.Select(table.Find).FirstOrDefault(column => column != TableReader.Absent, TableReader.Absent);

    private static (string, ForcingVariable, double, double)[] Temperatures(string name, ForcingVariable variable) =>
        [($"{name}_c", variable, 1, 0), ($"{name}_k", variable, 1, -Physics.ZeroCelsius)];
}

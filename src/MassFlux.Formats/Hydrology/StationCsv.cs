using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Hydrology;
using static MassFlux.Hydrology.ForcingVariable;

namespace MassFlux.Formats.Hydrology;

/// <summary>Weather as CSV: a row for each station and time. The name of a column carries its unit.</summary>
internal static class StationCsv
{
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

    public static void Read(InputFile file, Spelling spelling, StationRows stations)
    {
        using var table = new TableReader(file, ["time", "date", "station", "lon", "lat", .. Columns.Select(column => column.Name)]);
        var (name, place) = (table.Layout.FindAny("station", "stationid", "id"), PlaceColumns(table));
        int elevation = table.Layout.FindAny("elevationm", "elevation");
        var given = Array.FindAll(Columns, column => table.Find(column.Name) != TableReader.Absent);
        int[] columns = Array.ConvertAll(given, column => table.Find(column.Name));
        if (given.Length == 0)
        {
            throw table.HeaderError("no column holds weather", "Name them with their units, such as precipitation_mm and temperature_c");
        }

        var head = new TableHead(file);
        var time = head.Cuts.Where(line => line.Number >= table.Layout.FirstRow && line.Separator == table.Layout.Separator)
            .Select(line => TimeColumns.Named(table.Layout, line)).FirstOrDefault(found => found is not null)
            ?? throw table.HeaderError("no column holds a date", "Add one called date or time, with rows such as 2005-03-01");
        var rows = new GaugeSource(file.Name, table, head, spelling).DatedRows(
            row => time.Text(column => row[column].ToString()),
            row => (Station: Station(row, name, place, elevation), Values: Array.ConvertAll(columns, column => row.Value(column))));
        foreach (var (line, stamp, (station, values)) in rows)
        {
            foreach (var ((_, variable, factor, offset), value) in given.Zip(values).Where(cell => !double.IsNaN(cell.Second)))
            {
                var fault = stamp.Grain < Grain.Day
                    ? ("the row stands for more than a day", "Give forcing that is hourly to daily")
                    : stations.Add(station, stamp.Time, variable, value * factor + offset);
                if (fault is var (cause, remedy))
                {
                    throw new BadInputException($"{file.Name}, line {line}", cause, remedy);
                }
            }
        }
    }

    /// <summary>Both are absent, or neither.</summary>
    public static (int Longitude, int Latitude) PlaceColumns(TableReader table) =>
        (table.Layout.FindAny("lon", "longitude"), table.Layout.FindAny("lat", "latitude")) switch
        {
            (TableReader.Absent, not TableReader.Absent) or (not TableReader.Absent, TableReader.Absent) =>
                throw table.HeaderError("there is only one of the columns lon and lat", "Add the other"),
            var both => both,
        };

    /// <summary>With the longitude from −180° to 180°; null if both cells are empty.</summary>
    public static (double Longitude, double Latitude)? Place(TableReader table, (int Longitude, int Latitude) columns)
    {
        var (longitude, latitude) = (table.Value(columns.Longitude), table.Value(columns.Latitude));
        if (double.IsNaN(longitude) && double.IsNaN(latitude))
        {
            return null;
        }

        return Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90
            ? (Math.Round(Math.IEEERemainder(longitude, 360), 9), latitude)
            : throw table.Error("the position is not in degrees of longitude and latitude", "Give both, and check their order");
    }

    private static StationKey Station(TableReader row, int name, (int Longitude, int Latitude) place, int elevation) =>
        row.Value(elevation) is var height && (height < LandParameter.Elevation.Least || height > LandParameter.Elevation.Most)
            ? throw row.Unreadable(elevation, "a height on Earth in metres")
            : new(row[name].ToString(), Place(row, place), height);

    private static (string, ForcingVariable, double, double)[] Temperatures(string name, ForcingVariable variable) =>
        [($"{name}_c", variable, 1, 0), ($"{name}_k", variable, 1, -Physics.ZeroCelsius)];
}

using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Meteorology;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Formats.Hydrology;

/// <summary>Weather as CSV: a row for each station and time. The name of a column carries its unit.</summary>
internal static class StationCsv
{
    private static readonly (string Name, ForcingVariable Variable, double Factor, double Offset)[] Columns =
    [
        ("precipitation_mm", Precipitation, 1, 0),
        ("rainfall_mm", Rainfall, 1, 0),
        ("snowfall_mm", Snowfall, 1, 0),
        ("potential_evaporation_mm", PotentialEvaporation, 1, 0),
        ("pet_mm", PotentialEvaporation, 1, 0),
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

    private static readonly string[] Usual = ["date", "station", "lon", "lat", "precipitation_mm", "temperature_c"];

    /// <summary>Whether a header names some weather.</summary>
    public static bool Matches(InputFile file) =>
        new TableHead(file).Cuts.Any(line => line.CountOf(Columns.Select(column => column.Name)) > 0);

    /// <returns>The names of the columns that mean nothing here.</returns>
    public static List<string> Read(InputFile file, StationRows stations)
    {
        using var table = new TableReader(file, Usual, ["time", .. Columns.Select(column => column.Name)]);
        int name = table.Find("station", "station_id", "id");
        var place = PlaceColumns.Of(table);
        int elevation = table.Find("elevation_m", "elevation", "altitude_m", "altitude");
        var given = Array.FindAll(Columns, column => table.Find(column.Name) != TableReader.Absent);
        int[] columns = Array.ConvertAll(given, column => table.Find(column.Name));
        if (given.Length == 0)
        {
            throw table.HeaderError("no column holds weather", "Name them with their units, such as precipitation_mm and temperature_c");
        }

        // The index of pandas has no name.
        var time = new TableHead(file).Rows(table.Layout)
            .Select(row => TimeColumns.Named(table.Layout, row)
                ?? (table.Layout.Names[0] == "" && TimeColumns.Of(0) is var index && index.Reads(row) ? index : null))
            .FirstOrDefault(found => found is not null)
            ?? throw table.HeaderError(
                "no column holds a date", "Add one called date or time, with rows such as 2005-03-01, not counts of days");
        var known = new Dictionary<(string Name, (double, double)? Place, double Elevation), StationKey>();
        StationKey StationOf(TableReader row) =>
            (Name: row[name].ToString(), Place: place.Read(row), Elevation: Elevation(row, elevation)) is var cells
            && known.TryGetValue(cells, out var key)
                ? key
                : known[cells] = new(NameKeys.Folded(cells.Name), cells.Place, cells.Elevation);
        var rows = table.DatedRows(time, row => (Station: StationOf(row), Values: Array.ConvertAll(columns, column => row.Value(column))));
        foreach (var (line, stamp, (station, values)) in rows)
        {
            for (int i = 0; i < given.Length; i++)
            {
                var ((_, variable, factor, offset), value) = (given[i], values[i]);
                var fault = double.IsNaN(value) ? null
                    : stamp.Grain < Grain.Day
                    ? ("the row stands for more than a day", "Give forcing that is hourly to daily")
                    : variable.IsPrecipitation && value > 900 && NumberSpellings.IsNines(value)
                        ? ($"the {variable.Name} seems to be a mark for no value", "Leave the cell empty")
                    : stations.Add(station, stamp.Time, variable, value * factor + offset);
                if (fault is var (cause, remedy))
                {
                    throw new BadInputException($"{file.Name}, line {line}", cause, remedy);
                }
            }
        }

        int[] used = [name, place.Longitude, place.Latitude, elevation, .. time.Columns, .. columns];
        return [.. table.Layout.Names.Where((own, column) => own != "" && !used.Contains(column))];
    }

    /// <summary>From a table whose columns have been given these names, and that ends with longitude, latitude and elevation.</summary>
    public static void Add(SeriesTable table, StationRows stations)
    {
        var given = table.Columns.Index()
            .SelectMany(own => Columns.Where(column => column.Name == own.Item.Name).Select(column => (own.Index, column.Variable)))
            .ToList();
        bool hasPlaces = table.Rows.Any(row => !double.IsNaN(row.Values[^3]));
        foreach (var row in table.Rows)
        {
            var (longitude, latitude) = (row.Values[^3], row.Values[^2]);
            if (hasPlaces && !(Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90))
            {
                throw new BadInputException(
                    $"{table.Source}, line {row.Line}",
                    "the row has no longitude and latitude in degrees",
                    "Correct the row, or remove it");
            }

            var station = new StationKey(row.Labels[0], hasPlaces ? (longitude, latitude) : null, row.Values[^1]);
            foreach (var (column, variable) in given.Where(column => !double.IsNaN(row.Values[column.Index])))
            {
                if (stations.Add(station, row.Stamp.Time, variable, row.Values[column]) is var (cause, remedy))
                {
                    throw new BadInputException($"{table.Source}, line {row.Line}", cause, remedy);
                }
            }
        }
    }

    private static double Elevation(TableReader row, int elevation) =>
        row.Value(elevation) is var height && (height < LandParameter.Elevation.Least || height > LandParameter.Elevation.Most)
            ? throw row.Unreadable(elevation, "a height on Earth in metres")
            : height;

    private static (string, ForcingVariable, double, double)[] Temperatures(string name, ForcingVariable variable) =>
        [($"{name}_c", variable, 1, 0), ($"{name}_deg_c", variable, 1, 0), ($"{name}_k", variable, 1, -Physics.ZeroCelsius)];
}

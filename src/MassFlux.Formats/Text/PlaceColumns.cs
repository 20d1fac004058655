namespace MassFlux.Formats.Text;

/// <summary>The columns of a table that give a place in degrees. Both are absent, or neither.</summary>
internal readonly record struct PlaceColumns(int Longitude, int Latitude)
{
    public static string[] Longitudes { get; } = WithUnits("east", "lon", "longitude", "long", "lng");

    public static string[] Latitudes { get; } = WithUnits("north", "lat", "latitude");

    public static PlaceColumns Of(TableReader table) => (table.Find(Longitudes), table.Find(Latitudes)) switch
    {
        (TableReader.Absent, TableReader.Absent) => new(TableReader.Absent, TableReader.Absent),
        _ => Required(table),
    };

    /// <param name="prefix">What their names begin with.</param>
    public static PlaceColumns Required(TableReader table, string prefix = "") => new(
        table.Require([.. Longitudes.Select(name => prefix + name)]), table.Require([.. Latitudes.Select(name => prefix + name)]));

    /// <summary>
    /// With the longitude from −180° to 180°, rounded so that both conventions give the same; null if the cells are empty.
    /// </summary>
    public (double Longitude, double Latitude)? Read(TableReader table)
    {
        double east = Degrees(table, Longitude);
        double north = Degrees(table, Latitude);
        if (double.IsNaN(east) && double.IsNaN(north))
        {
            return null;
        }

        if (east is not (>= -360 and <= 360))
        {
            throw table.Unreadable(Longitude, "a longitude in degrees");
        }

        if (north is not (>= -90 and <= 90))
        {
            throw table.Unreadable(Latitude, "a latitude from -90 to 90");
        }

        return (Math.Round(Math.IEEERemainder(east, 360), 9), north);
    }

    /// <summary>An angle has no thousands, so either mark is the decimal one.</summary>
    private static double Degrees(TableReader table, int column) =>
        NumberSpellings.TryParse(table[column], out double angle) ? angle : table.Value(column);

    private static string[] WithUnits(string direction, params string[] names) =>
    [
        .. from unit in (string[])["", "deg", "degrees", "decimaldegrees", "dd"]
           from toward in (string[])["", direction[..1], direction]
           from name in names
           select name + unit + toward,
    ];
}

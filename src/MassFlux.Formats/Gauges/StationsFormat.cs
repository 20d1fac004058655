using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gauges;

/// <summary>A list of places: station,lon,lat, in degrees.</summary>
internal static class StationsFormat
{
    private static readonly string[] Names = ["station", "site", "name", "stationname", "stationid", "id", "code"];
    private static readonly string[][] Columns = [Names, PlaceColumns.Longitudes, PlaceColumns.Latitudes];

    public static FileFormat Format { get; } = new("stations", "a list of stations");

    /// <summary>Whether a header has a name, a longitude and a latitude.</summary>
    public static bool Matches(TableHead head) => head.HeaderWithMost([.. Columns.SelectMany(names => names)]) is { } layout
        && Array.TrueForAll(Columns, names => layout.FindAny(names) != TableReader.Absent);

    public static List<Station> Read(InputFile file)
    {
        using var table = new TableReader(file, ["station", "lon", "lat"], Columns.SelectMany(names => names));
        int name = table.Require(Names);
        var place = PlaceColumns.Required(table);
        var stations = new OrderedDictionary<string, Station>();
        while (table.Next())
        {
            var (longitude, latitude) = place.Read(table) ?? throw table.Unreadable(place.Longitude, "a longitude in degrees");
            if (table[name].IsEmpty)
            {
                throw table.Unreadable(name, "a name");
            }

            var station = new Station(SeriesCsv.NameIn(table[name].ToString()), longitude, latitude);
            if (!stations.TryAdd(station.Name, station) && stations[station.Name] != station)
            {
                throw table.Error($"the station {station.Name} is listed already, at another place", "Rename or remove one of the two");
            }
        }

        return stations.Count > 0
            ? [.. stations.Values]
            : throw new BadInputException(file.Name, "the list has no station", "Add rows such as ALGO,-78.07,45.96");
    }
}

using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;

namespace MassFlux.Formats.Gauges;

/// <summary>A list of places: station,lon,lat, in degrees.</summary>
internal static class StationsFormat
{
    private static readonly string[] Names = ["station", "site", "name", "stationname", "stationid", "id", "code"];
    private static readonly string[] Longitudes = ["lon", "longitude", "long", "lng", "londeg", "lon(deg)", "longitude(deg)"];
    private static readonly string[] Latitudes = ["lat", "latitude", "latdeg", "lat(deg)", "latitude(deg)"];

    public static FileFormat Format { get; } = new("stations", "a list of stations");

    /// <summary>The header that has a name, a longitude and a latitude; null if there is none.</summary>
    public static TableLayout? Find(TableHead head) => head.Cuts.Select(line => line.AsHeader())
        .Where(layout => new[] { Names, Longitudes, Latitudes }.All(names => layout.FindAny(names) != TableReader.Absent))
        .MinBy(layout => layout.Separator == TableLayout.Blanks);

    public static List<Station> Read(InputFile file)
    {
        // For a header that lacks a column, the reader names it.
        using var table = Find(new(file)) is { } layout
            ? new TableReader(file, layout)
            : new(file, [Names[0], Longitudes[0], Latitudes[0]]);
        int Column(string[] names) => table.Require(names.FirstOrDefault(name => table.Find(name) != TableReader.Absent, names[0]));
        var (name, longitude, latitude) = (Column(Names), Column(Longitudes), Column(Latitudes));
        var stations = new OrderedDictionary<string, Station>();
        while (table.Next())
        {
            var station = new Station(
                table[name].IsEmpty ? throw table.Unreadable(name, "a name") : SeriesCsv.NameIn(table[name].ToString()),
                table.Number(longitude) is >= -360 and <= 360 and var east
                    ? east
                    : throw table.Unreadable(longitude, "a longitude in degrees"),
                table.Number(latitude) is >= -90 and <= 90 and var north
                    ? north
                    : throw table.Unreadable(latitude, "a latitude from -90 to 90"));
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

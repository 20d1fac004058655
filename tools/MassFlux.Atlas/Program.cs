// Derives the embedded basins from GravIS's rivers and ice basins (basins_rivbas.json, basins_GIS.json and basins_AIS.json, from
// https://gravis.gfz.de/) and from Natural Earth's countries at 1:50 million, as a package of conda-forge holds them:
//
//     micromamba create -p data -c conda-forge --no-deps cartopy_offlinedata=0.25.0
//     dotnet run --project tools/MassFlux.Atlas -- gravis data/share/cartopy/shapefiles/natural_earth/cultural \
//         src/MassFlux/Surface/Atlas/atlas.gz
//
// The output is laid out as the coastlines are. It is a list of basins, each a kind, a list of names and a layer.
using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Outlines;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;

if (args is not [var gravis, var naturalEarth, var output])
{
    Console.Error.WriteLine("usage: MassFlux.Atlas GRAVIS_FOLDER SHAPEFILE_FOLDER OUTPUT");
    return 2;
}

// By GravIS's name without "River" and brackets: the English names, the usual one first.
Dictionary<string, string[]> englishNames = new()
{
    ["Amazonas"] = ["Amazon"],
    ["Aral Drainage"] = ["Aral", "Aral Sea"],
    ["Bravo"] = ["Rio Grande", "Rio Bravo"],
    ["Dniepr"] = ["Dnieper", "Dnipro"],
    ["Eyre Lake"] = ["Lake Eyre", "Eyre"],
    ["Ganges"] = ["Ganges", "Ganga"],
    ["Grisalva"] = ["Grijalva", "Usumacinta"],
    ["Hong"] = ["Red River", "Red"],
    ["Huai He"] = ["Huai"],
    ["Huang He"] = ["Yellow River", "Yellow"],
    ["Liao He"] = ["Liao"],
    ["Murray"] = ["Murray", "Murray-Darling"],
    ["Negro"] = ["Negro (Argentina)"],
    ["Rio Parnaiba"] = ["Parnaiba"],
    ["St.Lawrence"] = ["St Lawrence", "Saint Lawrence"],
    ["Tigris & Euphrates"] = ["Tigris-Euphrates", "Tigris", "Euphrates"],
    ["Wisla"] = ["Vistula"],
    ["Xi Jiang"] = ["Pearl", "Xi"],
    ["Yangtze"] = ["Yangtze", "Chang Jiang"],
    ["Yenisei"] = ["Yenisei", "Yenisey"],
    ["Yongding He"] = ["Yongding"],
};
Dictionary<string, string[]> furtherNames = new() { ["GBR"] = ["UK"], ["TUR"] = ["Türkiye"], ["SWZ"] = ["Swaziland"], ["MMR"] = ["Burma"] };
string[] greenlandSectors = ["north", "northeast", "east", "southeast", "south", "west", "northwest"];
const int FirstIceBasin = 301;

var countries = ShapefileFormat.Read(InputPaths.Single(Path.Combine(naturalEarth, "ne_50m_admin_0_countries.shp")));
List<(BasinKind Kind, string[] Names, Feature Shape)> basins =
[
    .. Read("rivbas").Select(river => (BasinKind.River, Names: RiverNames(river.Name), river.Feature)).OrderBy(river => river.Names[0]),
    .. countries.Select(country => (BasinKind.Country, Names: CountryNames(country), country)).OrderBy(country => country.Names[0]),
    .. Read("GIS").Select((basin, i) => (BasinKind.Ice, IceNames("greenland", greenlandSectors[i], i, basin.Name), basin.Feature)),
    .. Read("AIS").Select((basin, i) => (BasinKind.Ice, IceNames("antarctica", $"{i + 1}", i, basin.Name), basin.Feature)),
];

using var writer = new OutlineWriter(output);
writer.List(basins, basin =>
{
    writer.Name(basin.Kind.Name);
    writer.List(basin.Names, writer.Name);
    writer.Layer(basin.Shape.Polygons);
});
return 0;

List<(string Name, Feature Feature)> Read(string set) =>
    Features.Read(InputPaths.Single(Path.Combine(gravis, $"basins_{set}.json"))).ConvertAll(item => (item.Label, item.Feature));

string[] RiverNames(string own)
{
    if (own == "Colorado (Argentinia)")
    {
        return ["Colorado (Argentina)", own];
    }

    string plain = Regex.Replace(own, @" River|\s*\(.*", "");
    string[] names = [.. englishNames.GetValueOrDefault(plain, []), plain];
    return [.. names, own];
}

string[] CountryNames(Feature country)
{
    string Attribute(string key) => country.Attributes.Single(attribute => attribute.Key == key).Value;

    // The short name of a map's label may be abbreviated.
    string[] names = [Attribute("NAME"), Attribute("ADMIN"), Attribute("NAME_LONG"), Attribute("ISO_A3")];
    return [.. names.Where(name => !name.Contains('.') && name != "-99"), .. furtherNames.GetValueOrDefault(names[^1], [])];
}

static string[] IceNames(string sheet, string name, int place, string number) => number == $"{FirstIceBasin + place}"
    ? [$"{sheet} {name}", $"{sheet} {number}"]
    : throw new InvalidDataException($"The basins of {sheet} are not in the order of their numbers.");

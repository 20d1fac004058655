// Derives the embedded coastlines from the npm package world-atlas 2.0.2, which holds Natural Earth as TopoJSON:
//
//     npm pack world-atlas@2.0.2 && tar xzf world-atlas-2.0.2.tgz
//     dotnet run --project tools/MassFlux.Coastlines -- package src/MassFlux/Surface/Atlas/coastlines.gz
//
// The output is gzipped and little-endian. It is a list of layers (land, Greenland), a layer a list of polygons, a polygon a list
// of rings, and a ring a list of points. A list starts with its length in 32 bits. A point is its longitude and its latitude in
// hundredths of a degree, 16 bits each.
using System.IO.Compression;
using System.Text.Json.Nodes;

if (args is not [var package, var output])
{
    Console.Error.WriteLine("usage: MassFlux.Coastlines PACKAGE_FOLDER OUTPUT");
    return 2;
}

var atlas = JsonNode.Parse(File.ReadAllText(Path.Combine(package, "countries-50m.json")))!;
double[] scale = Numbers(atlas["transform"]!["scale"]), origin = Numbers(atlas["transform"]!["translate"]);
var arcs = Items(atlas["arcs"]).Select(DecodeArc).ToList();
var land = Items(atlas["objects"]!["land"]!["geometries"]).Single();
var greenland = Items(atlas["objects"]!["countries"]!["geometries"])
    .Single(country => (string?)country["properties"]!["name"] == "Greenland");

using var writer = new BinaryWriter(new GZipStream(File.Create(output), CompressionLevel.SmallestSize));
WriteList([land, greenland], layer => WriteList(Items(layer["arcs"]), polygon => WriteList(Items(polygon), ring =>
    WriteList(JoinArcs(ring), point =>
    {
        writer.Write(point.Longitude);
        writer.Write(point.Latitude);
    }))));
return 0;

static List<JsonNode> Items(JsonNode? array) => [.. array!.AsArray().Select(item => item!)];

static double[] Numbers(JsonNode? array) => [.. Items(array).Select(item => (double)item)];

// An arc is a list of steps on an integer lattice.
List<(short Longitude, short Latitude)> DecodeArc(JsonNode arc)
{
    double x = 0, y = 0;
    return [.. Items(arc).Select(Numbers).Select(step => (Hundredths(x += step[0], 0), Hundredths(y += step[1], 1)))];
}

short Hundredths(double lattice, int axis) => (short)Math.Round(100 * (lattice * scale[axis] + origin[axis]));

// A negative index is the complement of an arc that is walked backward. Each arc begins where the one before it ends.
List<(short Longitude, short Latitude)> JoinArcs(JsonNode ring) =>
    [.. Items(ring).Select(index => (int)index).SelectMany(index => (index >= 0 ? arcs[index] : Enumerable.Reverse(arcs[~index])).Skip(1))];

void WriteList<T>(List<T> items, Action<T> write)
{
    writer.Write(items.Count);
    items.ForEach(write);
}

// Derives the embedded ice (1:10 million) and lakes (1:50 million) from Natural Earth, as a package of conda-forge holds it:
//
//     micromamba create -p data -c conda-forge --no-deps cartopy_offlinedata=0.25.0
//     dotnet run --project tools/MassFlux.IceAndLakes -- data/share/cartopy/shapefiles/natural_earth/physical \
//         src/MassFlux/Surface/Atlas/ice-and-lakes.gz
//
// The output is laid out as the coastlines are. It is the layer of ice, and then a list of lakes, each a name and a layer.
using MassFlux.Formats.Files;
using MassFlux.Formats.Outlines;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

// A metre on a lake of this area, spread over the 300 km that GRACE resolves, is 2 cm: about a month's noise.
const double SmallestLake = 5000e6;

if (args is not [var folder, var output])
{
    Console.Error.WriteLine("usage: MassFlux.IceAndLakes SHAPEFILE_FOLDER OUTPUT");
    return 2;
}

var ice = Read("ne_10m_glaciated_areas.shp").SelectMany(feature => feature.Polygons).ToList();
var lakes = Read("ne_50m_lakes.shp")
    .GroupBy(feature => feature.Attributes.Single(attribute => attribute.Key == "name").Value)
    .Select(parts => (Name: parts.Key, Polygons: parts.SelectMany(part => part.Polygons).ToList()))
    .Where(lake => lake.Name != "" && Footprint.Of(lake.Polygons).Area >= SmallestLake)
    .ToList();

using var writer = new OutlineWriter(output);
writer.Layer(ice);
writer.List(lakes, lake =>
{
    Console.WriteLine($"{lake.Name}: {Footprint.Of(lake.Polygons).Area / 1e6:F0} km²");
    writer.Name(lake.Name);
    writer.Layer(lake.Polygons);
});
return 0;

List<Feature> Read(string name) => ShapefileFormat.Read(InputPaths.Single(Path.Combine(folder, name)));

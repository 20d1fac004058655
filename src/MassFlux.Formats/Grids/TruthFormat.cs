using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Simulation;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Grids;

/// <summary>The water behind a simulation, as CF NetCDF with the names and units of a result.</summary>
internal static class TruthFormat
{
    private const double CentimetresPerMetre = 100;

    /// <param name="withTiles">Whether to store the water's own tiles too, in full precision.</param>
    public static void Write(Stream stream, IWaterHistory water, IReadOnlyList<Epoch> epochs, Grid grid, bool withTiles, string command)
    {
        var axes = new CfAxes(epochs, grid);
        var toGrid = new TruthGrid(water.Tiling, grid);

        int current = -1;
        var heights = new double[water.Tiling.Count];
        double[] Centimetres(int k)
        {
            if (k != current)
            {
                current = k;
                TensorPrimitives.Multiply(water.Heights([epochs[k]]).Row(0), CentimetresPerMetre, heights);
            }

            return heights;
        }

        List<NetCdfVariable> variables =
        [
            .. axes.Variables,
            new NetCdfVariable("lwe_thickness", NetCdfType.Float, axes.Maps, (k, target) => toGrid.Apply(Centimetres(k), target))
                .Meaning("liquid water equivalent thickness", "cm")
                .With(CfAxes.GridMapping),
            NetCdfVariable.Of("land_fraction", NetCdfType.Float, axes.OneMap, toGrid.LandShares)
                .Meaning("share of the cell that is not ocean", "1"),
        ];
        if (withTiles)
        {
            var tile = new NetCdfDimension("tile", water.Tiling.Count);
            NetCdfVariable OfTiles(string name, Func<Tile, double> value) =>
                NetCdfVariable.Of(name, NetCdfType.Double, [tile], water.Tiling.Tiles.Select(value));
            variables.AddRange(
                OfTiles("tile_lon", item => Ellipsoid.Under(item.Centre).Longitude).Meaning("longitude of the tile's centroid", "degrees"),
                OfTiles("tile_lat", item => Ellipsoid.Under(item.Centre).Latitude).Meaning("latitude of the tile's centroid", "degrees"),
                OfTiles("tile_area", item => item.Area).Meaning("area of the tile", "m2"),
                new NetCdfVariable("tile_lwe_thickness", NetCdfType.Double, [axes.Time, tile], (k, target) => Centimetres(k).CopyTo(target))
                    .Meaning("liquid water equivalent thickness of the tile", "cm"));
        }

        var attributes = new OrderedDictionary<string, object>
        {
            ["Conventions"] = "CF-1.8",
            ["title"] = "The water behind simulated tracks",
            ["history"] = LocalFolders.Hide(command),
        };
        ClassicWriter.Write(stream, new(attributes, variables));
    }
}

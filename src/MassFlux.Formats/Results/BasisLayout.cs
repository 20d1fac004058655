using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface.Geometry;
using static MassFlux.Formats.Results.ResultLayout;

namespace MassFlux.Formats.Results;

/// <summary>How results and process models say what their unknowns are: the shapes of tiles, or degrees and orders.</summary>
internal static class BasisLayout
{
    public static string RegionNames(Tiling tiling) => string.Join('\n', tiling.RegionNames.Select(name => name.ReplaceLineEndings(" ")));

    public static IEnumerable<NetCdfVariable> Variables(Harmonics harmonics, NetCdfDimension coefficient) =>
    [
        NetCdfVariable.Of(Degree, NetCdfType.Int, [coefficient], harmonics.Terms.Select(term => (double)term.Degree)).Meaning("degree"),
        NetCdfVariable.Of(Order, NetCdfType.Int, [coefficient], harmonics.Terms.Select(SignedOrder))
            .Meaning("order; negative for the coefficient of a sine"),
    ];

    public static IEnumerable<NetCdfVariable> Variables(Tiling tiling, NetCdfDimension tile)
    {
        var tiles = tiling.Tiles;
        var centres = tiles.Select(item => Ellipsoid.Under(item.Centre)).ToList();
        yield return NetCdfVariable.Of("tile_lon", NetCdfType.Float, [tile], centres.Select(place => place.Longitude))
            .Meaning("longitude of the tile's centroid", "degrees");
        yield return NetCdfVariable.Of("tile_lat", NetCdfType.Float, [tile], centres.Select(place => place.Latitude))
            .Meaning("latitude of the tile's centroid", "degrees");
        yield return NetCdfVariable.Of("tile_area", NetCdfType.Double, [tile], tiles.Select(item => item.Area))
            .Meaning("area of the tile", "m2");
        yield return NetCdfVariable.Of(TileRegion, NetCdfType.Int, [tile], tiles.Select(item => (double)item.Region))
            .Meaning($"line of the attribute {RegionsAttribute}, from 0");

        var runs = tiling.Map.Runs.ToList();
        NetCdfDimension[] run = [new("run", runs.Count)];
        yield return NetCdfVariable.Of(RunRow, NetCdfType.Short, run, runs.Select(item => (double)item.Row))
            .Meaning("row of the run, in eighths of a degree from the south pole");
        yield return NetCdfVariable.Of(RunWest, NetCdfType.Int, run, runs.Select(item => (double)item.Run.West))
            .Meaning("western end of the run", "microdegrees");
        yield return NetCdfVariable.Of(RunEast, NetCdfType.Int, run, runs.Select(item => (double)item.Run.East))
            .Meaning("eastern end of the run", "microdegrees");
        yield return NetCdfVariable.Of(RunTile, NetCdfType.Int, run, runs.Select(item => (double)item.Run.Zone))
            .Meaning("tile that the run is part of");
    }

    public static Harmonics ReadHarmonics(StoredVariables stored)
    {
        int[] degrees = stored.Integers(Degree, -1, 1, Limits.Degree);
        var harmonics = new Harmonics(degrees.Max(), minDegree: Math.Min(degrees.Min(), 2));
        stored.Require(
            harmonics.Terms.Select(term => (term.Degree, SignedOrder(term)))
                .SequenceEqual(degrees.Zip(stored.Values(Order, degrees.Length))),
            Order);
        return harmonics;
    }

    public static Tiling ReadTiling(StoredVariables stored)
    {
        string[] names = stored.Text(RegionsAttribute).Split('\n');
        int[] regions = stored.Integers(TileRegion, -1, 0, names.Length - 1);
        int[] rows = stored.Integers(RunRow, -1, 0, Raster.Rows - 1);
        int[] west = stored.Integers(RunWest, rows.Length, Raster.West, Raster.East);
        int[] east = stored.Integers(RunEast, rows.Length, Raster.West, Raster.East);
        int[] tiles = stored.Integers(RunTile, rows.Length, 0, regions.Length - 1);
        var runs = new Run[rows.Length];
        int[] ends = new int[Raster.Rows + 1];
        bool[] isDrawn = new bool[regions.Length];
        for (int i = 0; i < runs.Length; i++)
        {
            bool follows = i == 0 || rows[i] > rows[i - 1] || (rows[i] == rows[i - 1] && west[i] >= east[i - 1]);
            stored.Require(follows && west[i] < east[i], RunTile);
            runs[i] = new(west[i], east[i], tiles[i]);
            isDrawn[tiles[i]] = true;
            ends[rows[i] + 1]++;
        }

        stored.Require(!isDrawn.Contains(false), RunTile);
        for (int row = 0; row < Raster.Rows; row++)
        {
            ends[row + 1] += ends[row];
        }

        return new(new ZoneMap(row => runs[ends[row]..ends[row + 1]]), regions, names);
    }

    private static double SignedOrder((int Degree, int Order, bool IsSine) term) => term.IsSine ? -term.Order : term.Order;
}

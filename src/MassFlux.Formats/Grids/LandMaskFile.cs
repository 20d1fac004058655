using MassFlux.Formats.NetCdf;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Grids;

/// <summary>The land mask of a mascon product: beside the water as at JPL and GSFC, or in a file of its own as at CSR.</summary>
internal static class LandMaskFile
{
    private static readonly string[] Names = ["land_mask", "landmask", "LO_val"];

    public static bool Holds(GridContents file) => LandProduct.Among(file.Maps, Names).Length > 0;

    /// <summary>Null if there is none. A land model's mask tells only where it has values, and does not count.</summary>
    public static ProductCoast? CoastOf(WaterSource source)
    {
        if (source.Product is not null || source.Companions.Concat(source.Files).FirstOrDefault(Holds) is not { File: var file } holder)
        {
            return null;
        }

        using var reader = INetCdfReader.Open(file);
        var mask = new GridVariable(file, reader.Dataset, reader.Dataset.Find(LandProduct.Among(holder.Maps, Names)[0])!);
        return new(new(mask.Longitudes.Edges, mask.Latitudes.Edges), Array.ConvertAll(mask.Map(0), value => value >= 0.5));
    }
}

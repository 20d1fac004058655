using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Results;

/// <summary>
/// Opens a result that may have been through cdo, nco, xarray or GDAL. Its maps are what its user sees and edits, so the native solution
/// counts only where it still gives those maps. That takes long to check, and is known where the <see cref="Seal"/> is unbroken.
/// </summary>
internal static class ResultFile
{
    /// <summary>Of a map's largest value: more than packing into 16 bits loses.</summary>
    private const double Tolerance = 1e-4;

    public static bool IsOne(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        return new ResultReader(file, reader.Dataset).IsResult;
    }

    /// <param name="withDraws">False leaves the draws of the error unread, which are most of a result. Its sigmas are then NaN.</param>
    public static MassSeries Read(InputFile file, bool withDraws = true)
    {
        using var reader = INetCdfReader.Open(file);
        var dataset = reader.Dataset;
        var result = new ResultReader(file, dataset);
        result.RequireKnownVersion();
        bool hasMaps = dataset.Variables.Any(variable => variable.MetresOfWater() is not null && GridVariable.IsMap(dataset, variable));
        var isUnedited = Task.Run(() => !hasMaps || Seal.IsUnbroken(file));
        MassSeries native;
        try
        {
            native = result.ToSeries(withDraws);
        }
        catch (BadInputException error) when (hasMaps && error.Kind == BadInputKind.Content)
        {
            return FromMaps(
                file, result, $"{file.Name} no longer holds its complete solution on tiles or harmonics ({error.Cause.ToString()})");
        }

        if (isUnedited.GetAwaiter().GetResult())
        {
            return native;
        }

        return dataset.Find(ResultLayout.Water) is { } water && AsMapsShow(native, new(file, dataset, water), water) is { } shown
            ? shown
            : FromMaps(file, result, $"The maps in {file.Name} have been edited, and no longer agree with the solution stored beside them");
    }

    /// <summary>The solution, on the part of it that the maps still show; null if they show something else.</summary>
    private static MassSeries? AsMapsShow(MassSeries native, GridVariable maps, NetCdfVariable water)
    {
        var cells = new GridCells(maps.Longitudes.Edges, maps.Latitudes.Edges);
        if (cells.AsGrid() is not { } grid || water.MetresOfWater() is not { } unit || maps.Times?.Length != native.Epochs.Count)
        {
            return null;
        }

        var own = new GriddedSeries(native, grid);
        bool[] isShown = Array.ConvertAll(maps.Map(0), double.IsFinite);
        bool Agrees(int k)
        {
            double[] stored = maps.Map(k);
            var expected = new double[grid.Count];
            own.FillHeights(k, expected);
            double largest = 0;
            double worst = 0;
            for (int cell = 0; cell < stored.Length; cell++)
            {
                if (double.IsFinite(stored[cell]) != isShown[cell])
                {
                    return false;
                }

                largest = isShown[cell] ? Math.Max(largest, Math.Abs(expected[cell])) : largest;
                worst = isShown[cell] ? Math.Max(worst, Math.Abs(unit * stored[cell] - expected[cell])) : worst;
            }

            return worst <= Tolerance * largest + 1e-9;
        }

        return Workers.Map(native.Epochs.Count, Agrees).Contains(false) || !isShown.Contains(true)
            ? null
            : native.Within(Footprint.OfZones(grid.ToMap(), cell => isShown[cell]));
    }

    private static MassSeries FromMaps(InputFile file, ResultReader result, string reason)
    {
        using var grids = new WaterGrids([file], []);
        var maps = GriddedProduct.ToSeries(grids.Maps, grids.Sigmas, () => null);
        var stored = result.ReadProvenance(maps.Epochs);
        return maps.With(new Provenance(stored.Entries, [$"{reason}, so only its gridded maps are read."], stored.Limitations))
            .With(result.ReadProcessing(maps.Epochs.Count) with { IsProduct = true, GridStep = maps.Processing.GridStep });
    }
}

using MassFlux.Analysis;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>Takes the wells of a basin out of a table, and makes one series of them.</summary>
internal static class WellChoice
{
    /// <param name="basin">Null if no outline is known.</param>
    /// <returns>The groundwater in cm, and the number of its wells.</returns>
    public static (DatedSeries Series, int Wells) Groundwater(
        List<Well> wells, Basin? basin, double specificYield, string source, JobRun run)
    {
        int unplaced = wells.Count(well => well.Place is null);
        if (basin is not null && unplaced < wells.Count)
        {
            if (unplaced > 0)
            {
                run.Warn($"{source}: {unplaced} of the {wells.Count} wells have no coordinates, and are left out.");
            }

            wells = wells.FindAll(well => well.LiesIn(basin)) is { Count: > 0 } inside ? inside : throw new BadInputException(
                source,
                $"none of the {wells.Count} wells lies in {basin.Name}",
                $"Check their longitudes and latitudes, and {Setting.Basins}");
        }
        else if (unplaced < wells.Count)
        {
            run.Warn($"{source}: all wells count, wherever they lie. To keep those of an outline, give it as {Setting.Basins}.");
        }
        else if (basin is not null)
        {
            run.Warn($"{source} has no columns lon and lat, so its wells count wherever they lie.");
        }

        var water = WellSeries.Of(wells, specificYield);
        if (water.Stretches > 1)
        {
            run.Warn($"{source}: the records fall into {water.Stretches} stretches that share no well, so changes between those are lost.");
        }

        string name = $"{Path.GetFileName(source)} groundwater of {water.WellCount} well{(water.WellCount == 1 ? "" : "s")}";
        var centimetres = water.Months.Zip(water.Heights, (month, height) => (month, 100 * height));
        return (new(name, Unit.WaterCentimetres, centimetres) { Zero = new(Period: null) }, water.WellCount);
    }
}

using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Hydrology.Columns;

/// <summary>The state of a pack of cells from the leaves down to the water table, and the order in which the processes act on it.</summary>
internal struct Column
{
    public Canopy Canopy;
    public Snowpack Snow;
    public SoilHeat Soil;
    public Catchment Ground;

    /// <summary>
    /// Takes some packs through one step. All go through one process before the next begins: each process is a long chain of
    /// dependent operations, and the processor can overlap only those of different packs.
    /// </summary>
    /// <param name="exchange">Brings what falls from the sky, and returns the runoff and the evaporation.</param>
    public static void Step(
        Span<Column> column, ReadOnlySpan<Terrain> terrain, ReadOnlySpan<Air> air, Span<Exchange> exchange, double seconds)
    {
        for (int p = 0; p < column.Length; p++)
        {
            column[p].Ground.Describe(terrain[p], ref exchange[p]);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Soil.Describe(terrain[p], ref exchange[p]);
            column[p].Canopy.Intercept(terrain[p], ref exchange[p]);
            column[p].Snow.Gather(air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Snow.Conduct(terrain[p], air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Snow.Drain(air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Canopy.Evaporate(terrain[p], air[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Soil.Conduct(terrain[p], exchange[p], seconds);
            Catchment.Mobility(terrain[p], ref exchange[p], seconds);
        }

        for (int p = 0; p < column.Length; p++)
        {
            column[p].Ground.Drain(terrain[p], ref exchange[p], seconds);
        }
    }
}

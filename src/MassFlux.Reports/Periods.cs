using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Reports;

/// <summary>Parts of a series in time, and their names.</summary>
internal static class Periods
{
    /// <summary>One day, or the first and the last.</summary>
    public static string Text(params IEnumerable<Epoch> epochs) =>
        string.Join(" to ", Epoch.Covering(epochs).ToString().Split('/').Distinct());

    /// <summary>The epochs whose middle lies in a period; if there are none, the one that shares most of it.</summary>
    /// <exception cref="BadInputException">No epoch reaches into the period.</exception>
    public static MassSeries During(this MassSeries series, Epoch period)
    {
        var epochs = series.Epochs;
        var (nearest, best) = epochs.Index().MaxBy(epoch => epoch.Item.DaysSharedWith(period));
        if (best.DaysSharedWith(period) == 0)
        {
            string gap = Epoch.Covering(epochs).Contains(period.Start) ? ", with a gap there" : "";
            throw new BadInputException(
                null, $"There is no map for {Text(period)}: the maps cover {Text(epochs)}{gap}", "Choose another period");
        }

        int[] chosen = [.. Enumerable.Range(0, epochs.Count).Where(k => period.Contains(epochs[k].Middle)).DefaultIfEmpty(nearest)];
        var errors = series.Errors with
        {
            Weights = Matrix.Of(chosen.Length, series.Errors.Groups.Count, (k, group) => series.Errors.Weights[chosen[k], group]),
            TileSigmas = series.Errors.TileSigmas?.Only(chosen),
        };
        return new(series.Tiling, [.. chosen.Select(k => epochs[k])], series.Heights.Only(chosen), errors, series.Love, series.Provenance)
        {
            ObservationCounts = series.ObservationCounts is { } counts ? [.. chosen.Select(k => counts[k])] : null,
        };
    }

    private static LazyRows Only(this IRows rows, int[] chosen) =>
        new LazyRows(chosen.Length, rows.Columns, (k, row) => rows.RowRange(chosen[k], 1).CopyTo(row));
}

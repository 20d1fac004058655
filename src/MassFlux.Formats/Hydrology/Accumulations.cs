using System.Text.RegularExpressions;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Meteorology;

namespace MassFlux.Formats.Hydrology;

/// <summary>One map of a variable on the model's cells, as it is stored.</summary>
internal sealed record ForcingMap(string File, MapTime Stamp, Conversion Conversion, SumOrigin Origin, float[] Cells);

/// <summary>What a file says of where its amounts come from.</summary>
/// <param name="Statistic">What another program has taken over time: mean, sum, maximum or minimum; null for none.</param>
/// <param name="IsLand">Whether it is on the grid of ERA5-Land.</param>
internal sealed partial record SumOrigin(string? Statistic, bool IsLand, bool IsEnsemble)
{
    public static SumOrigin Of(NetCdfDataset dataset, NetCdfVariable variable, GridVariable grid)
    {
        // cdo leaves a method on each variable. Other programs leave only their command, which must then be of one kind.
        var methods = Method().Matches(variable.Attributes.Text("cell_methods") ?? "");
        var commands = Command().Matches(dataset.Attributes.Text("history") ?? "").DistinctBy(match => match.Groups[1].Value).ToList();
        string? word = (methods.LastOrDefault() ?? (commands is [var only] ? only : null))?.Groups[1].Value;
        double? Number(string attribute) => variable.Attributes.GetValueOrDefault(attribute) as double?;
        double step = Number("GRIB_iDirectionIncrementInDegrees") ?? grid.Longitudes.Edges[1] - grid.Longitudes.Edges[0];
        return new(word == "avg" ? "mean" : word, IsLand: Math.Abs(step - 0.1) < 1e-3, IsEnsemble: Number("GRIB_totalNumber") > 0);
    }

    [GeneratedRegex(@"time:\s*(mean|sum|maximum|minimum)")]
    private static partial Regex Method();

    [GeneratedRegex(@"\b(?:day|timsel)(mean|avg|sum)\b")]
    private static partial Regex Command();
}

/// <summary>
/// Tells what ERA5's amounts are sums over. Its products and the programs that average them all use the same names and units.
/// </summary>
internal static class Accumulations
{
    private static readonly TimeSpan Hour = TimeSpan.FromHours(1), Day = TimeSpan.FromDays(1);

    /// <returns>With a warning wherever the files leave a doubt.</returns>
    public static (Accumulation Kind, Message? Warning) Of(string name, List<ForcingMap> maps, TimeSpan step)
    {
        var (statistic, isLand, isEnsemble) = maps[0].Origin;
        var own = isEnsemble ? Accumulation.ThreeHours : Accumulation.Hour;
        var clock = maps[0].Stamp.Time.TimeOfDay;
        bool isStatistic = statistic is not null || maps[0].Stamp.Bounds is not null || clock.Minutes != 0;
        Message Read(string how) => $"Each value of {name} is read as {how}. If that is wrong, set {Setting.Accumulation}.";
        if (statistic is "maximum" or "minimum" || (isLand && (statistic is not null || (step >= Day && !isStatistic && clock != default))))
        {
            throw new BadInputException(
                maps[0].File,
                isLand
                    ? $"{name} seems to be ERA5-Land's, which grows from midnight, so a daily amount needs its hourly or midnight values"
                    : $"{name} is a {statistic} over time, which does not give an amount",
                $"Give the values as they were published, or set {Setting.Accumulation}");
        }

        return statistic == "mean" ? (own, null)
            : isStatistic ? (Accumulation.Step, statistic is null && step > Hour ? Read("the sum over its whole step") : null)
            : step < Day && GrowsThroughTheDay(maps, isLand)
                ? (Accumulation.SinceMidnight, $"{name} grows through each day, so it is read as ERA5-Land's sums since midnight.")
            : step < Day && isEnsemble ? (own, Read("a sum over three hours, as in ERA5's ensemble"))
            : step < Day ? (own, step > Hour ? Read("the sum over the hour before its time") : null)
            : clock != default ? (own, Read("the sum over one hour, which then stands for its whole day"))
            : isLand ? (Accumulation.SinceMidnight, Read("ERA5-Land's sum over the day before"))
            : (Accumulation.Step, Read("the sum over its whole day"));
    }

    /// <summary>Each map less the one before it in its day, with bounds to say so.</summary>
    public static List<ForcingMap> Differenced(List<ForcingMap> maps) => [.. maps.Select((map, k) => k > 0 && SameSum(maps[k - 1], map)
        ? map with
        {
            Stamp = new(map.Stamp.Time, new(maps[k - 1].Stamp.Time, map.Stamp.Time)),
            Cells = [.. map.Cells.Zip(maps[k - 1].Cells, (now, before) => Math.Max(0, now - before))],
        }
        : map with { Stamp = new(map.Stamp.Time, new(StartOfSum(map), map.Stamp.Time)) })];

    /// <summary>
    /// Such sums never fall within a day. After a shower they stand still until midnight, as the rain of single hours does not.
    /// </summary>
    private static bool GrowsThroughTheDay(List<ForcingMap> maps, bool isLand)
    {
        double[] means = [.. maps.Select(map => (double)map.Cells.Average())];
        double noise = 1e-3 * means.Max();
        var changes = Enumerable.Range(1, maps.Count - 1)
            .ToLookup(k => SameSum(maps[k - 1], maps[k]), k => (Level: means[k], Change: means[k] - means[k - 1]));
        int rises = changes[true].Count(step => step.Change > noise);
        int standstills = changes[true].Count(step => step.Level > noise && Math.Abs(step.Change) <= noise);
        bool beginsAnew = changes[false].Any(step => step.Change < -noise);
        return changes[true].All(step => step.Change >= -noise)
            && (beginsAnew ? isLand || rises > 2 || standstills > 2 : isLand && rises > 0);
    }

    private static bool SameSum(ForcingMap before, ForcingMap after) => StartOfSum(before) == StartOfSum(after);

    private static DateTime StartOfSum(ForcingMap map) => map.Stamp.Time.AddTicks(-1).Date;
}

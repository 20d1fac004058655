using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Reports.Maps;

/// <summary>One value for each tile of a series, and the words that go with them.</summary>
/// <param name="Dates">The maps that it comes from.</param>
/// <param name="Values">In the unit of the legend.</param>
internal sealed record Field(string Title, string Dates, string Legend, bool IsSigned, double[] Values)
{
    /// <summary>A quantity over all the epochs of a series: fitted to them, or else their mean.</summary>
    /// <param name="onZones">Where the values are wanted; by default on the series' own tiles.</param>
    /// <exception cref="BadInputException">The series does not have the quantity.</exception>
    public static Field Of(MassSeries series, Quantity quantity, Func<MassSeries, MapSeries>? onZones = null)
    {
        var maps = (onZones ?? MapSeries.Of)(series);
        var (title, metres) =
            quantity == Quantity.TrendUncertainty ? (quantity.Name, Sigmas(maps, fit => fit.Trend))
            : quantity == Quantity.AmplitudeUncertainty ? (quantity.Name, Sigmas(maps, fit => fit.AnnualAmplitude))
            : quantity.IsFitted ? quantity.In(new(maps.Epochs, maps.Heights))
            : (quantity.Name, (quantity == Quantity.Value ? maps.Heights : maps.Sigmas) is { } rows ? maps.Mean(rows) : null);
        if (metres is null)
        {
            string cause = $"There is no {quantity.Name.ToLowerInvariant()} for {Periods.Text(maps.Epochs)}: {quantity.Lack}";
            throw new BadInputException(null, cause, "Show something else");
        }

        return new(
            title,
            Describe(series, quantity.IsFitted ? "" : "mean of "),
            quantity.Legend,
            quantity == Quantity.Trend || (quantity == Quantity.Value && maps.IsSigned()),
            Array.ConvertAll(metres, value => value * Quantity.CentimetresPerMetre));
    }

    /// <summary>The mean of some epochs less the mean of others, on the same tiles (Ramillien et al. 2020, figure 7).</summary>
    /// <exception cref="BadInputException">They are the same epochs.</exception>
    public static Field Difference(MassSeries during, MassSeries reference, Func<MassSeries, MapSeries>? onZones = null)
    {
        if (during.Epochs.SequenceEqual(reference.Epochs))
        {
            throw new BadInputException(
                null, $"Both periods come down to the same maps, of {Periods.Text(during.Epochs)}", "Choose periods further apart");
        }

        double[] Mean(MassSeries series) => Of(series, Quantity.Value, onZones).Values;
        return new(
            "Change in water height",
            $"{Describe(during, "mean of ")} minus {Describe(reference, "mean of ")}",
            "Difference of equivalent water height (cm)",
            IsSigned: true,
            [.. Mean(during).Zip(Mean(reference), (later, earlier) => later - earlier)]);
    }

    /// <summary>The mean index of the months in a period, or that of the last month, against the climatology of the whole series.</summary>
    public static Field OfDrought(MapSeries maps, Epoch? period)
    {
        RequireMemory(maps);
        var months = new CalendarMonths(maps.Epochs);
        int[] chosen = (period ?? months.All[^1]).Choose(months.All);
        var heights = new GapFilling(months).Fill(maps.Heights);
        double IndexOf(int zone) => Drought.Of(months.All, heights.CopyColumn(zone)).Index.At(chosen).Average();
        int filled = chosen.Count(m => months.IsFilled[m]);
        string dates = Periods.Text([.. chosen.Select(m => months.All[m])]) + (filled > 0 ? $" ({filled} of {chosen.Length} filled)" : "");
        return new(Quantity.Drought.Name, dates, Quantity.Drought.Legend, IsSigned: true, Workers.Map(heights.Columns, IndexOf));
    }

    private static void RequireMemory(MapSeries maps) => MemoryBudget.RequireMore(
        sizeof(double) * (double)maps.Heights.Rows * maps.Heights.Columns, "This map", $"Choose a smaller part with {Setting.Region}");

    /// <summary>Those that the series of each zone would get by itself.</summary>
    private static double[]? Sigmas(MapSeries maps, Func<SeasonalFit, Estimate?> estimate)
    {
        RequireMemory(maps);
        var fits = SeasonalFit.OfEach(maps.Epochs, maps.Heights.RowRange(0, maps.Epochs.Count), maps.Errors(), [.. maps.Departures]);
        return fits is null || estimate(fits[0]) is null ? null : Array.ConvertAll(fits, fit => estimate(fit)!.Value.Sigma);
    }

    private static string Describe(MassSeries series, string prefix)
    {
        int count = series.Epochs.Count;
        int unobserved = series.ObservationCounts?.Count(observations => observations == 0) ?? 0;
        string remark = count > 1 ? $" ({prefix}{count} maps{(unobserved > 0 ? $", {unobserved} unobserved" : "")})"
            : unobserved > 0 ? " (no observations)"
            : "";
        return Periods.Text(series.Epochs) + remark;
    }
}

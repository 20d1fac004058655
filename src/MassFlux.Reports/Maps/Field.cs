using MassFlux.Surface;

namespace MassFlux.Reports.Maps;

/// <summary>One value for each tile of a series, and the words that go with them.</summary>
/// <param name="Dates">The maps that it comes from.</param>
/// <param name="Values">In the unit of the legend.</param>
internal sealed record Field(string Title, string Dates, string Legend, bool IsSigned, double[] Values)
{
    /// <summary>A quantity over all the epochs of a series: fitted to them, or else their mean.</summary>
    /// <exception cref="BadInputException">The series does not have the quantity.</exception>
    public static Field Of(MassSeries series, Quantity quantity)
    {
        var maps = MapSeries.Of(series);
        var (title, metres) = quantity.IsFitted
            ? quantity.In(new(maps.Epochs, maps.Heights))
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
    public static Field Difference(MassSeries during, MassSeries reference)
    {
        if (during.Epochs.SequenceEqual(reference.Epochs))
        {
            throw new BadInputException(
                null, $"Both periods come down to the same maps, of {Periods.Text(during.Epochs)}", "Choose periods further apart");
        }

        return new(
            "Change in water height",
            $"{Describe(during, "mean of ")} minus {Describe(reference, "mean of ")}",
            "Difference of equivalent water height (cm)",
            IsSigned: true,
            [.. Of(during, Quantity.Value).Values.Zip(Of(reference, Quantity.Value).Values, (later, earlier) => later - earlier)]);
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

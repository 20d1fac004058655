using MassFlux.Analysis;

namespace MassFlux.Reports.Maps;

/// <summary>One value for each zone of a map, and the words that go with them.</summary>
/// <param name="Dates">The maps that it comes from.</param>
/// <param name="Values">In the unit of the legend.</param>
internal sealed record Field(string Title, string Dates, string Legend, bool IsSigned, double[] Values)
{
    /// <inheritdoc cref="ZoneValues.AreSignificant"/>
    public bool[]? AreSignificant { get; init; }

    /// <param name="isRemainder">Whether other stores have been subtracted.</param>
    /// <exception cref="BadInputException">The series does not have the quantity.</exception>
    public static Field Of(ZoneValues map, bool isRemainder = false)
    {
        var quantity = Quantity.Of(map.Quantity, isRemainder);
        if (map.Values is null)
        {
            string cause = $"There is no {quantity.Name.ToLowerInvariant()} for {Periods.Text(map.Epochs)}: {quantity.Lack}";
            throw new BadInputException(null, cause, $"Change {Setting.Quantity}");
        }

        string change = isRemainder ? "Change in groundwater" : "Change in water height";
        var (title, dates, legend) = map.Reference is { } reference
            ? (change, $"{DatesOf(map)} minus {DatesOf(reference)}", "Difference of equivalent water height (cm)")
            : (quantity.TitleWith(map.Fit), DatesOf(map), quantity.Legend);
        title += (map.Against, map.Quantity) switch
        {
            (null, _) => map.IsDetrended ? " about the trend" : "",
            (var other, MapQuantity.Correlation) => $" with {other}",
            (var other, MapQuantity.Difference) => $" from {other}",
            (var other, _) => $" of the difference from {other}",
        };
        double[] values = Array.ConvertAll(map.Values, value => value * quantity.Factor);
        return new(title, dates, legend, map.IsSigned, values) { AreSignificant = map.AreSignificant };
    }

    private static string DatesOf(ZoneValues map)
    {
        int count = map.Epochs.Count;
        string prefix = MapQuery.IsFitted(map.Quantity) ? "" : "mean of ";
        string remark = map.Quantity == MapQuantity.Drought ? map.Unobserved > 0 ? $" ({map.Unobserved} of {count} filled)" : ""
            : count > 1 ? $" ({prefix}{count} maps{(map.Unobserved > 0 ? $", {map.Unobserved} unobserved" : "")})"
            : map.Unobserved > 0 ? " (no observations)"
            : "";
        return Periods.Text(map.Epochs) + remark;
    }
}

namespace MassFlux.Analysis;

/// <summary>
/// The bulk density of northern seasonal snow, ρ₀ + (ρ_max − ρ₀)(1 − exp(−k₁ · depth − k₂ · day)), in g/cm³ (Sturm et al. 2010).
/// </summary>
internal sealed record SnowClass(string Name, double Densest, double Lightest, double PerCentimetre, double PerDay)
{
    public static IReadOnlyList<SnowClass> All { get; } =
    [
        new("alpine", 0.5975, 0.2237, 0.0012, 0.0038),
        new("maritime", 0.5979, 0.2578, 0.0010, 0.0038),
        new("prairie", 0.5940, 0.2332, 0.0016, 0.0031),
        new("tundra", 0.3630, 0.2425, 0.0029, 0.0049),
        new("taiga", 0.2170, 0.2170, 0, 0),
    ];

    /// <summary>Metres of water in a depth of metres. NaN for a negative depth, and for snow from July to September.</summary>
    public double WaterIn(double depth, DateTime date)
    {
        // The days run from −92 on 1 October to 181 on 30 June, without a zero.
        int day = date.Month >= 10 ? (date.Date - new DateTime(date.Year + 1, 1, 1)).Days : date.DayOfYear;
        return depth == 0 ? 0
            : depth < 0 || date.Month is >= 7 and <= 9 ? double.NaN
            : depth * (Lightest + (Densest - Lightest) * (1 - Math.Exp(-PerCentimetre * 100 * depth - PerDay * day)));
    }

    /// <summary>Without the depths that the model does not cover.</summary>
    public DatedSeries ToWater(DatedSeries depths)
    {
        if (!depths.Unit.IsStated || !depths.Unit.IsLength)
        {
            throw new BadInputException(depths.Name, "the snow depth has no unit of length", $"State {Setting.Unit}, as m or cm");
        }

        var unit = Unit.SnowWaterMillimetres;
        var water = depths.Spans
            .Zip(depths.Values, (span, depth) => (span, Value: WaterIn(depth * depths.Unit.Size, span.Middle) / unit.Size))
            .Where(sample => double.IsFinite(sample.Value))
            .ToList();
        return water.Count > 0
            ? new($"{depths.Name} as {Name} snow water", unit, water)
            : throw new BadInputException(depths.Name, "no depth lies between October and June", "Give snow of the northern winter");
    }
}

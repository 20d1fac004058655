namespace MassFlux.Earth;

/// <summary>Finds the earthquakes that change the gravity field during a series.</summary>
internal static class EarthquakeChoice
{
    /// <summary>Newton metres, or magnitude 8: a relaxation counts if it is as large as the step of such an event.</summary>
    private static readonly double LeastMoment = Math.Pow(10, 1.5 * 8 + 9.1);

    /// <summary>Metres beyond the rupture over which the satellites blur it.</summary>
    private const double Blur = 600e3;

    /// <summary>
    /// Those inside the series or between it and its zero. In a series that is long enough for a trend, also the earlier ones that are
    /// still relaxing.
    /// </summary>
    /// <param name="zero">The epochs that the series is measured from.</param>
    public static List<Earthquake> During(this IEnumerable<Earthquake> earthquakes, IReadOnlyList<Epoch> epochs, IReadOnlyList<Epoch> zero)
    {
        var span = Epoch.Covering([.. epochs, .. zero]);
        bool hasTrend = SeasonalTerms.ResolvedBy(epochs).Contains(SeasonalTerms.Trend);
        bool Relaxes(Earthquake earthquake) =>
            hasTrend && earthquake.Time < span.Start && earthquake.SeismicMoment * Rupture.RelaxedDuring(earthquake, span) > LeastMoment;
        return [.. earthquakes.Where(earthquake => span.Contains(earthquake.Time) || Relaxes(earthquake))
            .OrderBy(earthquake => earthquake.Time)];
    }

    /// <summary>What limits a series that leaves an earthquake in its maps.</summary>
    public static Limitation KeptIn(this Earthquake earthquake, Epoch span) =>
        new(LimitationKind.Earthquake, "These earthquakes, or the relaxation after them, stay in the maps as water")
        {
            Subject = earthquake.ToString(),
            Period = span.Contains(earthquake.Time) ? new(earthquake.Time, span.End) : null,
            Near = new(earthquake.Longitude, earthquake.Latitude, earthquake.Length / 2 + earthquake.Depth + Blur),
        };
}

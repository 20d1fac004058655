using MassFlux.Earth;

namespace MassFlux.Estimation;

/// <summary>The earthquakes that a series can tell from water, and those inside it that it cannot.</summary>
internal sealed record EarthquakeChoice(IReadOnlyList<Earthquake> Removed, IReadOnlyList<Earthquake> Skipped)
{
    public static EarthquakeChoice Of(IEnumerable<Earthquake> earthquakes, IReadOnlyList<Epoch> epochs)
    {
        // A step can be told from the seasons only with a year on each side.
        var span = Epoch.Covering(epochs);
        bool IsSpanned(Earthquake earthquake) => earthquake.Time.AddYears(-1) >= span.Start && earthquake.Time.AddYears(1) <= span.End;
        var inside = earthquakes.Where(earthquake => span.Contains(earthquake.Time)).OrderBy(earthquake => earthquake.Time).ToList();
        return new(inside.FindAll(IsSpanned), inside.FindAll(earthquake => !IsSpanned(earthquake)));
    }

    public Provenance Describe()
    {
        var provenance = Provenance.None.With("earthquakes_removed", Removed.Count > 0 ? string.Join('\n', Removed) : "none");
        return Skipped.Count == 0 ? provenance : provenance.With("earthquakes_skipped", string.Join('\n', Skipped)).WithWarning(
            $"These earthquakes lie within a year of the series' ends, so they stay in the maps as water: {string.Join(", ", Skipped)}.");
    }
}

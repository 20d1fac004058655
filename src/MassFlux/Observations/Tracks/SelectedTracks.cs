using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Geometry;

namespace MassFlux.Observations.Tracks;

/// <summary>The chosen samples of a series of tracks, epoch by epoch, from the first day that has any to the last.</summary>
internal sealed record SelectedTracks
{
    /// <summary>Metres. Tracks this far outside a region still tell of its edge.</summary>
    public const double Margin = 250e3;

    private readonly TrackSpool spool;
    private readonly TrackScreening screening;
    private readonly int firstDay, interval;

    /// <param name="region">By default the globe, or the box that the tracks keep to.</param>
    public SelectedTracks(TrackSeries tracks, Footprint? region)
    {
        spool = tracks.Spool;
        Settings = tracks.Settings;
        interval = Settings.Interval ?? 1;
        Survey = TrackSurvey.Of(spool);
        Region = region ?? Survey.Reach?.Footprint;
        screening = new(Region?.Grow(Margin), Settings.Threshold, Settings.Robust, UseSigmas: Settings.NoiseSigma is null)
        {
            Shortest = ShortestArc(Settings),
            FindsRestarts = Settings is { Observable: Observable.RangeRate, Shortcut: false },
        };

        List<DayCount> days = [.. spool.Days.Select(Count)];
        RequireSamples(days);
        var kept = days.Where(day => day.Kept > 0).ToDictionary(day => day.Day, day => day.Kept);
        firstDay = kept.Keys.Min();
        int epochs = (kept.Keys.Max() - firstDay) / interval + 1;
        Counts = [.. Enumerable.Range(0, epochs).Select(k => Days(k).Sum(kept.GetValueOrDefault))];
        Epochs = [.. Enumerable.Range(0, epochs).Select(k => new Epoch(Start(k), Start(k + 1)))];

        bool lacksArcs = screening.FindsRestarts && !days.Exists(day => day.HasArcs);
        Provenance = tracks.Describe()
            .With("observations", days.Sum(day => (double)day.Kept))
            .With("rejected", days.Sum(day => (double)day.Over - day.Kept))
            .WithWarningIf(
                region is null && Region is not null,
                $"The tracks cover only {Survey.Reach?.Bounds}, so that is the region. To choose another, set {Setting.Region}.")
            .WithWarningIf(
                lacksArcs,
                "The range rates have no column arc, so they are cut where a step or a kink shows that their orbit fit starts anew.");
    }

    public ObservationSettings Settings { get; }

    public TrackSurvey Survey { get; }

    /// <summary>Null for the globe.</summary>
    public Footprint? Region { get; }

    public IReadOnlyList<Epoch> Epochs { get; }

    public IReadOnlyList<int> Counts { get; }

    public Provenance Provenance { get; init; }

    /// <summary>Coefficients whose gravity is taken from the samples of each epoch.</summary>
    public (HarmonicOperator Operator, Func<Epoch, double[]> At)? RemovedField { get; init; }

    public List<MeasuredArc> Arcs(int epoch)
    {
        List<MeasuredArc> arcs = [.. Days(epoch).SelectMany(day => screening.Arcs(spool[day]))];
        if (RemovedField is var (gravity, at))
        {
            double[] field = at(Epochs[epoch]);
            Workers.For(arcs.Count, i => arcs[i].Values.AsSpan().AddScaled(gravity.Values(arcs[i].Arc, field), -1));
        }

        return arcs;
    }

    /// <summary>A digest of an earlier one and of an epoch's samples.</summary>
    public string Digest(string earlier, int epoch)
    {
        double[] shared = [firstDay, Survey.LowestRadius, Survey.HighestRadius, .. RemovedField?.At(Epochs[epoch]) ?? []];
        return Days(epoch).Aggregate(RunStore.Key(earlier, shared), (key, day) => RunStore.Key(key, spool[day]));
    }

    /// <summary>The samples that an arc's own parameters need.</summary>
    private static int ShortestArc(ObservationSettings settings) => settings switch
    {
        { Observable: Observable.RangeRate, Shortcut: false } => ArcProjection.ShortestDynamicArc,
        { Observable: Observable.RangeRate } or { Projection.Detrend: true } => 3,
        _ => 1,
    };

    private DateTime Start(int epoch) => Epoch.AfterOrigin(firstDay + epoch * interval);

    private IEnumerable<int> Days(int epoch) => Enumerable.Range(firstDay + epoch * interval, interval);

    private DayCount Count(int day)
    {
        var over = Array.FindAll(spool[day], screening.IsOver);
        int passed = over.Count(screening.Passes);
        int kept = screening.Shortest == 1 ? passed : (screening with { Robust = false }).Arcs(over).Sum(arc => arc.Arc.Count);
        return new(day, over.Length, passed, kept, Array.Exists(over, sample => sample.Arc != 0));
    }

    private void RequireSamples(List<DayCount> days)
    {
        if (days.TrueForAll(day => day.Over == 0))
        {
            throw new BadInputException(
                null, "The tracks never cross the region", $"Check {Setting.Region}, which is WEST,EAST,SOUTH,NORTH");
        }

        if (days.TrueForAll(day => day.Passed == 0))
        {
            throw new BadInputException(
                null, "Every observation is beyond the threshold", $"Raise {Setting.Threshold}, or check the unit of the tracks");
        }

        if (days.TrueForAll(day => day.Kept == 0))
        {
            throw new BadInputException(
                null,
                $"No arc has the {screening.Shortest} samples that its own parameters need",
                $"Give tracks whose samples are at most two minutes apart, or widen {Setting.Region}");
        }
    }

    /// <summary>A day's samples over the region; of them, those within the threshold; of them, those in long enough arcs.</summary>
    private sealed record DayCount(int Day, int Over, int Passed, int Kept, bool HasArcs);
}

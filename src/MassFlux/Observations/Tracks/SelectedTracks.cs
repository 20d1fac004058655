using MassFlux.Earth;
using MassFlux.Surface;

namespace MassFlux.Observations.Tracks;

/// <summary>Which of a spool's samples count, and what they are taken for.</summary>
internal sealed record TrackSelection
{
    public Observable Observable { get; init; }

    /// <inheritdoc cref="TrackOperator.Shortcut"/>
    public bool Shortcut { get; init; }

    public double Threshold { get; init; } = double.PositiveInfinity;

    public bool Robust { get; init; }

    public ArcProjection Reduction { get; init; } = new(Detrend: false, Compress: true);
}

/// <summary>The chosen samples of a spool, epoch by epoch, from the first day that has any to the last.</summary>
internal sealed class SelectedTracks
{
    /// <summary>Metres. Tracks this far outside a region still tell of its edge.</summary>
    public const double Margin = 250e3;

    private readonly TrackSpool spool;
    private readonly int firstDay, interval;

    /// <param name="region">By default the globe, or the box that the tracks keep to.</param>
    /// <param name="interval">The days in an epoch.</param>
    /// <param name="useSigmas">Whether the samples' own sigmas count.</param>
    public SelectedTracks(TrackSpool spool, TrackSelection selection, Footprint? region, int interval, bool useSigmas, Provenance record)
    {
        this.spool = spool;
        this.interval = interval;
        Selection = selection;
        Survey = TrackSurvey.Of(spool);
        if (region is null && Survey.Reach is { } box)
        {
            record.Warn($"The tracks keep to {box.Bounds}, so that is the region. Use --region for another.");
        }

        Region = region ?? Survey.Reach?.Footprint;
        Screening = new(Region?.Grow(Margin), selection.Threshold, selection.Robust, useSigmas)
        {
            Shortest = selection.Observable != Observable.RangeRate ? (selection.Reduction.Detrend ? 3 : 1)
                : selection.Shortcut ? 3
                : ArcProjection.ShortestDynamicArc,
        };
        var kept = CountByDay(record);
        firstDay = kept.Keys.Min();
        Counts = [.. Enumerable.Range(firstDay, kept.Keys.Max() - firstDay + 1)
            .Chunk(interval)
            .Select(days => days.Sum(kept.GetValueOrDefault))];
        Epochs = [.. Counts.Select((_, k) =>
            new Epoch(Epoch.AfterOrigin(firstDay + k * interval), Epoch.AfterOrigin(firstDay + (k + 1) * interval)))];
    }

    public TrackSelection Selection { get; }

    public TrackSurvey Survey { get; }

    public TrackScreening Screening { get; }

    /// <summary>Null for the globe.</summary>
    public Footprint? Region { get; }

    public IReadOnlyList<Epoch> Epochs { get; }

    public IReadOnlyList<int> Counts { get; }

    public List<MeasuredArc> Arcs(int epoch) => [.. Days(epoch).SelectMany(day => Screening.Arcs(spool[day]))];

    /// <summary>A digest of an earlier one and of an epoch's samples.</summary>
    public string Digest(string earlier, int epoch) => Days(epoch).Aggregate(
        RunStore.Key<double>(earlier, [firstDay, Survey.LowestRadius, Survey.HighestRadius]), (key, day) => RunStore.Key(key, spool[day]));

    private IEnumerable<int> Days(int epoch) => Enumerable.Range(firstDay + epoch * interval, interval);

    private Dictionary<int, int> CountByDay(Provenance record)
    {
        var plain = Screening with { Robust = false };
        var counted = spool.Days.Select(day => (Day: day, Samples: spool[day].Where(Screening.IsOver).ToList())).Select(item => (
            item.Day,
            Over: item.Samples.Count,
            Passed: item.Samples.Count(Screening.Passes),
            Kept: plain.Shortest == 1 ? item.Samples.Count(Screening.Passes) : plain.Arcs(item.Samples).Sum(arc => arc.Arc.Count),
            HasArcs: item.Samples.Exists(sample => sample.Arc != 0))).ToList();
        if (Selection is { Observable: Observable.RangeRate, Shortcut: false } && !counted.Exists(item => item.HasArcs))
        {
            record.Warn("The range rates have no column arc, so each unbroken stretch is taken to be of one orbit fit. "
                + "If fits start anew inside one, the result is wrong.");
        }

        var kept = counted.Where(item => item.Kept > 0).ToDictionary(item => item.Day, item => item.Kept);
        if (kept.Count == 0)
        {
            throw counted.Exists(item => item.Passed > 0)
                ? new BadInputException(
                    null,
                    $"No arc has the {Screening.Shortest} samples that its own parameters need",
                    "Give tracks whose samples are at most two minutes apart, or a larger --region")
                : counted.Exists(item => item.Over > 0)
                ? new BadInputException(
                    null, "Every observation is beyond the threshold", "Raise --reject, or check the unit of the tracks")
                : new BadInputException(null, "The tracks never cross the region", "Check --region, which is WEST,EAST,SOUTH,NORTH");
        }

        record.Set("observations", counted.Sum(item => (double)item.Kept));
        record.Set("rejected", counted.Sum(item => (double)item.Over - item.Kept));
        return kept;
    }
}

namespace MassFlux.Observations.Tracks;

/// <summary>The tracks that a spool holds, and how they are to be used.</summary>
internal sealed class TrackSeries(TrackSpool spool, ObservationSettings settings) : ObservationSeries
{
    public TrackSpool Spool => spool;

    public ObservationSettings Settings => settings;

    /// <summary>The samples that were given more than once.</summary>
    public int Repeats { get; init; }

    /// <summary>Tracks that fit in memory.</summary>
    public static TrackSeries Of(IEnumerable<TrackSample> samples, ObservationSettings settings)
    {
        var spool = new TrackSpool(new MemoryRunStore());
        return new(spool, settings) { Repeats = spool.Add(samples, "the tracks") };
    }

    public Provenance Describe() => Provenance.None
        .With("observable", settings.Observable.Name)
        .With(spool.Caveats.Describe())
        .WithWarningIf(Repeats > 0, $"{Repeats} rows repeat others exactly, and count once.");
}

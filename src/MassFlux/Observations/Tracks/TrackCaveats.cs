namespace MassFlux.Observations.Tracks;

/// <summary>How tracks differ from the signal of water alone. It goes with them into every result that is made of them.</summary>
[Flags]
internal enum TrackCaveats
{
    None = 0,
    HoldsOceanTides = 1,
    HoldsAtmosphereAndOcean = 2,
    HoldsOtherForces = 4,
    LacksTrendsAndSeasons = 8,
    LacksAccelerometer = 16,
}

internal static class TrackCaveatWords
{
    /// <summary>What results and the comments of normal equations list them under.</summary>
    public const string Key = "track_caveats";

    private static readonly (TrackCaveats Caveat, string Name, string Sentence)[] Words =
    [
        (TrackCaveats.HoldsOceanTides,
            "holds_ocean_tides",
            "The tracks were made without ocean tides, so the results contain those tides as well as the water."),
        (TrackCaveats.HoldsAtmosphereAndOcean,
            "holds_atmosphere_and_ocean",
            "The tracks were made without AOD1B, so the results contain the atmosphere and the ocean as well as the water."),
        (TrackCaveats.HoldsOtherForces,
            "holds_other_forces",
            "A known force was left in the tracks on request, so the results contain its signal as well as the water."),
        (TrackCaveats.LacksTrendsAndSeasons,
            "lacks_trends_and_seasons",
            "The tracks are relative to a field that varies with time, so the results lack that field's trends and seasons."),
        (TrackCaveats.LacksAccelerometer,
            "lacks_accelerometer",
            "Empirical accelerations replaced an accelerometer. They absorb about a quarter of the water's signal on those days, "
                + "in its longest waves, and the sigmas do not show that."),
    ];

    /// <summary>Those that a text names. Other words are passed over.</summary>
    public static TrackCaveats Parse(string text) =>
        Words.Where(word => text.Split('+', ' ', '\t').Contains(word.Name)).Aggregate(TrackCaveats.None, (all, word) => all | word.Caveat);

    extension(TrackCaveats caveats)
    {
        /// <summary>What files and results call them, joined by +.</summary>
        public string Text => string.Join('+', Words.Where(word => caveats.HasFlag(word.Caveat)).Select(word => word.Name));

        public Provenance Describe() => caveats == TrackCaveats.None
            ? Provenance.None
            : Provenance.Limited(Words.Where(word => caveats.HasFlag(word.Caveat))
                .Select(word => new Limitation(LimitationKind.Background, word.Sentence.TrimEnd('.')))).With(Key, caveats.Text);
    }
}

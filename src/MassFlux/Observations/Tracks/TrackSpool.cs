using System.Globalization;
using MassFlux.Earth;

namespace MassFlux.Observations.Tracks;

/// <summary>Tracks sorted into days and kept in a store, so that any day can be had again without all being in memory.</summary>
internal sealed class TrackSpool(IRunStore store)
{
    private const string Prefix = "tracks-", CaveatsName = "caveats-0";
    private const int MostHeld = 200_000;

    /// <summary>The days that have samples, counted from the origin.</summary>
    public int[] Days => [.. store.Names.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(name => int.Parse(name.AsSpan(Prefix.Length), CultureInfo.InvariantCulture))
        .Order()];

    /// <summary>Those of any of the samples.</summary>
    public TrackCaveats Caveats => store.Contains(CaveatsName) ? store.ReadArray<TrackCaveats>(CaveatsName)[0] : TrackCaveats.None;

    /// <summary>Pair by pair, in order of time.</summary>
    public TrackSample[] this[int day] => store.Contains(Name(day)) ? store.ReadArray<TrackSample>(Name(day)) : [];

    /// <summary>Merges samples in any order with those that are there, and counts those that were there already.</summary>
    /// <param name="source">What a message calls their file.</param>
    public int Add(IEnumerable<TrackSample> samples, string source) =>
        samples.Chunk(MostHeld).Sum(chunk => chunk.GroupBy(sample => sample.Day).Sum(day => Merge(day.Key, day, source)));

    public void Add(TrackCaveats caveats)
    {
        if (!Caveats.HasFlag(caveats))
        {
            store.WriteArray(CaveatsName, [Caveats | caveats]);
        }
    }

    private static string Name(int day) => FormattableString.Invariant($"{Prefix}{day}");

    private int Merge(int day, IEnumerable<TrackSample> added, string source)
    {
        TrackSample[] before = this[day];
        var merged = new List<TrackSample>();
        int repeats = 0;
        foreach (var sample in before.Concat(added).OrderBy(sample => sample.Pair).ThenBy(sample => sample.Seconds))
        {
            if (merged.Count == 0 || (merged[^1].Pair, merged[^1].Seconds) != (sample.Pair, sample.Seconds))
            {
                merged.Add(sample);
                continue;
            }

            repeats += merged[^1] == sample ? 1 : throw new BadInputException(
                source,
                FormattableString.Invariant(
                    $"the time {Epoch.AfterOrigin(sample.Seconds / TrackSample.SecondsPerDay):s} is repeated with other values"),
                "Keep one of the rows, or tell several pairs of satellites apart with a column called pair");
        }

        if (merged.Count > before.Length)
        {
            store.WriteArray(Name(day), merged.ToArray());
        }

        return repeats;
    }
}

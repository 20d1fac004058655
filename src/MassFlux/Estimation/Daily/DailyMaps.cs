using MassFlux.Surface.Errors;

namespace MassFlux.Estimation.Daily;

/// <summary>
/// The days' estimates, in a store. Each has its state and sigmas. A day whose map of sigmas is unlike that of any day before it
/// also gets draws of its error, and the others borrow the correlations of the likeliest such day.
/// </summary>
internal sealed class DailyMaps
{
    private const string Map = "map-", Draws = "draws-";
    private const int MostGroups = 16;

    private readonly IRunStore store;
    private readonly IReadOnlyList<string> keys;
    private readonly int shown;
    private readonly List<(int Day, double[] Sigmas)> groups;

    /// <param name="keys">For each day, a digest of all that its estimate depends on.</param>
    /// <param name="shown">How many of the state's elements are shown.</param>
    /// <param name="done">The days that an earlier run has finished, in its order.</param>
    public DailyMaps(IRunStore store, IReadOnlyList<string> keys, int shown, IReadOnlyList<int> done)
    {
        this.store = store;
        this.keys = keys;
        this.shown = shown;
        store.DeleteAll(Map, except: [.. done.Select(day => Map + keys[day])]);
        store.DeleteAll(Draws, except: [.. done.Select(day => Draws + keys[day])]);
        groups = [.. done.Where(day => store.Contains(Draws + keys[day])).Select(day => (day, Sigmas(day)))];
    }

    /// <summary>Whether the draws are those of evenly spread days instead.</summary>
    public bool SpreadsDraws { get; init; }

    /// <summary>A row for each day.</summary>
    public IRows States => Part(0)!;

    public IRows? Shares => Part(2);

    /// <param name="state">The elements that are shown.</param>
    public void Add(int day, double[] state, StateEstimate estimate, double[]? shares)
    {
        double[] sigmas = estimate.Sigmas()?[..shown] ?? [];
        store.WriteArray<double>(Map + keys[day], [.. state, .. sigmas, .. shares?[..shown] ?? []]);

        if (sigmas.Length > 0 && (SpreadsDraws ? day % (keys.Count / MostGroups + 1) == 0 : IsUnlikeTheGroups(sigmas)))
        {
            var coloured = estimate.SomeDraws(ErrorSamples.KeptDraws);
            var draws = new double[ErrorSamples.KeptDraws * shown];
            AsDraws(draws).CopyFrom(coloured.RowRange(0, shown).Transposed);
            store.WriteArray(Draws + keys[day], draws);
            groups.Add((day, sigmas));
        }
    }

    public ErrorSamples Errors()
    {
        if (groups.Count == 0)
        {
            return ErrorSamples.Unknown(keys.Count, shown);
        }

        var weights = new Matrix(keys.Count, groups.Count);
        for (int day = 0; day < keys.Count; day++)
        {
            double[] sigmas = Sigmas(day);
            var (g, nearest) = groups.Index().MinBy(group => Distance(sigmas, group.Item.Sigmas));
            weights[day, g] = Math.Exp(sigmas.Zip(nearest.Sigmas, (own, other) => Math.Log(own / other)).Average());
        }

        var draws = groups.ConvertAll(group => AsDraws(store.ReadArray<double>(Draws + keys[group.Day])));
        return new(draws, weights) { TileSigmas = Part(1) };
    }

    private static double Distance(double[] sigmas, double[] others) =>
        Math.Sqrt(sigmas.Zip(others, (own, other) => Math.Pow(Math.Log(own / other), 2)).Average());

    /// <summary>Each group raises the bar for the next, so that a cold start cannot use them all up.</summary>
    private bool IsUnlikeTheGroups(double[] sigmas)
    {
        double bar = 0.04 * Math.Pow(1.2, groups.Count);
        return groups.Count < MostGroups && groups.TrueForAll(group => Distance(sigmas, group.Sigmas) > bar);
    }

    /// <summary>A day's item has its state, then its sigmas and its shares if it has any.</summary>
    private LazyRows? Part(int part) =>
        Read(0).Length > part * shown ? new(keys.Count, shown, (day, row) => Read(day).AsSpan(part * shown, shown).CopyTo(row)) : null;

    private Matrix AsDraws(double[] values) => Matrix.Over(values, ErrorSamples.KeptDraws, shown);

    private double[] Sigmas(int day) => Read(day)[shown..(2 * shown)];

    private double[] Read(int day) => store.ReadArray<double>(Map + keys[day]);
}

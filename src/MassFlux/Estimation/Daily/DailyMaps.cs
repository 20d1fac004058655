using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Estimation;

/// <summary>
/// The days' estimates, in a store. Each has its heights and exact sigmas. A day whose map of sigmas is unlike that of any day before it
/// also gets draws of its error, and the others borrow the correlations of the likeliest such day.
/// </summary>
internal sealed class DailyMaps
{
    private const string Map = "map-", Draws = "draws-";
    private const int MostGroups = 16;

    private readonly IRunStore store;
    private readonly IReadOnlyList<string> keys;
    private readonly int tiles;
    private readonly List<(int Day, double[] Sigmas)> groups;

    /// <param name="keys">For each day, a digest of all that its estimate depends on.</param>
    /// <param name="tiles">How many of the state's elements are shown.</param>
    /// <param name="done">The days that an earlier run has finished, in its order.</param>
    public DailyMaps(IRunStore store, IReadOnlyList<string> keys, int tiles, IReadOnlyList<int> done)
    {
        (this.store, this.keys, this.tiles) = (store, keys, tiles);
        var valid = done.SelectMany(day => new[] { Map + keys[day], Draws + keys[day] }).ToHashSet();
        store.Names.Where(name => name.StartsWith(Map, StringComparison.Ordinal) || name.StartsWith(Draws, StringComparison.Ordinal))
            .Except(valid)
            .ToList()
            .ForEach(store.Delete);
        groups = [.. done.Where(day => store.Contains(Draws + keys[day])).Select(day => (day, Read(day)[tiles..]))];
    }

    /// <summary>Metres; a row for each day.</summary>
    public IRows Heights => new LazyRows(keys.Count, tiles, (day, row) => Read(day).AsSpan(0, tiles).CopyTo(row));

    public void Add(int day, Gaussian state, double[]? reference)
    {
        double[] sigmas = Vectors.Of(tiles, i => Math.Sqrt(state.Covariance[i, i]));
        if (Array.FindIndex(sigmas, sigma => !(sigma > 0)) is >= 0 and var row)
        {
            throw new NotPositiveDefiniteException(row, state.Covariance[row, row]);
        }

        store.WriteArray<double>(Map + keys[day], [.. Vectors.Of(tiles, i => state.Mean[i] + (reference?[i] ?? 0)), .. sigmas]);

        // Each group raises the bar for the next, so that a cold start cannot use them all up.
        if (groups.Count < MostGroups && groups.TrueForAll(group => Distance(sigmas, group.Sigmas) > 0.04 * Math.Pow(1.2, groups.Count)))
        {
            var draws = new double[Gaussian.DrawCount * tiles];
            state.DrawErrors(tiles).CopyTo(draws);
            store.WriteArray(Draws + keys[day], draws);
            groups.Add((day, sigmas));
        }
    }

    public ErrorSamples Errors()
    {
        var weights = new Matrix(keys.Count, groups.Count);
        for (int day = 0; day < keys.Count; day++)
        {
            double[] sigmas = Read(day)[tiles..];
            var (g, nearest) = groups.Index().MinBy(group => Distance(sigmas, group.Item.Sigmas));
            weights[day, g] = Math.Exp(sigmas.Zip(nearest.Sigmas, (own, other) => Math.Log(own / other)).Average());
        }

        return new(
            [.. groups.Select(group => Matrix.Over(store.ReadArray<double>(Draws + keys[group.Day]), Gaussian.DrawCount, tiles))], weights)
        {
            TileSigmas = new LazyRows(keys.Count, tiles, (day, row) => Read(day).AsSpan(tiles).CopyTo(row)),
        };
    }

    private static double Distance(double[] sigmas, double[] others) =>
        Math.Sqrt(sigmas.Zip(others, (own, other) => Math.Pow(Math.Log(own / other), 2)).Average());

    private double[] Read(int day) => store.ReadArray<double>(Map + keys[day]);
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Products;

namespace MassFlux.Analysis.Stores;

/// <summary>
/// What is left of the total storage when other stores are taken away: groundwater, if they are all the rest (Rodell et al. 2009).
/// It has the epochs that all of them share, and its mean over those is zero.
/// </summary>
/// <param name="warn">Hears of what is left out.</param>
internal sealed class Remainder(IReadOnlyList<Store> stores, Action<Message> warn)
{
    /// <summary>A share of the land that is only rounding.</summary>
    private const double Negligible = 1e-6;

    public IReadOnlyList<Store> Stores => stores;

    /// <summary>Each kind with its sources, in words.</summary>
    public List<string> Description => [.. stores.GroupBy(store => store.Kind, store => store.Source)
        .Select(rivals => rivals.Count() == 1 ? rivals.First() : $"the mean of {string.Join(" and ", rivals)}")];

    /// <summary>Without the basins that a store does not cover.</summary>
    /// <param name="maps">Those that the totals are means of.</param>
    public BasinSeries[] Of(IReadOnlyList<BasinSeries> totals, IReadOnlyList<Basin> basins, MassSeries maps)
    {
        basins = [.. basins.Select(basin => ProductCells.Placed(basin, maps))];
        var known = stores.Select(store => store.Over(basins, warn)).ToList();
        var isCovered = Enumerable.Range(0, basins.Count).ToLookup(b => known.TrueForAll(store => store[b] is not null));
        if (isCovered[false].Any())
        {
            string cause = Uncovered(isCovered[false].Select(b => basins[b]), stores.Where((_, s) => known[s].Contains(null)));
            warn(isCovered[true].Any()
                ? $"{cause}. Such a basin gets no series."
                : throw new BadInputException(null, cause, "Give stores that cover the basin"));
        }

        return [.. isCovered[true].Select(b => Of(totals[b], known.ConvertAll(store => store[b]!)))];
    }

    /// <summary>The same for basins that are each refused or warned of by itself.</summary>
    /// <param name="totals">Each with its series.</param>
    public JudgedBasin[] Of(IReadOnlyList<JudgedBasin> totals, MassSeries maps)
    {
        Basin[] basins = [.. totals.Select(total => ProductCells.Placed(total.Basin, maps))];
        var known = stores.Select(store => store.Over(basins, warn: _ => { })).ToList();
        return [.. totals.Select((total, b) => known.Exists(store => store[b] is null)
            ? JudgedBasin.Refused(total.Basin, Uncovered([total.Basin], stores.Where((_, s) => known[s][b] is null)))
            : total with
            {
                Whole = Of(total.Whole!, known.ConvertAll(store => store[b]!)),
                Caveats = [.. total.Caveats, .. known.Select(store => store[b]!.Caveat).OfType<Message>()],
            })];
    }

    /// <summary>The same, whose messages and description call each store by its <see cref="Store.Name"/>.</summary>
    public Remainder WithoutFolders(Action<Message> hear) => new([.. stores.Select(store => store with { Source = store.Name })], hear);

    /// <summary>On the tiles of land that every store covers.</summary>
    public MassSeries Of(MassSeries total)
    {
        if (stores.OfType<TabledStore>().FirstOrDefault() is { } table)
        {
            throw new BadInputException(table.Source, "a table has no map to subtract", "Give grids here, or use massflux series");
        }

        var known = stores.Cast<MappedStore>().Select(store => store.Over(total.Tiling, total.Epochs)).ToList();
        bool[] isOcean = total.Tiling.MostlyOcean();
        bool IsKept(int tile) => !isOcean[tile] && known.TrueForAll(store => store.Cover[tile] > MappedStore.LeastCover);
        int[] tiles = [.. Enumerable.Range(0, total.Tiling.Count).Where(IsKept)];
        if (tiles.Length == 0)
        {
            throw new BadInputException(null, "The stores to subtract share no land with the maps", "Give stores of the same region");
        }

        var land = total.OnTiles(tiles);
        var (epochs, rest, storeErrors) = Subtract(
            total.Epochs,
            land.Heights.RowRange(0, total.Epochs.Count),
            known.ConvertAll(store => store.Means.ColumnsAt(tiles)),
            known.ConvertAll(store => Array.ConvertAll(tiles, tile => 1 - store.Cover[tile])));
        var errors = land.Errors.Only(epochs) with { StoreErrors = storeErrors };
        Epoch[] common = [.. epochs.Select(k => total.Epochs[k])];
        var provenance = total.Provenance
            .With("subtracted", string.Join('\n', Description))
            .With("baseline", $"mean of {Epoch.Covering(common)}");
        var processing = total.Processing with { Subtracted = Description, BaselinePeriod = Epoch.Covering(common), BaselineField = null };
        return new MassSeries(land.Tiling, common, rest, errors, total.Love, provenance).With(processing);
    }

    /// <summary>Each column less its mean.</summary>
    public static Matrix LessMean(Matrix series)
    {
        double[] means = Vectors.Of(series.Columns, place => series.CopyColumn(place).Average());
        return Matrix.Of(series.Rows, series.Columns, (k, place) => series[k, place] - means[place]);
    }

    private static string Uncovered(IEnumerable<Basin> basins, IEnumerable<Store> lacking) =>
        $"Less than half the land of {string.Join(", ", basins.Select(basin => basin.Name))} "
        + $"has values in {string.Join(" or ", lacking.Select(store => store.Source))}";

    private BasinSeries Of(BasinSeries total, List<StoreSeries> parts)
    {
        var known = parts.ConvertAll(part => part.Mean);
        Matrix OnEpochs(BasinSeries store, IEnumerable<double> values) =>
            Store.Averaged(store.Epochs, Matrix.Column([.. values]), total.Epochs);
        var (epochs, rest, storeErrors) = Subtract(
            total.Epochs,
            Matrix.Column([.. total.Heights]),
            known.ConvertAll(store => OnEpochs(store, store.Heights)),
            parts.ConvertAll(part => new[] { part.Lacking }));

        // A kind's stated variance is the mean of its rivals'.
        var stated = known.ConvertAll(store => OnEpochs(store, store.Sigmas.Select(sigma => double.IsNaN(sigma) ? 0 : sigma)));
        double Variance(int k, int row) => Math.Pow(total.Sigmas[k], 2)
            + Kinds(stated).Sum(rivals => rivals.Average(sigmas => Math.Pow(sigmas[k, 0], 2)))
            + storeErrors.Sum(error => Math.Pow(error[row, 0], 2));
        return total.Only(epochs) with
        {
            Heights = rest.CopyColumn(0),
            Sigmas = [.. epochs.Select(Variance).Select(Math.Sqrt)],
            Errors = total.Errors with { StoreEpochs = [.. epochs.Select(k => total.Epochs[k])], StoreErrors = storeErrors, Zero = null },
        };
    }

    private IEnumerable<List<Matrix>> Kinds(List<Matrix> ofStores) =>
        ofStores.Zip(stores).GroupBy(pair => pair.Second.Kind, pair => pair.First).Select(rivals => rivals.ToList());

    /// <summary>The land that a kind lacks is given the anomaly of the rest, which may be wrong by its own size.</summary>
    private List<Matrix> OfLackingLand(List<Matrix> anomalies, List<double[]> lacking) =>
    [
        .. Enumerable.Range(0, stores.Count)
            .GroupBy(s => stores[s].Kind)
            .Where(rivals => rivals.Any(s => lacking[s].Max() > Negligible))
            .Select(rivals => Matrix.Of(
                anomalies[0].Rows, anomalies[0].Columns, (k, place) => rivals.Average(s => lacking[s][place] * anomalies[s][k, place]))),
    ];

    /// <summary>Rivals count with their mean. Their deviations are scaled so that the squares add up to their variance.</summary>
    /// <param name="lacking">For each store and place, the share of the land that it has no values for.</param>
    private (int[] Epochs, Matrix Left, List<Matrix> StoreErrors) Subtract(
        IReadOnlyList<Epoch> all, Matrix total, List<Matrix> known, List<double[]> lacking)
    {
        int[] epochs = [.. Enumerable.Range(0, total.Rows).Where(k => known.TrueForAll(store => !double.IsNaN(store[k, 0])))];
        if (epochs.Length < 2)
        {
            throw new BadInputException(
                null,
                $"Fewer than two epochs of {Epoch.Covering(all).InWords} are covered by {string.Join(" and ", Description)}",
                "Give stores of the same years");
        }

        if (epochs.Length < all.Count)
        {
            var common = Epoch.Covering(epochs.Select(k => all[k]));
            warn($"The stores cover only {epochs.Length} of the {all.Count} epochs, in {common.InWords}; the others are left out.");
        }

        var rest = LessMean(total.RowsAt(epochs));
        var anomalies = known.ConvertAll(store => LessMean(store.RowsAt(epochs)));
        var ofLackingLand = OfLackingLand(anomalies, lacking);
        var storeErrors = new List<Matrix>();
        foreach (var rivals in Kinds(anomalies))
        {
            var mean = new Matrix(rest.Rows, rest.Columns);
            rivals.ForEach(rival => mean.Add(rival, 1.0 / rivals.Count));
            rest.Add(mean, -1);
            foreach (var rival in rivals.Count > 1 ? rivals : [])
            {
                rival.Add(mean, -1);
                rival.Scale(1 / Math.Sqrt(rivals.Count - 1));
                storeErrors.Add(rival);
            }
        }

        // The rivals come first, so that each has the same place for every basin, and the basins' draws are joint.
        return (epochs, rest, [.. storeErrors, .. ofLackingLand]);
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis.Stores;

/// <summary>Water that is known from elsewhere, such as soil moisture, snow or reservoirs.</summary>
/// <param name="Source">What messages call it.</param>
/// <param name="Kind">Those of one kind are rival models of the same water.</param>
internal abstract record Store(string Source, string Kind)
{
    /// <summary>The name of its file without any folder, for pages and figures, which are sent on.</summary>
    public string Name { get => field ?? Source; init; }

    /// <summary>Such as "the soil and snow of GLDAS Noah"; null if its files do not tell their model.</summary>
    public string? Contents { get; init; }

    /// <summary>Whole sentences: what its reader warned of.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The variables or columns that it is the sum of. A minus stands before those that are taken away.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>Its mean over each basin, in its own epochs; null where it has too little of the basin.</summary>
    public abstract StoreSeries?[] Over(IReadOnlyList<Basin> basins, Action<Message> warn);

    /// <summary>
    /// The means of some rows over other epochs, weighted by their overlap. An epoch that they cover by less than half gets NaN.
    /// </summary>
    public static Matrix Averaged(IReadOnlyList<Epoch> spans, IRows rows, IReadOnlyList<Epoch> epochs)
    {
        var means = new Matrix(epochs.Count, rows.Columns);
        foreach (var (k, epoch) in epochs.Index())
        {
            double days = 0;
            for (int i = 0; i < spans.Count; i++)
            {
                if (spans[i].DaysSharedWith(epoch) is > 0 and var shared)
                {
                    means.Row(k).AddScaled(rows.RowRange(i, 1).Row(0), shared);
                    days += shared;
                }
            }

            means.RowRange(k, 1).Scale(days >= epoch.Days / 2 ? 1 / days : double.NaN);
        }

        return means;
    }
}

/// <summary>A store's mean over a basin.</summary>
/// <param name="Lacking">The share of the basin's land that it has no values for.</param>
internal sealed record StoreSeries(BasinSeries Mean, double Lacking)
{
    /// <summary>The warning that this basin would get by itself; null for none.</summary>
    public Message? Caveat { get; init; }
}

/// <summary>A store that is given as a series for each basin.</summary>
/// <param name="SeriesOf">Gets a basin, and the number of all that are asked for.</param>
internal sealed record TabledStore(string Source, string Kind, Func<Basin, int, BasinSeries> SeriesOf) : Store(Source, Kind)
{
    public override StoreSeries?[] Over(IReadOnlyList<Basin> basins, Action<Message> warn) =>
        [.. basins.Select(basin => new StoreSeries(SeriesOf(basin, basins.Count), 0))];
}

/// <summary>A store that is given as maps. Their mean stands for any land that they lack, and the sea holds none of it.</summary>
internal sealed record MappedStore(string Source, string Kind, MassSeries Maps) : Store(Source, Kind)
{
    /// <summary>Of the land in a basin or a tile.</summary>
    public const double LeastCover = 0.5;

    private const double GoodCover = 0.8;

    public override StoreSeries?[] Over(IReadOnlyList<Basin> basins, Action<Message> warn)
    {
        var covered = Footprint.OfZones(Maps.Tiling.Map, _ => true);
        double[] inside = Workers.Map(basins.Count, b => basins[b].Footprint.Intersect(covered).Area);
        double[] holding = Workers.Map(basins.Count, b => Math.Max(inside[b], basins[b].Footprint.Intersect(Regions.Land).Area));
        int[] kept = [.. Enumerable.Range(0, basins.Count).Where(b => inside[b] > LeastCover * holding[b])];
        Message? CaveatOf(params int[] some) => Partly(
            [.. some.Where(b => inside[b] < GoodCover * holding[b]).Select(b => $"{basins[b].Name} ({inside[b] / holding[b]:0%})")]);
        if (CaveatOf(kept) is { } caveat)
        {
            warn(caveat);
        }

        var means = new StoreSeries?[basins.Count];
        foreach (var (b, mean) in kept.Zip(kept.Length == 0 ? [] : BasinMeans.Of(Maps, [.. kept.Select(b => basins[b])])))
        {
            double share = holding[b] / basins[b].Area;
            means[b] = new(mean with { Heights = [.. mean.Heights.Select(height => share * height)] }, 1 - inside[b] / holding[b])
            {
                Caveat = CaveatOf(b),
            };
        }

        return means;
    }

    /// <summary>The means over the part of each tile that it covers, with a row for each of some epochs; and that part's share.</summary>
    public (Matrix Means, double[] Cover) Over(Tiling tiling, IReadOnlyList<Epoch> epochs)
    {
        var toTiles = new Regridding(Maps.Tiling.Map, tiling.Map, tiling.Count);
        var onTiles = new LazyRows(Maps.Epochs.Count, tiling.Count, (k, row) => toTiles.Apply(Maps.Heights.RowRange(k, 1).Row(0), row));
        var means = Averaged(Maps.Epochs, onTiles, epochs);
        double[] cover = toTiles.Cover;
        means.ScaleColumns([.. cover.Select(share => share > 0 ? 1 / share : 0)]);
        return (means, cover);
    }

    private Message? Partly(List<string> basins)
    {
        string names = string.Join(", ", basins);
        return basins.Count == 0
            ? null
            : (Message)$"{Source} covers only part of the land of {names}. The mean of that part is used, with larger sigmas.";
    }
}

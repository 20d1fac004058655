using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Surface;

/// <summary>Heights of water on tiles, epoch by epoch, with their errors. Every estimator ends in one.</summary>
public sealed class MassSeries
{
    internal MassSeries(
        Tiling tiling, IReadOnlyList<Epoch> epochs, IRows heights, ErrorSamples errors, LoveNumbers love, Provenance provenance)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((heights.Rows, heights.Columns), (epochs.Count, tiling.Count));
        errors.Weights.RequireShape(epochs.Count, errors.Groups.Count);
        Tiling = tiling;
        Epochs = epochs;
        Heights = heights;
        Errors = errors;
        Love = love;
        Provenance = provenance;
    }

    internal MassSeries(HarmonicSolution solution, IReadOnlyList<Epoch> epochs, Provenance provenance)
        : this(Tiling.Whole(solution.Cells.ToMap()), epochs, solution.Heights, solution.ErrorsOnCells, solution.Love, provenance) =>
        Harmonic = solution;

    /// <summary>In order of time. A gap in the data is a gap here.</summary>
    public IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>How the series was made.</summary>
    public Provenance Provenance { get; private set; }

    internal Processing Processing { get; private set; } = new();

    internal Tiling Tiling { get; }

    /// <summary>Metres; a row for each epoch.</summary>
    internal IRows Heights { get; }

    /// <summary>For each epoch of a daily series, the observations that it had. With none, its map is only predicted.</summary>
    internal IReadOnlyList<int>? ObservationCounts { get; private set; }

    /// <summary>The diagonal of Σ N for each epoch: the share of each tile or coefficient that the epoch's own observations set.</summary>
    internal IRows? ObservationShares { get; private set; }

    internal ErrorSamples Errors { get; }

    /// <summary>The native solution, if the tiles only show it.</summary>
    internal HarmonicSolution? Harmonic { get; }

    /// <summary>Those that tie the heights to gravity.</summary>
    internal LoveNumbers Love { get; }

    /// <summary>The mean over a basin. A tile counts with the area that it has inside.</summary>
    /// <exception cref="BadInputException">No tile lies in the basin.</exception>
    public BasinSeries MeanOver(Basin basin) => BasinMeans.Of(this, [basin])[0];

    /// <summary>The maps and their sigmas on a regular grid: the globe from 0° east, or the part that a regional series covers.</summary>
    /// <param name="step">Degrees: a multiple of 0.125 that divides 180.</param>
    /// <exception cref="ArgumentOutOfRangeException">The step is not.</exception>
    public GriddedSeries OnGrid(double step = 1) => new(this, Grid.Showing(Tiling.Map, step));

    /// <summary>The epochs whose middle lies in a period; if there are none, the one that shares most of it.</summary>
    /// <exception cref="BadInputException">No epoch reaches into the period.</exception>
    public MassSeries During(Epoch period)
    {
        int[] chosen = period.Choose(Epochs);
        Epoch[] epochs = [.. chosen.Select(k => Epochs[k])];
        var part = Harmonic is { } native
            ? new(native with { Coefficients = native.Coefficients.Only(chosen), Errors = native.Errors.Only(chosen) }, epochs, Provenance)
            : new MassSeries(Tiling, epochs, Heights.Only(chosen), Errors.Only(chosen), Love, Provenance);
        int[]? counts = ObservationCounts is { } all ? [.. chosen.Select(k => all[k])] : null;
        return part.Observed(counts, ObservationShares?.Only(chosen)).With(Processing);
    }

    /// <summary>On the tiles that lie mostly on land; all of them if there is none.</summary>
    internal MassSeries OnLand()
    {
        int[] land = [.. Tiling.MostlyOcean().Index().Where(tile => !tile.Item).Select(tile => tile.Index)];
        return land.Length == 0 || land.Length == Tiling.Count ? this : OnTiles(land);
    }

    /// <summary>On the parts of the tiles that lie in a footprint.</summary>
    internal MassSeries Within(Footprint footprint)
    {
        double[] inside = Tiling.AreasInside(footprint);
        return inside.Sum() > (1 - 1e-9) * Tiling.Area
            ? this
            : OnTiles([.. Enumerable.Range(0, inside.Length).Where(tile => inside[tile] > 0)], footprint);
    }

    /// <param name="tiles">In rising order.</param>
    /// <param name="footprint">What they are cut to; null to leave them whole.</param>
    internal MassSeries OnTiles(int[] tiles, Footprint? footprint = null)
    {
        var map = (footprint?.Clip(Tiling.Map) ?? Tiling.Map).Renumber(tile => Math.Max(ZoneMap.None, Array.BinarySearch(tiles, tile)));
        var tiling = new Tiling(map, [.. tiles.Select(tile => Tiling.Tiles[tile].Region)], Tiling.RegionNames);
        var heights = new LazyRows(Epochs.Count, tiles.Length, (k, row) => Heights.RowRange(k, 1).ColumnsAt(tiles).CopyTo(row));
        return new MassSeries(tiling, Epochs, heights, Errors.OnTiles(tiles), Love, Provenance)
            .With(Processing)
            .Observed(ObservationCounts, shares: null);
    }

    /// <summary>A copy that knows what each epoch's own observations were.</summary>
    internal MassSeries Observed(IReadOnlyList<int>? counts, IRows? shares) => Changed(copy =>
    {
        copy.ObservationCounts = counts;
        copy.ObservationShares = shares;
    });

    /// <summary>A copy with more to say about itself.</summary>
    internal MassSeries With(Provenance more) => Changed(copy => copy.Provenance = Provenance.With(more));

    internal MassSeries With(Processing processing) => Changed(copy => copy.Processing = processing);

    /// <summary>The anomalies of gravity that the water causes, and their sigmas.</summary>
    internal IEnumerable<(Epoch Epoch, StokesField Coefficients, StokesField Sigmas)> ToStokes(int maxDegree)
    {
        var fields = Harmonic is { } native ? Epochs.Select((_, k) => native.Field(k, maxDegree)) : LoadsOfTiles(maxDegree);
        return Epochs.Zip(fields, (epoch, field) => (epoch, field.Coefficients, field.Sigmas));
    }

    private MassSeries Changed(Action<MassSeries> change)
    {
        var copy = (MassSeries)MemberwiseClone();
        change(copy);
        return copy;
    }

    private IEnumerable<(StokesField Coefficients, StokesField Sigmas)> LoadsOfTiles(int maxDegree)
    {
        const int Batch = 240;
        var loading = new TileLoading(Tiling, new Harmonics(maxDegree), Love, tolerance: 1e-8);
        var sigmas = Errors.Through(loading.ApplyToRows);
        for (int first = 0; first < Epochs.Count; first += Batch)
        {
            var stokes = loading.ApplyToRows(Heights.RowRange(first, Math.Min(Batch, Epochs.Count - first)));
            for (int k = 0; k < stokes.Rows; k++)
            {
                yield return (new(loading.Harmonics, stokes.Row(k).ToArray()), new(loading.Harmonics, sigmas(first + k)));
            }
        }
    }
}

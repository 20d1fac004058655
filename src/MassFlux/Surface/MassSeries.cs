using MassFlux.Earth;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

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
    public IReadOnlyList<Epoch> Epochs { get; private set; }

    /// <summary>Its inputs, estimated parameters and limitations.</summary>
    public Provenance Provenance { get; private set; }

    /// <summary>How it was made.</summary>
    public Processing Processing { get; private set; } = new();

    /// <summary>The number of its tiles; null for a solution on harmonics.</summary>
    public int? TileCount => Harmonic is null ? Tiling.Count : null;

    /// <summary>The number of its Stokes coefficients; null for a solution on tiles.</summary>
    public int? CoefficientCount => Harmonic?.Harmonics.Count;

    /// <summary>The mean share of its estimates that come from their own epoch's observations, if that was asked for.</summary>
    public double? MeanObservationShare => ObservationShares is { } shares
        ? Enumerable.Range(0, shares.Rows).Average(k => shares.RowRange(k, 1).Row(0).ToArray().Average())
        : null;

    internal Tiling Tiling { get; }

    /// <summary>Metres; a row for each epoch.</summary>
    internal IRows Heights { get; private set; }

    /// <summary>For each epoch of a daily series, the observations that it had. With none, its map is only predicted.</summary>
    public IReadOnlyList<int>? ObservationCounts { get; private set; }

    /// <summary>The diagonal of Σ N for each epoch: the share of each tile or coefficient that the epoch's own observations set.</summary>
    internal IRows? ObservationShares { get; private set; }

    internal ErrorSamples Errors { get; private set; }

    /// <summary>The same on the tiles, or on the coefficients of a solution on harmonics.</summary>
    internal ErrorSamples NativeErrors => Harmonic?.Errors ?? Errors;

    /// <summary>The part of the heights and of the errors that is the ocean model's. A solution on harmonics has only the errors.</summary>
    internal OceanLayer? OceanModel { get; private set; }

    /// <summary>The numbers that repeat the mascon estimator on other fields, by name; null where it cannot be repeated.</summary>
    internal IReadOnlyDictionary<string, double[]>? Estimator { get; private set; }

    /// <summary>The native solution, if the tiles only show it.</summary>
    internal HarmonicSolution? Harmonic { get; private set; }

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
        var part = Changed(copy =>
        {
            copy.Epochs = epochs;
            copy.Estimator = epochs.Length == Epochs.Count ? Estimator : null;
            copy.Heights = Heights.Only(chosen);
            copy.Harmonic = Harmonic is { } native ? native with { Coefficients = native.Coefficients.Only(chosen) } : null;
            copy.OceanModel = OceanModel is { } layer ? layer with { Heights = layer.Heights?.Only(chosen) } : null;
        });
        int[]? counts = ObservationCounts is { } all ? [.. chosen.Select(k => all[k])] : null;
        return part.With(NativeErrors.Only(chosen)).Observed(counts, ObservationShares?.Only(chosen));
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
        return new MassSeries(tiling, Epochs, Heights.OnlyColumns(tiles), Errors.OnTiles(tiles), Love, Provenance)
        {
            Processing = Processing,
            ObservationCounts = ObservationCounts,
            OceanModel = OceanModel is { } layer ? layer with { Heights = layer.Heights?.OnlyColumns(tiles) } : null,
        };
    }

    /// <summary>A copy that knows what each epoch's own observations were.</summary>
    internal MassSeries Observed(IReadOnlyList<int>? counts, IRows? shares) => Changed(copy =>
    {
        copy.ObservationCounts = counts;
        copy.ObservationShares = shares;
    });

    /// <summary>A copy with more to say about itself.</summary>
    internal MassSeries With(Provenance more) => Changed(copy => copy.Provenance = Provenance.With(more));

    /// <summary>A copy that says this of itself, and nothing else.</summary>
    internal MassSeries WithProvenance(Provenance provenance) => Changed(copy => copy.Provenance = provenance);

    internal MassSeries WithEstimator(IReadOnlyDictionary<string, double[]>? lists) => Changed(copy => copy.Estimator = lists);

    internal MassSeries With(Processing processing) => Changed(copy => copy.Processing = processing);

    /// <summary>A copy with other <see cref="NativeErrors"/>.</summary>
    internal MassSeries With(ErrorSamples errors) => Changed(copy =>
    {
        copy.Harmonic = Harmonic is { } native ? native with { Errors = errors } : null;
        copy.Errors = copy.Harmonic?.ErrorsOnCells ?? errors;
    });

    /// <summary>A copy on harmonics from degree 1, which is zero if it was not solved for.</summary>
    internal MassSeries WithDegree1() => Harmonic is not { Harmonics.MinDegree: > 1 } native ? this : Changed(copy =>
    {
        copy.Harmonic = native.WithDegree1();
        copy.ObservationShares = ObservationShares is { } shares ? copy.Harmonic.Padded(shares) : null;
    });

    /// <param name="isInHeights">Whether the heights hold it already.</param>
    internal MassSeries With(OceanLayer layer, bool isInHeights = false) => Changed(copy =>
    {
        copy.OceanModel = layer;
        copy.Heights = isInHeights ? Heights : layer.AddedTo(Heights);
    });

    /// <summary>What the satellites saw beside the ocean model: the maps without it, and without its errors and limitations.</summary>
    internal MassSeries WithoutOceanModel() => (OceanModel is { HasErrors: true } ? With(NativeErrors.WithoutLast()) : this).Changed(copy =>
    {
        copy.OceanModel = null;
        copy.Heights = OceanModel?.AddedTo(Heights, -1) ?? Heights;
        copy.Provenance = Provenance.Without(LimitationKind.OceanModel, "ocean_model");
        copy.Processing = Processing with { HasOceanModel = false };
    });

    /// <summary>
    /// The anomalies of gravity that the water causes, and their sigmas. Like a centre's fields, they lack the ocean model.
    /// </summary>
    internal IEnumerable<(Epoch Epoch, StokesField Coefficients, StokesField Sigmas)> ToStokes(int maxDegree)
    {
        var fields = Harmonic is { } native
            ? Epochs.Select((_, k) => native.Field(k, maxDegree))
            : WithoutOceanModel().LoadsOfTiles(maxDegree);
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

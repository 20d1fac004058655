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
    public Provenance Provenance { get; }

    internal Tiling Tiling { get; }

    /// <summary>Metres; a row for each epoch.</summary>
    internal IRows Heights { get; }

    /// <summary>For each epoch of a daily series, the observations that it had. With none, its map is only predicted.</summary>
    internal IReadOnlyList<int>? ObservationCounts { get; set; }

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

    /// <summary>Adds what each epoch's own observations were.</summary>
    internal MassSeries Observed(IReadOnlyList<int>? counts, IRows? shares)
    {
        ObservationCounts = counts;
        ObservationShares = shares;
        return this;
    }

    /// <summary>The anomalies of gravity that the water causes, and their sigmas.</summary>
    internal IEnumerable<(Epoch Epoch, StokesField Coefficients, StokesField Sigmas)> ToStokes(int maxDegree) => Harmonic is { } native
        ? Epochs.Zip(Epochs.Select((_, k) => native.Field(k, maxDegree)), (epoch, field) => (epoch, field.Coefficients, field.Sigmas))
        : LoadsOfTiles(maxDegree);

    private IEnumerable<(Epoch Epoch, StokesField Coefficients, StokesField Sigmas)> LoadsOfTiles(int maxDegree)
    {
        const int Batch = 240;
        var loading = new TileLoading(Tiling, new Harmonics(maxDegree), Love, tolerance: 1e-8);
        var errors = Errors.Through(draws => loading.Apply(draws.Transposed.Copy()).Transposed.Copy());
        for (int first = 0; first < Epochs.Count; first += Batch)
        {
            var stokes = loading.Apply(Heights.RowRange(first, Math.Min(Batch, Epochs.Count - first)).Transposed.Copy());
            for (int k = 0; k < stokes.Columns; k++)
            {
                yield return (Epochs[first + k], new(loading.Harmonics, stokes.CopyColumn(k)), new(
                    loading.Harmonics, errors(first + k)));
            }
        }
    }
}

using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Collocation;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Analysis;

/// <summary>
/// A model's maps as GRACE would show them: their gravity, without noise, through the very estimator of a result. The model then has the
/// same blur and leakage as that result, which Scanlon et al. (2018) could only approximate.
/// </summary>
/// <remarks>
/// Land that the model lacks holds no water, and the sea takes up whatever the model gains or loses. In the result's epochs that the
/// model lacks, its own mean, trend and seasons stand for it; those epochs are then left out.
/// </remarks>
/// <param name="like">Mascons of fields under the default prior, or filtered fields.</param>
public sealed class ModelObservation(MassSeries like)
{
    /// <summary>Finer maps are averaged to cells of a degree first. From orbit, nothing smaller can be told apart.</summary>
    private const int MostTiles = 70_000;

    /// <summary>What messages call the result.</summary>
    public string Source { get; init; } = "the result";

    /// <summary>What the output records of where the model is from.</summary>
    public string ModelSource { get; init; } = "maps";

    /// <summary>An ordinary series on the epochs that the two share. It has no errors.</summary>
    /// <param name="model">Maps of water in any part of the globe.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <exception cref="BadInputException">The result's estimator cannot be repeated, or the two share fewer than two epochs.</exception>
    public MassSeries Of(MassSeries model, IProgress<double>? progress = null) => Of(model, new Progress(progress, default));

    /// <exception cref="BadInputException">The result's estimator cannot be repeated.</exception>
    internal void RequireRepeatable()
    {
        var processing = like.Processing;
        bool isFilter = processing is { Estimator: EstimatorKind.ClassicFilter, GaussianRadius: not null } && like.Harmonic is not null;
        if (processing.MaxDegree is not null && (isFilter || like.Estimator is not null))
        {
            return;
        }

        throw processing.Estimator == EstimatorKind.Mascons
            ? new BadInputException(
                Source,
                "this result does not store its estimator: it is older than 1.2.0, has been cut, or is from normal equations, tracks "
                    + "or a forward model",
                "Run massflux mascons again, on Level-2 fields alone")
            : new BadInputException(
                Source,
                "observe needs a result of filter, or of mascons on Level-2 fields with the default prior and no forward model",
                "Give such a result");
    }

    internal MassSeries Of(MassSeries model, Progress progress)
    {
        RequireRepeatable();
        var all = new Harmonics(like.Processing.MaxDegree!.Value);
        var (fields, common) = Fields(model, all);
        Epoch[] epochs = [.. common.Select(k => like.Epochs[k])];
        var states =
            (like.Harmonic is { } native ? Filtered(fields, all, native) : Estimated(fields, progress.Part(0.1, 1))).RowsAt(common);

        var asked = like.Processing.BaselinePeriod;
        bool keepsBaseline = asked is { } period && like.Epochs.Where(epoch => period.Contains(epoch.Middle)).All(epochs.Contains);
        var baseline = keepsBaseline ? asked!.Value : Epoch.Covering(epochs);
        int[] zero = baseline.Choose(epochs);
        var shares = Matrix.Of(1, epochs.Length, (_, k) => zero.Contains(k) ? 1.0 / zero.Length : 0);
        states.AddProduct(Matrix.Of(epochs.Length, 1, (_, _) => 1), shares * states, -1);

        var errors = ErrorSamples.Unknown(epochs.Length, states.Columns);
        var provenance = Provenance.None
            .With("observed_model", ModelSource)
            .With("observed_like", Source)
            .With("max_degree", all.MaxDegree)
            .With("baseline", $"mean of {baseline}")
            .WithWarningIf(
                epochs.Length < like.Epochs.Count,
                $"The model covers {epochs.Length} of the {like.Epochs.Count} epochs, in {Epoch.Covering(epochs).InWords}; "
                    + "the others are left out.");
        var series = like.Harmonic is { } solution
            ? new MassSeries(new(solution.Harmonics, states, errors, like.Love), epochs, provenance)
            : new(like.Tiling, epochs, states, errors, like.Love, provenance);
        return series.With(new Processing { MaxDegree = all.MaxDegree, BaselinePeriod = baseline, GridStep = like.Processing.GridStep });
    }

    /// <summary>Gives the epochs that are lacking the fit to the others, and takes the mean of those from all.</summary>
    private static Matrix Filled(Matrix known, int[] common, IReadOnlyList<Epoch> epochs)
    {
        var design = SeasonalTerms.Design(epochs).ColumnsAt(SeasonalTerms.ResolvedBy([.. common.Select(k => epochs[k])]));
        var seen = design.RowsAt(common);
        known.AddProduct(known * Matrix.Of(common.Length, 1, (_, _) => 1.0 / common.Length), Matrix.Of(1, common.Length, (_, _) => 1), -1);
        var fields =
            Cholesky.Consuming(SymmetricMatrix.Gram(seen)).Solve(seen.Transposed * known.Transposed).Transposed * design.Transposed;
        foreach (var (i, k) in common.Index())
        {
            fields.ColumnRange(k, 1).CopyFrom(known.ColumnRange(i, 1));
        }

        return fields;
    }

    /// <returns>A column for each of the result's epochs; and those of them that the model covers.</returns>
    private (Matrix Fields, int[] Common) Fields(MassSeries model, Harmonics harmonics)
    {
        // The cells of a land model reach over the coast, but their water does not.
        var sea = Footprint.Globe.Except(Regions.Land);
        model = model.WithoutOceanModel();
        bool isOfLand = model.Tiling.AreasInside(sea).Sum() is var atSea && atSea < model.Tiling.Area / 2 && atSea < sea.Area / 2;
        var covered = Footprint.OfZones(model.Tiling.Map, _ => true);
        covered = isOfLand ? covered.Intersect(Regions.Land) : covered;
        var cells = covered.Clip(model.Tiling.Count > MostTiles ? Grid.Global(1).ToMap() : model.Tiling.Map);
        var tiling = Tiling.Renumbered(cells, _ => 0, [Regions.Ocean]);
        var heights = new MappedStore("", "", model).Over(tiling, like.Epochs).Means;
        int[] common = [.. Enumerable.Range(0, heights.Rows).Where(k => !double.IsNaN(heights[k, 0]))];
        if (common.Length < 2)
        {
            throw new BadInputException(
                null,
                $"The model, of {Epoch.Covering(model.Epochs).InWords}, covers fewer than two epochs "
                    + $"of {Epoch.Covering(like.Epochs).InWords}",
                "Give a model of the same years");
        }

        var known = new TileLoading(tiling, harmonics, like.Love).Apply(heights.RowsAt(common).Transposed.Copy());
        var wholeSea = Tiling.Renumbered(sea.Clip(Grid.Global(2).ToMap()), _ => 0, [Regions.Ocean]);
        var rise = new TileLoading(wholeSea, harmonics, like.Love).Apply(Matrix.Of(wholeSea.Count, 1, (_, _) => 1));
        known.AddProduct(rise, known.RowRange(0, 1).Copy(), -1 / rise[0, 0]);
        return (Filled(known, common, like.Epochs), common);
    }

    private Matrix Filtered(Matrix fields, Harmonics all, HarmonicSolution native)
    {
        // A result that had no degree 1 may still have zeros in its place.
        var kept = native.Harmonics;
        if (kept.MinDegree == 1
            && Enumerable.Range(0, like.Epochs.Count).All(k => native.Coefficients.RowRange(k, 1)[0, kept.IndexOf(1, 0)] == 0))
        {
            Array.ForEach(new Harmonics(1, minDegree: 1).PlacesIn(all), row => fields.Row(row).Clear());
        }

        var filter = new ClassicFilter { Radius = like.Processing.GaussianRadius!.Value, Destripes = like.Processing.IsDestriped };
        return filter.Filtering(all, kept)(fields);
    }

    private Matrix Estimated(Matrix fields, Progress progress)
    {
        try
        {
            return new KeptEstimator(like.Estimator!).Estimate(like, fields, new Mascons().Stopping, progress);
        }
        catch (Exception error) when (error is InvalidDataException or NotPositiveDefiniteException)
        {
            throw new BadInputException(
                Source, "its estimator is damaged, or no longer fits its maps", "Run massflux mascons again", error);
        }
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Completion;

/// <summary>
/// Puts the ocean model, GAD, back at sea. Its mean over the ocean is the weight of the air, and is left out, so the ocean keeps its mass
/// and the land stays as it is. An epoch without the model gets its mean and annual wave, and an error as large as the rest of it.
/// </summary>
internal sealed class OceanRestoration
{
    /// <summary>The annual wave is fitted to no fewer epochs.</summary>
    private const int LeastForSeasons = 12;

    /// <summary>Metres: how much the pressure on the sea floor varies by the month, at the equator and at the poles.</summary>
    private const double TropicalSigma = 0.015, PolarSigma = 0.04;

    /// <summary>Those sigmas count as this many maps beside the model's own.</summary>
    private const double GuessedMaps = 3;

    /// <summary>
    /// Shares of the model's variance that are new in each month, that last for about a year, and that go with the seasons.
    /// </summary>
    private const double MonthlyShare = 0.6, LastingShare = 0.2, AnnualShare = 0.2;

    /// <summary>The guessed patterns end at this degree, which makes them some thousand kilometres wide.</summary>
    private static readonly Harmonics Broad = new(24, minDegree: 1);

    private readonly MassSeries series;
    private readonly Omissions omissions;
    private readonly Synthesis synthesis;

    /// <summary>For each tile, its share of the sea's area; zero on land.</summary>
    private readonly double[] seaShares;

    private OceanRestoration(MassSeries series, Omissions omissions)
    {
        // The model has a degree 1, and so has its error.
        this.series = series.WithDegree1();
        this.omissions = omissions;
        synthesis = new(this.series);

        // Tiles end at the coast. The cells that show harmonics do not, and must have no land that the model would change.
        double mostLand = series.Harmonic is null ? 0.5 : 1e-6;
        double[] sea = [.. series.Tiling.AreasInside(Regions.Land)
            .Zip(series.Tiling.Tiles, (land, tile) => land < mostLand * tile.Area ? tile.Area : 0)];
        double area = sea.Sum();
        seaShares = Array.ConvertAll(sea, part => part / area);
    }

    /// <summary>What limits a series that has none of the model.</summary>
    public static Provenance Absence(Omissions omissions) => omissions.LostOceanModel ? Lacking(null) : Provenance.None;

    /// <param name="series">Of the whole globe.</param>
    /// <param name="coversAbsence">Whether the sigmas are to cover the model where no epoch has it.</param>
    /// <exception cref="BadInputException">A field is not GAD, or has no date.</exception>
    public static MassSeries Of(MassSeries series, Omissions omissions, bool coversAbsence)
    {
        GravityModel.RequireGad(omissions.Gad);
        GravityModel?[] fields = [.. series.Epochs.Select(epoch => FieldOf(epoch, omissions.Gad))];
        if (fields.Any(field => field is not null))
        {
            return new OceanRestoration(series, omissions).Restore(fields);
        }

        series = series.With(
            Absence(omissions).WithWarningIf(omissions.Gad.Count > 0, "No GAD file has the same dates as a field, so none is put back."));
        return omissions.LostOceanModel && coversAbsence && series.Errors.AreKnown
            ? new OceanRestoration(series, omissions).WithErrors(residuals: null, degreesOfFreedom: 0, _ => true)
                .With(new OceanLayer(null, true))
            : series;
    }

    private static GravityModel? FieldOf(Epoch epoch, IReadOnlyList<GravityModel> gad)
    {
        double Likeness(GravityModel field) => field.Epoch!.Value.DaysSharedWith(epoch) / Math.Max(field.Epoch.Value.Days, epoch.Days);
        return gad.Where(field => Likeness(field) > 0.5).MaxBy(Likeness);
    }

    /// <param name="period">Null if no epoch has the model.</param>
    private static Provenance Lacking(Epoch? period) => Provenance.Limited(
        new Limitation(
            LimitationKind.OceanModel,
            period is null
                ? "Without GAD among the inputs, places at sea lack the ocean model, which moves them by centimetres"
                : "GAD is missing in these periods, so places at sea lack the ocean model and have larger sigmas")
        {
            Subject = period?.InWords,
            Period = period,
            IsAtSea = true,
        });

    /// <param name="fields">That of each epoch, or null.</param>
    private MassSeries Restore(GravityModel?[] fields)
    {
        var epochs = series.Epochs;
        int[] given = [.. Enumerable.Range(0, epochs.Count).Where(k => fields[k] is not null)];
        var harmonics = new Harmonics(given.Max(k => fields[k]!.MaxDegree));
        var coefficients =
            new LazyRows(
                given.Length, harmonics.Count, (i, row) => fields[given[i]]!.Coefficients.ToDegree(harmonics.MaxDegree).Values.CopyTo(row));
        var maps = AtSea(synthesis.OnTiles(harmonics, coefficients, onSphere: true));

        bool fitsSeasons =
            given.Length >= LeastForSeasons && SeasonalTerms.ResolvedBy([.. given.Select(k => epochs[k])]).Contains(SeasonalTerms.Annual);
        int[] terms = fitsSeasons ? [SeasonalTerms.Mean, SeasonalTerms.Annual, SeasonalTerms.Annual + 1] : [SeasonalTerms.Mean];
        var fit = new SeasonalLeastSquares([.. given.Select(k => epochs[k])], terms);
        var climatology = fit.Fit(maps);
        var layer = new SeasonalLeastSquares(epochs, terms).Design * climatology;
        foreach (var (i, k) in given.Index())
        {
            maps.Row(i).CopyTo(layer.Row(k));
        }

        RemoveBaseline(layer);
        maps.AddProduct(fit.Design, climatology, -1);
        var missing = epochs.Where((_, k) => fields[k] is null).ToHashSet();
        bool hasErrors = missing.Count > 0 && series.Errors.AreKnown;
        var restored = hasErrors ? WithErrors(maps, given.Length - fit.Terms, missing.Contains) : series;
        return restored.With(new OceanLayer(layer, hasErrors)).With(series.Processing with { HasOceanModel = true }).With(Provenance.Of(
        [
            Provenance.None.With("ocean_model", $"GAD in {given.Length} of {epochs.Count} epochs"),
            .. Stretches(fields).Select(stretch => Lacking(stretch)),
        ]));
    }

    /// <summary>The periods without the model.</summary>
    private IEnumerable<Epoch> Stretches(GravityModel?[] fields) => Enumerable.Range(0, fields.Length)
        .Where(k => fields[k] is null && (k == 0 || fields[k - 1] is not null))
        .Select(first => Epoch.Covering(series.Epochs.Skip(first).TakeWhile((_, i) => fields[first + i] is null)));

    /// <summary>
    /// A static field is no epoch of the series. Against one the model stays as it is, an anomaly about its own long mean.
    /// </summary>
    private void RemoveBaseline(Matrix layer)
    {
        var zero = omissions.Zero.ToHashSet();
        int count = series.Epochs.Count(zero.Contains);
        var shares = Matrix.Of(1, layer.Rows, (_, k) => zero.Contains(series.Epochs[k]) ? 1.0 / count : 0);
        layer.AddProduct(Matrix.Of(layer.Rows, 1, (_, _) => 1), shares * layer, -1);
    }

    /// <summary>Takes from maps their land, and their mean over the sea.</summary>
    private Matrix AtSea(Matrix maps)
    {
        maps.AddProduct(maps * Matrix.Column(seaShares), Matrix.Of(1, maps.Columns, (_, _) => 1), -1);
        maps.ScaleColumns(Array.ConvertAll(seaShares, share => share > 0 ? 1.0 : 0));
        return maps;
    }

    /// <param name="residuals">The model's own maps less what is put in their place; null if there are none.</param>
    private MassSeries WithErrors(Matrix? residuals, int degreesOfFreedom, Func<Epoch, bool> lacksModel)
    {
        var random = new RandomStream(6);
        var draws = GuessedDraws(random);
        if (residuals is not null)
        {
            // What is put in the model's place has been fitted to few maps, and adds its own error.
            double pooled = (2 - (double)degreesOfFreedom / residuals.Rows) / (degreesOfFreedom + GuessedMaps);
            draws.Scale(Math.Sqrt(GuessedMaps * pooled));
            draws.AddProduct(random.Normal(draws.Rows, residuals.Rows), residuals, Math.Sqrt(pooled));
        }

        List<(int Year, int Month)> months = [.. series.Epochs.Where(lacksModel).Select(MonthOf).Distinct()];
        var lasting = new LastingProcess(Epoch.Covering(series.Epochs), Epoch.DaysPerYear, Math.Sqrt(LastingShare), Math.Sqrt(AnnualShare));
        double Value(Epoch epoch, int mode) => !lacksModel(epoch) ? 0
            : mode >= months.Count ? lasting.At(epoch, mode - months.Count)
            : MonthOf(epoch) == months[mode] ? Math.Sqrt(MonthlyShare)
            : 0;
        var inTime = omissions.InTime(series.Epochs, months.Count + lasting.Modes, Value);
        return series.With(series.NativeErrors.Plus(synthesis.FromTiles(draws), inTime));
    }

    private static (int Year, int Month) MonthOf(Epoch epoch) => (epoch.Middle.Year, epoch.Middle.Month);

    /// <summary>Random maps whose variance by degree falls as 1/n, with a sigma that grows toward the poles.</summary>
    private Matrix GuessedDraws(RandomStream random)
    {
        double total = Broad.Terms.Sum(term => Math.Pow(term.Degree, -2));
        var fields = random.Normal(ErrorSamples.KeptDraws, Broad.Count);
        fields.ScaleColumns([.. Broad.Terms.Select(term => series.Love.StokesPerMetre(term.Degree) / term.Degree / Math.Sqrt(total))]);
        var maps = synthesis.OnTiles(Broad, fields, onSphere: true);
        maps.ScaleColumns(
            [.. series.Tiling.Tiles.Select(tile => double.Lerp(TropicalSigma, PolarSigma, Math.Pow(tile.Centre.Direction.Z, 2)))]);
        return AtSea(maps);
    }
}

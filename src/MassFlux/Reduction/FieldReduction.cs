using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;

namespace MassFlux.Reduction;

/// <summary>What only Level-2 fields need: they state no covariance, so their anomalies have to give one.</summary>
/// <param name="staticField">The baseline, if it is a field.</param>
internal sealed class FieldReduction(IReadOnlyList<ScreenedField> fields, Corrections corrections, GravityModel? staticField)
{
    /// <summary>As good as exact: a nanometre of water over the globe.</summary>
    private const double TotalMassSigma = 1e-16;

    /// <summary>For a degree 1 that comes with the fields but without sigmas: the size that TN-13 states.</summary>
    private const double GeocentreSigma = 5e-11;

    /// <summary>GRACE's own C₂₀ errs by about as much as it varies.</summary>
    private const double OwnC20Sigma = 1.5e-10;

    /// <summary>A field with twenty times the typical noise hardly counts beside the prior.</summary>
    private const double LeastWeight = 1.0 / (20 * 20);

    /// <summary>The coefficients that may have a noise of their own in any series.</summary>
    private static readonly (int Degree, int Order, bool IsSine)[] LowTerms =
        [(0, 0, false), (1, 0, false), (1, 1, false), (1, 1, true), (2, 0, false), (3, 0, false)];

    private readonly GravityModel[] all = [.. fields.Select(field => field.Published).Append(staticField).OfType<GravityModel>()];

    public IReadOnlyList<Epoch> Epochs { get; } = [.. fields.Select(field => field.Epoch)];

    public bool HasOwnDegree1 { get; } = fields.All(field => field.Coefficients[1, 0] != 0) && staticField?.Coefficients[1, 0] != 0;

    /// <summary>The degree asked for; or else the usual one, or what the fields hold if that is less.</summary>
    /// <param name="atLeast">The degree that is solved for, if that is set.</param>
    public static (int Degree, Provenance Provenance) WorkingDegree(IReadOnlyList<GravityModel> all, int? wanted, int? atLeast, int usual)
    {
        var lowest = all.MinBy(field => field.MaxDegree)!;
        int needed = wanted ?? atLeast ?? 2;
        if (lowest.MaxDegree < needed)
        {
            throw new BadInputException(
                lowest.Source,
                $"the field ends at degree {lowest.MaxDegree}, short of {needed}",
                $"Lower {(wanted is null && atLeast is not null ? Setting.Harmonics : Setting.MaxDegree)}, or use another file");
        }

        int degree = wanted ?? Math.Max(needed, Math.Min(usual, lowest.MaxDegree));
        bool isCutShort = (wanted ?? atLeast) is null && degree < ObservationSeries.DefaultDegree;
        string warning = $"{lowest.Source} ends at degree {degree}, so all fields are cut there.";
        return (degree, Provenance.None.WithWarningIf(isCutShort, warning));
    }

    public void RequireUsable(int maxDegree)
    {
        RequireOneKindOfZonals(maxDegree);
        FieldSeries.RequireAlike(all[0], all[^1]);
        if (all is [var only])
        {
            throw new BadInputException(
                only.Source, "a single field minus its own mean is zero", $"Give a static field as {Setting.Baseline}, or more months");
        }
    }

    /// <param name="maxDegree">That of the reduction, which the noise is estimated from.</param>
    /// <param name="solvedDegree">That of the result.</param>
    public ReducedObservations Reduce(StokesReduction reduction, IReadOnlyList<Epoch> baselineEpochs, int maxDegree, int solvedDegree)
    {
        var anomalies = Workers.Map(Epochs.Count, k => reduction.Anomalies(fields[k].Coefficients, Epochs[k]));
        var values = Matrix.Of(anomalies[0].Values.Length, Epochs.Count, (i, k) => anomalies[k].Values[i]);
        var repaired = fields.SelectMany(field => field.Repairs).Select(repair => (repair.Degree, repair.Order, repair.IsSine));
        var ownNoises =
            LowTerms.Union(repaired).Where(term => term.Degree <= solvedDegree).Select(term => NoiseOf(term, maxDegree)).ToList();
        double[]? shares = staticField is null
            ? [.. Epochs.Select(epoch => baselineEpochs.Contains(epoch) ? 1.0 / baselineEpochs.Count : 0)]
            : null;
        int[] ignored = [.. Enumerable.Range(0, fields.Count).Where(k => fields[k].IsIgnored)];
        var (covariance, weights) = FieldNoise.Estimate(Epochs, values, maxDegree, sharedOffset: shares is not null, ignored);
        var series = new StokesSeries(Epochs, values, covariance, weights, ownNoises, shares).ToDegree(solvedDegree);

        var harmonics = new Harmonics(solvedDegree, minDegree: 2);
        var normals = new Lazy<FieldNormals>(() => new(series));
        EpochObservations Equations(Epoch epoch, int k) =>
            new(epoch, harmonics.Count, harmonics.Count, (sum, removed) => normals.Value.Add(k, sum, removed))
            {
                Fingerprint = () => normals.Value.Fingerprint(k),
            };
        var replaced = Epochs.Index().ToDictionary(epoch => epoch.Item, epoch => Replaced(epoch.Index, ownNoises, anomalies[epoch.Index]));
        var poor = Provenance.Limited(fields.Where((_, k) => weights[k] < LeastWeight).Select(AllButIgnored));
        return ReducedObservations.Of(harmonics, [.. Epochs.Select(Equations)], epoch => replaced[epoch], poor) with
        {
            Fields = series,
            BaselineEpochs = baselineEpochs,
        };
    }

    private static Limitation AllButIgnored(ScreenedField field) =>
        new(LimitationKind.PoorEpoch, "These fields are too poor to use, so their maps rest mostly on the neighbouring months")
        {
            Subject = field.Name,
            Period = field.Epoch,
        };

    /// <summary>The notes give whole values of C₂₀ and C₃₀. Among anomalies these cancel only if every field gets one.</summary>
    private void RequireOneKindOfZonals(int maxDegree)
    {
        int ReplacedZonals(GravityModel field) =>
            SettledBaseline.NoteSpan(field) is { } span ? corrections.Replacements(span, maxDegree).Count(note => note.Degree > 1) : 0;
        if (corrections.C20 is { } zonals && !all[0].IsWhole && all.DistinctBy(ReplacedZonals).Count() > 1)
        {
            throw new BadInputException(
                all[0].Source,
                $"this holds only anomalies, but {zonals.Source} holds the Earth's whole C20 and C30",
                $"Leave out {Setting.C20}, or give whole fields");
        }
    }

    /// <summary>That of the note where one replaces the coefficient.</summary>
    private CoefficientNoise NoiseOf((int Degree, int Order, bool IsSine) term, int maxDegree)
    {
        double OwnSigma(ScreenedField field) => term switch
        {
            (0, _, _) => TotalMassSigma,
            (1, _, _) when !HasOwnDegree1 => CoefficientNoise.UnobservedSigma,
            (1, _, _) => field.Published.Sigmas[1, term.Order, term.IsSine] is > 0 and var stated ? stated : GeocentreSigma,
            (2, 0, _) => OwnC20Sigma,
            _ => field.Repairs.FirstOrDefault(repair => (repair.Degree, repair.Order, repair.IsSine) == term)?.Sigma ?? 0,
        };
        double Sigma(ScreenedField field) => corrections.Replacements(field.Epoch, maxDegree)
            .Where(note => (note.Degree, note.Order, note.IsSine) == term)
            .Select(note => note.Sigma)
            .FirstOrDefault(OwnSigma(field));
        return new(term.Degree, term.Order, term.IsSine, [.. fields.Select(field => Math.Pow(Sigma(field), 2))]);
    }

    /// <summary>An epoch's coefficients whose noise is not the satellites' usual one.</summary>
    private List<NoteValue> Replaced(int k, List<CoefficientNoise> ownNoises, StokesField anomalies)
    {
        int lowest = corrections.Degree1 is not null || HasOwnDegree1 ? 1 : 2;
        var replaced = new List<NoteValue>();
        foreach (var (n, m, isSine, variances) in ownNoises)
        {
            if (n >= lowest && (n == 1 || (n, m) == (2, 0) || variances[k] > 0))
            {
                replaced.Add(new(Epochs[k], n, m, isSine, anomalies[n, m, isSine], Math.Sqrt(variances[k])));
            }
        }

        return replaced;
    }
}

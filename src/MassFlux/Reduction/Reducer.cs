using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using MassFlux.Surface;

namespace MassFlux.Reduction;

/// <summary>
/// What is taken from observations before an estimator sees them. The corrections and the baseline leave anomalies of water.
/// A forward model then leaves what it misses, and is restored afterwards: see <see cref="RemovedWater"/>.
/// </summary>
internal sealed record Reducer
{
    public Corrections Corrections { get; init; } = new();

    public Baseline Baseline { get; init; } = Baseline.Default;

    public IForwardModel? ForwardModel { get; init; }

    /// <summary>Where the observations are cut. By default 60, or their own if that is lower.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>What stands for that 60 among fields.</summary>
    public int DefaultDegree { get; init; } = ObservationSeries.DefaultDegree;

    /// <summary>Whether to go on with fields that are filtered, or of mixed releases.</summary>
    public bool AcceptsDoubtful { get; init; }

    /// <summary>Whether filtered fields will do, as they do for the classic filter.</summary>
    public bool TakesFiltered { get; init; }

    /// <summary>With the corrections that came with some observations, where it has none of its own.</summary>
    public Reducer For(ObservationSeries observations) => this with { Corrections = Corrections.Or(observations.Corrections) };

    /// <param name="solvedDegree">Where to cut the fields once their noise is known, which needs the higher degrees.</param>
    public ReducedObservations Reduce(FieldSeries series, int? solvedDegree = null)
    {
        (series, var ofLate) = series.CoveredBy(Corrections);
        (series, var ofSpare) = SpareFields.LeftOutOf(series, Corrections, MaxDegree);
        var given = series.Fields;
        var (degree, ofDegree) =
            FieldReduction.WorkingDegree(Baseline.Field is { } zero ? [.. given, zero] : given, MaxDegree, solvedDegree, DefaultDegree);
        Corrections.RequireRightNotes();
        var filtered = FieldChecks.Filtered(given);
        var ofChecks = Provenance.Of(
            (TakesFiltered ? filtered?.Accepted : filtered?.Settle(AcceptsDoubtful)) ?? Provenance.None,
            FieldChecks.MixedReleases(given)?.Settle(AcceptsDoubtful) ?? Provenance.None,
            FieldChecks.Of(given, Corrections.Degree1));
        var gia = GiaChoice.For(Corrections, given, degree);
        var corrections = Corrections with { Gia = gia.Removed };

        var (screened, ofFields) = series.ByEpoch(degree);
        var fields = new FieldReduction(screened, corrections, Baseline.Field);
        fields.RequireUsable(degree);
        var baseline = new SettledBaseline(Baseline, fields.Epochs);
        var solutions = screened.ToDictionary(field => field.Epoch, field => field.Coefficients);
        var reduction = new StokesReduction(corrections, baseline.Corrected(corrections, epoch => solutions[epoch], degree));
        var reduced = fields.Reduce(reduction, baseline.Epochs, degree, solvedDegree ?? degree);

        bool areRaw = (given[0].IsWhole && gia.Removed is not null) || FieldChecks.HaveOwnC20(screened.Select(field => field.Coefficients));
        var omissions = OmissionsOf(reduced, baseline, gia, areRaw, replacesC30: true);
        omissions = omissions with { Uncorrected = [.. omissions.Uncorrected, .. MissingCorrections.OfPoleTide(given)] };
        return Described(
            reduced with { Omissions = omissions },
            ProcessingOf(gia, baseline) with { Fields = series.Makers },
            Provenance.Of(ofFields, ofChecks, ofLate, ofSpare, ofDegree),
            corrections.DescribeNotes(fields.HasOwnDegree1).With(gia.Provenance).With(corrections.DescribeReplaced(fields.Epochs, degree)),
            baseline.Describe(corrections));
    }

    /// <summary>
    /// Equations about the whole field lose their baseline. Residuals keep their own zero, and each correction counts from its value
    /// at the baseline. C₃₀ is not replaced, because the notes do not give it for the default baseline.
    /// </summary>
    public ReducedObservations Reduce(StokesNormals normals)
    {
        List<Epoch> observed = [.. normals.Epochs.Where(epoch => !epoch.IsGap).Select(epoch => epoch.Epoch)];
        if (observed.Count == 0)
        {
            throw new BadInputException(null, "No epoch has any observations", "Check the inputs");
        }

        var harmonics = normals.Harmonics;
        int degree = harmonics.MaxDegree;
        bool isWhole = normals.MeanField is not null;
        var gia = GiaChoice.For(Corrections, isWhole, degree);
        var corrections = Corrections with { Gia = gia.Removed };
        if (!isWhole && !corrections.HasNotes && gia.Removed is null)
        {
            var provenance = Provenance.Of(normals.Provenance, UnusedBaseline(), Degree(harmonics));
            return ReducedObservations.Of(harmonics, normals.Epochs, _ => [], provenance) with
            {
                UnitSigma = normals.UnitSigma,
                Omissions = new() { Gad = Corrections.Gad },
            };
        }

        corrections.RequireRightNotes();
        var baseline = new SettledBaseline(Baseline, observed);
        var removed = Removed(harmonics, gia.Removed, baseline, normals.MeanField);
        var notes = new StokesReduction(corrections, baseline.Corrected(corrections, _ => new(degree), degree));
        var reduced = ReducedObservations.Of(
            harmonics,
            [.. normals.Epochs.Select(epoch => epoch.Less(removed))],
            epoch => notes.Notes(epoch).FindAll(note => note.Degree < 3),
            normals.Provenance);

        var omissions = OmissionsOf(reduced, baseline, gia, areRaw: isWhole && gia.Removed is not null, replacesC30: false);
        bool keepsC30 = observed.Exists(epoch => corrections.Replacements(epoch, degree).Any(note => note.Degree == 3));
        return Described(
            reduced with
            {
                UnitSigma = normals.UnitSigma,
                BaselineEpochs = isWhole ? baseline.Epochs : [],
                Omissions = isWhole ? omissions : omissions with { Zero = [] },
            },
            ProcessingOf(gia, isWhole ? baseline : null),
            isWhole ? baseline.Describe(corrections) : Provenance.None,
            corrections.DescribeReplaced(observed, maxDegree: 2),
            corrections.DescribeNotes(hasOwnDegree1: false).With(gia.Provenance).LimitedIf(
                keepsC30,
                LimitationKind.LowDegrees,
                $"Normal equations keep their own C30; only C20 is taken from {corrections.C20?.Source}"));
    }

    /// <summary>Tracks that stay tracks. They can lose their GIA, but have no coefficients for notes to replace.</summary>
    public (SelectedTracks Tracks, GiaChoice Gia) Reduce(SelectedTracks tracks)
    {
        var harmonics = new Harmonics(ObservationSeries.DefaultDegree, minDegree: 2);
        var gia = GiaChoice.For(Corrections, areWhole: false, harmonics.MaxDegree);
        if (gia.Removed is null)
        {
            return (tracks with { Provenance = tracks.Provenance.With(UnusedBaseline()) }, gia);
        }

        var baseline = new SettledBaseline(Baseline, [.. tracks.Epochs.Where((_, k) => tracks.Counts[k] > 0)]);
        var reduced = tracks with
        {
            RemovedField = (HarmonicOperator.For(tracks.Settings, harmonics), Removed(harmonics, gia.Removed, baseline, meanField: null)),
            Provenance = Provenance.Of(tracks.Provenance, Corrections.DescribeNotes(hasOwnDegree1: false), gia.Provenance),
        };
        return (reduced, gia);
    }

    private static ReducedObservations Described(
        ReducedObservations reduced, Processing processing, params Provenance[] parts) => reduced with
        {
            Provenance = Provenance.Of([reduced.Provenance, Degree(reduced.Harmonics), .. parts]),
            Processing = processing with { MaxDegree = reduced.Harmonics.MaxDegree },
        };

    /// <param name="baseline">Null for residuals, which keep their own zero.</param>
    private Processing ProcessingOf(GiaChoice gia, SettledBaseline? baseline) => gia.Processing with
    {
        Degree1Source = Corrections.Degree1?.Source,
        C20Source = Corrections.C20?.Source,
        BaselinePeriod = Baseline.Field is null ? baseline?.Reached : null,
        BaselineField = baseline is null ? null : Baseline.Field?.Source,
    };

    private static Provenance Degree(Harmonics harmonics) => Provenance.None.With("max_degree", harmonics.MaxDegree);

    /// <summary>The GIA since the baseline, and for a whole field the baseline too.</summary>
    /// <param name="meanField">Null for residuals.</param>
    private Func<Epoch, double[]> Removed(
        Harmonics harmonics, GiaRates? rates, SettledBaseline baseline, Func<Epoch, StokesField>? meanField)
    {
        int degree = harmonics.MaxDegree;
        if (meanField is not null && Baseline.Field is { } field && !(field.IsWhole && field.MaxDegree >= degree))
        {
            throw new BadInputException(field.Source, $"this is not a whole field of degree {degree}", $"Change {Setting.Baseline}");
        }

        var gia = new Corrections(Gia: rates);
        var mean = new Lazy<StokesField>(() => meanField?.Invoke(baseline.Period) ?? new(degree));
        var zero = baseline.Corrected(gia, _ => mean.Value, degree);
        if (meanField is null)
        {
            // A static field is not in residuals, and only says when the GIA is zero.
            zero.Values.AsSpan().AddScaled(baseline.Corrected(new(), _ => mean.Value, degree).Values, -1);
        }

        return new StokesReduction(gia, zero).Removed(harmonics);
    }

    private Provenance UnusedBaseline() => Provenance.None.WithWarningIf(
        Baseline != Baseline.Default, $"The observations are residuals, which are left as they are; {Setting.Baseline} has no effect.");

    /// <param name="areRaw">Whether the observations are a centre's own, and not simulated or corrected by someone else.</param>
    private Omissions OmissionsOf(ReducedObservations reduced, SettledBaseline baseline, GiaChoice gia, bool areRaw, bool replacesC30)
    {
        var span = Epoch.Covering(reduced.Replaced.Keys);
        return new()
        {
            Gia = gia.Error,
            Uncorrected = areRaw ? [.. MissingCorrections.OfZonals(Corrections, span, replacesC30)] : [],
            WithoutDegree1 = areRaw && !reduced.HasDegree1 ? span : null,
            Gad = Corrections.Gad,
            LostOceanModel = areRaw,
            Zero = baseline.Zero,
        };
    }
}

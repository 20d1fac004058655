using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;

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

    /// <summary>Where the observations are cut. By default the usual degree, or their own if that is lower.</summary>
    public int? MaxDegree { get; init; }

    /// <param name="solvedDegree">Where to cut the fields once their noise is known, which needs the higher degrees.</param>
    public ReducedObservations Reduce(FieldSeries series, int? solvedDegree = null)
    {
        (series, var ofLate) = series.CoveredBy(Corrections);
        var fields = new FieldReduction(series, Corrections, Baseline.Field);
        var (degree, ofDegree) = fields.WorkingDegree(MaxDegree, solvedDegree);
        Corrections.RequireRightNotes();
        fields.RequireUsable(degree);

        var baseline = new SettledBaseline(Baseline, series.Epochs);
        var solutions = series.Fields.ToDictionary(field => field.Epoch!.Value, field => field.Coefficients);
        var reduction = new StokesReduction(Corrections, baseline.Corrected(Corrections, epoch => solutions[epoch], degree));
        var reduced = fields.Reduce(reduction, baseline.Epochs, degree, solvedDegree ?? degree);
        return Described(
            reduced,
            series.Describe(Corrections.Degree1).With(ofLate),
            ofDegree,
            Corrections.Describe(degree, fields.HasOwnDegree1).With(Corrections.DescribeReplaced(series.Epochs, degree)),
            baseline.Describe(Corrections));
    }

    /// <summary>
    /// Equations about the whole field lose their baseline. Residuals keep their own zero, and each correction counts from its value
    /// at the baseline. C₃₀ is not replaced, because the notes do not give it for the usual baseline.
    /// </summary>
    public ReducedObservations Reduce(StokesNormals normals)
    {
        List<Epoch> observed = [.. normals.Epochs.Where(epoch => !epoch.IsGap).Select(epoch => epoch.Epoch)];
        if (observed.Count == 0)
        {
            throw new BadInputException(null, "No epoch has any observations", "Check the inputs");
        }

        var harmonics = normals.Harmonics;
        if (normals.MeanField is null && Corrections.IsEmpty)
        {
            var residuals = ReducedObservations.Of(harmonics, normals.Epochs, _ => [], normals.Provenance.With(UnusedBaseline()));
            return residuals with { UnitSigma = normals.UnitSigma, Provenance = residuals.Provenance.With(Degree(harmonics)) };
        }

        Corrections.RequireRightNotes();
        int degree = harmonics.MaxDegree;
        var baseline = new SettledBaseline(Baseline, observed);
        var removed = Removed(harmonics, baseline, normals.MeanField);
        var notes = new StokesReduction(Corrections, baseline.Corrected(Corrections, _ => new(degree), degree));
        var reduced = ReducedObservations.Of(
            harmonics,
            [.. normals.Epochs.Select(epoch => epoch.Less(removed))],
            epoch => notes.Notes(epoch).FindAll(note => note.Degree < 3),
            normals.Provenance);

        bool isWhole = normals.MeanField is not null;
        bool keepsC30 = observed.Exists(epoch => Corrections.Replacements(epoch, degree).Any(note => note.Degree == 3));
        return Described(
            reduced with { UnitSigma = normals.UnitSigma, BaselineEpochs = isWhole ? baseline.Epochs : [] },
            isWhole ? baseline.Describe(Corrections) : Provenance.None,
            Corrections.DescribeReplaced(observed, maxDegree: 2),
            Corrections.Describe(degree, hasOwnDegree1: false).WithWarningIf(
                keepsC30, $"Normal equations keep their own C30; only C20 is taken from {Corrections.C20?.Source}."));
    }

    /// <summary>Tracks that stay tracks. They can lose their GIA, but have no coefficients for notes to replace.</summary>
    public SelectedTracks Reduce(SelectedTracks tracks)
    {
        if (Corrections.Gia is null)
        {
            return tracks with { Provenance = tracks.Provenance.With(UnusedBaseline()) };
        }

        var harmonics = new Harmonics(ObservationSeries.UsualDegree, minDegree: 2);
        var baseline = new SettledBaseline(Baseline, [.. tracks.Epochs.Where((_, k) => tracks.Counts[k] > 0)]);
        return tracks with
        {
            RemovedField = (HarmonicOperator.For(tracks.Settings, harmonics), Removed(harmonics, baseline, meanField: null)),
            Provenance = tracks.Provenance.With(Corrections.Describe(harmonics.MaxDegree, hasOwnDegree1: false)),
        };
    }

    private static Provenance Degree(Harmonics harmonics) => Provenance.None.With("max_degree", harmonics.MaxDegree);

    /// <summary>The GIA since the baseline, and for a whole field the baseline too.</summary>
    /// <param name="meanField">Null for residuals.</param>
    private Func<Epoch, double[]> Removed(Harmonics harmonics, SettledBaseline baseline, Func<Epoch, StokesField>? meanField)
    {
        int degree = harmonics.MaxDegree;
        if (meanField is not null && Baseline.Field is { } field && !(field.IsWhole && field.MaxDegree >= degree))
        {
            throw new BadInputException(field.Source, $"this is no whole field of degree {degree}", $"Change {Setting.Baseline}");
        }

        var gia = new Corrections(Gia: Corrections.Gia);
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

    private ReducedObservations Described(ReducedObservations reduced, params Provenance[] parts) => reduced with
    {
        Provenance = Provenance.Of([reduced.Provenance, Degree(reduced.Harmonics), .. parts]),
        Processing = new()
        {
            MaxDegree = reduced.Harmonics.MaxDegree,
            HasGia = Corrections.Gia is null,
            RemovedGia = Corrections.Gia?.Source,
        },
    };
}

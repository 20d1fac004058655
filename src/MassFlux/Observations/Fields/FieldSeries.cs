using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Fields;

/// <summary>Level-2 solutions that make up one series, in order of time, and their way to evidence about water.</summary>
internal sealed class FieldSeries
{
    private const int UsualDegree = 60;

    /// <summary>As good as exact: a nanometre of water over the globe.</summary>
    private const double TotalMassSigma = 1e-16;

    /// <summary>For a degree 1 that comes with the fields but without sigmas: the size that TN-13 states.</summary>
    private const double GeocentreSigma = 5e-11;

    /// <summary>GRACE's own C₂₀ errs by about as much as it varies.</summary>
    private const double OwnC20Sigma = 1.5e-10;

    /// <summary>Metres of water over the globe, and a hundred times what a coefficient really moves.</summary>
    private const double LargestChange = 1e-7;

    private readonly GravityModel[] fields;

    public FieldSeries(IEnumerable<GravityModel> solutions)
    {
        fields = [.. solutions.OrderBy(field => field.Epoch?.Middle)];
        ArgumentOutOfRangeException.ThrowIfZero(fields.Length);
        Array.ForEach(fields, RequireSolution);
        Epochs = [.. fields.Select(field => field.Epoch!.Value)];
        foreach (var (earlier, later) in fields.Zip(fields.Skip(1)))
        {
            RequireDistinct(earlier, later);
        }
    }

    public IReadOnlyList<Epoch> Epochs { get; }

    /// <summary>The degree asked for; by default 60, or what the files hold if that is less.</summary>
    public int WorkingDegree(int? wanted, Baseline baseline, Provenance record)
    {
        var lowest = fields.Append(baseline.Field).OfType<GravityModel>().MinBy(field => field.MaxDegree)!;
        if (lowest.MaxDegree < (wanted ?? 2))
        {
            throw new BadInputException(
                lowest.Source,
                $"the field ends at degree {lowest.MaxDegree}, short of {wanted ?? 2}",
                "Lower --max-degree, or use another file");
        }

        if (wanted is null && lowest.MaxDegree < UsualDegree)
        {
            record.Warn($"{lowest.Source} ends at degree {lowest.MaxDegree}, so all fields are cut there.");
        }

        return wanted ?? Math.Min(UsualDegree, lowest.MaxDegree);
    }

    public StokesSeries ToEvidence(Corrections corrections, Baseline baseline, int maxDegree, Provenance record)
    {
        corrections.Check();
        RequireNoWildCoefficient(maxDegree);
        RequireOneKindOfZonals(corrections, baseline, maxDegree);
        corrections.Describe(maxDegree, record);
        if (fields.FirstOrDefault(field => field.Original != fields[0].Original) is { } other)
        {
            record.Warn($"{other.Source} has other constants than {fields[0].Source}. Fields of different centres make jumps in a series.");
        }

        record.Set("inputs", string.Join('\n', fields.Select(field => field.Source)));
        record.Set("max_degree", maxDegree);

        var values = new Matrix(fields.Length, (maxDegree + 1) * (maxDegree + 1));
        Workers.For(fields.Length, k =>
            corrections.Apply(fields[k].Coefficients, Epochs[k], Epochs[k].Middle, maxDegree).Values.CopyTo(values.Row(k)));
        double[]? shares = null;
        Matrix zero;
        if (baseline.Field is { } given)
        {
            RequireAlike(fields[0], given);
            zero = Matrix.Column(baseline.Corrected(corrections, maxDegree, record).Values);
        }
        else if (fields.Length > 1)
        {
            zero = values.Transposed * Matrix.Column(shares = baseline.Shares(Epochs, record));
        }
        else
        {
            throw new BadInputException(
                fields[0].Source, "one field less its own mean is zero", "Give a static field as --baseline, or more months");
        }

        var anomalies = Matrix.Of(values.Columns, fields.Length, (i, k) => values[k, i] - zero[i, 0]);
        var stripes = OrderCovariance.Simulate(TandemOrbit.Grace, maxDegree);
        double[] variances = EpochWeights.VarianceFactors(Epochs, anomalies, stripes, sharedOffset: shares is not null);
        double typical = variances.Median();
        return new(
            Epochs,
            anomalies,
            stripes.Scaled((_, _) => Math.Sqrt(typical)),
            [.. variances.Select(variance => typical / variance)],
            CoefficientNoises(corrections, baseline, maxDegree, record),
            shares);
    }

    private static void RequireSolution(GravityModel field)
    {
        if (field.Product != "GSM")
        {
            throw new BadInputException(
                field.Source, $"this is {field.Product}, a model of ocean or atmosphere, not a GSM solution", "Give only the GSM files");
        }

        if (field.Epoch is null)
        {
            throw new BadInputException(
                field.Source, "the field has no span of time, so it is no monthly solution", "Leave it out, or give it as --baseline");
        }
    }

    private static void RequireDistinct(GravityModel earlier, GravityModel later)
    {
        // Real neighbours share up to two thirds of their days, where a centre borrowed some to fill a month.
        var first = earlier.Epoch!.Value;
        var second = later.Epoch!.Value;
        if (first.DaysSharedWith(second) > 0.85 * Math.Min(first.Days, second.Days))
        {
            throw new BadInputException(
                later.Source, $"the span {second} is given twice, here and in {earlier.Source}", "Keep one of the two files");
        }

        RequireAlike(earlier, later);
    }

    private static void RequireAlike(GravityModel first, GravityModel second)
    {
        if (first.IsWhole != second.IsWhole)
        {
            var (whole, part) = first.IsWhole ? (first, second) : (second, first);
            throw new BadInputException(
                part.Source, $"this holds only anomalies, but {whole.Source} holds the Earth's whole field", "Give fields of one kind");
        }
    }

    private void RequireNoWildCoefficient(int maxDegree)
    {
        for (int n = 1; n <= maxDegree; n++)
        {
            for (int m = -n; m <= n; m++)
            {
                double[] values = [.. fields.Select(field => field.Coefficients[n, Math.Abs(m), isSine: m < 0])];
                double usual = values.Median();
                if (Array.FindIndex(values, value => Math.Abs(value - usual) > LargestChange) is >= 0 and var k)
                {
                    throw new BadInputException(
                        fields[k].Source,
                        FormattableString.Invariant($"degree {n}, order {Math.Abs(m)} is {values[k]:G4}, but the median is {usual:G4}"),
                        "No water explains that: download the files again, or leave this one out");
                }
            }
        }
    }

    /// <summary>The notes give whole values of C₂₀ and C₃₀. Among anomalies these cancel only if every field gets one.</summary>
    private void RequireOneKindOfZonals(Corrections corrections, Baseline baseline, int maxDegree)
    {
        if (corrections.C20 is not { } note || fields[0].IsWhole)
        {
            return;
        }

        var counts = fields.Append(baseline.Field).OfType<GravityModel>()
            .Select(Baseline.NoteSpan)
            .Select(span => span is { } epoch ? corrections.Replacements(epoch, maxDegree).Count(row => row.Degree > 1) : 0);
        if (counts.Distinct().Count() > 1)
        {
            throw new BadInputException(
                fields[0].Source,
                $"this holds only anomalies, but {note.Source} holds the Earth's whole C20 and C30",
                "Leave out --c20, or give whole fields");
        }
    }

    private List<CoefficientNoise> CoefficientNoises(Corrections corrections, Baseline baseline, int maxDegree, Provenance record)
    {
        var replaced = Epochs.Select(epoch => corrections.Replacements(epoch, maxDegree).ToList()).ToList();
        CoefficientNoise Noise(int n, int m, bool isSine, Func<GravityModel, double> otherwise) => new(n, m, isSine, Vectors.Of(fields.Length, k =>
            Math.Pow(replaced[k].Where(row => (row.Degree, row.Order, row.IsSine) == (n, m, isSine))
                .Select(row => row.Sigma).FirstOrDefault(otherwise(fields[k])), 2)));

        bool ownGeocentre = fields.Append(baseline.Field).All(field => field?.Coefficients[1, 0] != 0);
        corrections.DescribeDegree1(ownGeocentre, record);

        CoefficientNoise Geocentre(int m, bool isSine) => Noise(1, m, isSine, field =>
            !ownGeocentre ? CoefficientNoise.UnobservedSigma : field.Sigmas[1, m, isSine] is > 0 and var sigma ? sigma : GeocentreSigma);
        List<CoefficientNoise> noises =
        [
            Noise(0, 0, false, _ => TotalMassSigma),
            Geocentre(0, false), Geocentre(1, false), Geocentre(1, true),
            Noise(2, 0, false, _ => OwnC20Sigma),
            Noise(3, 0, false, _ => 0),
        ];
        return noises.FindAll(noise => noise.Degree <= maxDegree);
    }
}

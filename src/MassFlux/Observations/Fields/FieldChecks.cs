using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>Finds fields that do not belong in one series, or are not what the estimators take them for.</summary>
internal static class FieldChecks
{
    /// <summary>
    /// The least that coefficients of degree 51 to 60 change from month to month, over those of degree 21 to 30. The noise makes that
    /// one to seven in the fields as they are solved, and a Gaussian of 300 km takes it to a seventh.
    /// </summary>
    private const double LeastNoise = 0.7;

    /// <summary>The least that the top ten degrees of a real field change, wherever it is cut. The best fields have 1.5e-12.</summary>
    private const double LeastChange = 8e-13;

    /// <summary>So many changes in a row show a filter, though the rest of the series has none.</summary>
    private const int Stretch = 5;

    private const int Band = 10, LowBand = 30, LeastTop = 50;

    /// <summary>What is doubtful but leaves the numbers within their sigmas.</summary>
    /// <param name="fields">In order of time.</param>
    public static Provenance Of(IReadOnlyList<GravityModel> fields, TechnicalNote? degree1) =>
        Provenance.Of(Centres(fields) is { } centres ? Provenance.Warning(centres) : Provenance.None, Note(fields, degree1)).LimitedIf(
            fields.Any(field => field.Release <= 5),
            LimitationKind.LowDegrees,
            "Fields before RL06 lack the pole-tide correction of Wahr et al. (2015), so their C21 and S21 drift and the trends of "
                + "continents and oceans are less certain");

    /// <summary>Null if the fields seem to be as they were solved.</summary>
    public static DoubtfulInput? Filtered(IReadOnlyList<GravityModel> fields)
    {
        const string Effect = "which damps the maps by more than their sigmas show", Remedy = "Give unfiltered fields";
        if (fields.FirstOrDefault(field => field.Filter is not null) is { } named)
        {
            return new($"By its name, {named.Source} is filtered or constrained already ({named.Filter}), {Effect}", Remedy);
        }

        return fields.GroupBy(field => field.Centre).Select(own => FirstSmooth([.. own])).OfType<GravityModel>()
            .FirstOrDefault() is { } smooth
            ? new($"The high degrees of fields such as {smooth.Source} lack GRACE's noise, so they seem to be filtered, {Effect}", Remedy)
            : null;
    }

    /// <summary>Null if all fields that state a release have the same.</summary>
    public static DoubtfulInput? MixedReleases(IReadOnlyList<GravityModel> fields) =>
        fields.Where(field => field.Release is not null).DistinctBy(field => field.Release).ToList() is [var first, var second, ..]
            ? new(
                $"{first.Source} is of release {first.Release} and {second.Source} of release {second.Release}. Their background models "
                    + "differ, which makes a jump in the series",
                "Give fields of one release")
            : null;

    /// <summary>
    /// Whether C₂₀ jumps from field to field as GRACE's own does, by about 1e-10. That of laser ranging, or of a simulation, moves by
    /// a third of that.
    /// </summary>
    public static bool HaveOwnC20(IEnumerable<StokesField> fields) =>
        fields.Zip(fields.Skip(1), (before, after) => Math.Abs(after[2, 0] - before[2, 0])).DefaultIfEmpty().Average() > 7e-11;

    private static GravityModel? FirstSmooth(List<GravityModel> own)
    {
        int top = Math.Min(ObservationSeries.DefaultDegree, own.Min(field => field.MaxDegree));

        // Simulated fields may change as little as they like, so only those that name a release are held to the real size.
        bool IsSmooth(GravityModel before, GravityModel after) => top >= LeastTop
            ? Change(before, after, top) < LeastNoise * Change(before, after, LowBand)
            : top >= 2 * Band && after.Release is not null && Change(before, after, top) is > 0 and < LeastChange;
        bool[] isSmooth = Workers.Map(own.Count - 1, k => IsSmooth(own[k], own[k + 1]));
        int stretch = isSmooth.AsSpan().IndexOf(Enumerable.Repeat(true, Stretch).ToArray());
        return 2 * isSmooth.Count(smooth => smooth) > isSmooth.Length
            ? own[Array.IndexOf(isSmooth, true)]
            : stretch >= 0 ? own[stretch] : null;
    }

    /// <summary>The RMS over the band of degrees that ends with one.</summary>
    private static double Change(GravityModel before, GravityModel after, int top) => Math.Sqrt(new Harmonics(top, top - Band + 1).Terms
        .Average(term => Math.Pow(
            after.Coefficients[term.Degree, term.Order, term.IsSine] - before.Coefficients[term.Degree, term.Order, term.IsSine], 2)));

    /// <summary>Centres that share epochs are moved to one mean. One that shares none cannot be.</summary>
    private static string? Centres(IReadOnlyList<GravityModel> fields)
    {
        if (fields.Select(field => field.Centre).Distinct().Count() > 1)
        {
            var joined =
                SameEpochs.Of(fields).Where(same => same.Count > 1).SelectMany(same => same).Select(field => field.Centre).ToHashSet();
            static string Name(GravityModel field) => field.Centre == "" ? "an unnamed one" : field.Centre;
            bool Jumps((GravityModel First, GravityModel Second) pair) =>
                pair.First.Centre != pair.Second.Centre && !(joined.Contains(pair.First.Centre) && joined.Contains(pair.Second.Centre));
            if (fields.Zip(fields.Skip(1)).FirstOrDefault(Jumps) is ({ } before, { } after))
            {
                return $"The centre changes from {Name(before)} to {Name(after)} with {after.Source}, which makes a jump in the series. "
                    + "Give one centre's fields, or months that both have.";
            }
        }

        var pairs =
            fields.GroupBy(field => field.Centre).SelectMany(own => own.Skip(1).Select(other => (First: own.First(), Other: other)));
        return pairs.FirstOrDefault(pair => pair.First.Original != pair.Other.Original) is ({ } first, { } other)
            ? $"{other.Source} has other constants than {first.Source}. Fields of different centres make jumps in a series."
            : null;
    }

    private static Provenance Note(IReadOnlyList<GravityModel> fields, TechnicalNote? degree1)
    {
        List<string> own = [.. fields.Select(field => field.Centre).Distinct().Where(centre => centre is "CSR" or "JPL" or "GFZ")];
        return own.Count > 0 && degree1 is { Centres: [var centre, ..] } && !degree1.Centres.Intersect(own).Any()
            ? Provenance.Warning(
                $"{degree1.Source} was made from the fields of {centre}, and these are of {own[0]}. "
                + $"Give their own centre's as {Setting.Degree1}.")
            : Provenance.None;
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>Warns of fields that do not belong in one series, or are not what the estimators take them for.</summary>
internal static class FieldDoubts
{
    /// <summary>
    /// The least that coefficients of degree 51 to 60 change from month to month, over those of degree 21 to 30. The noise makes that
    /// one to seven in the fields as they are solved, and a Gaussian of 300 km takes it to a seventh.
    /// </summary>
    private const double LeastNoise = 0.7;

    private const int Band = 10, LowBand = 30, LeastTop = 50;

    /// <param name="fields">In order of time.</param>
    public static Provenance Of(IReadOnlyList<GravityModel> fields, TechnicalNote? degree1) =>
        new([], new[] { Filtered(fields), Centres(fields), Releases(fields), PoleTide(fields), Note(fields, degree1) }.OfType<string>());

    private static string? Filtered(IReadOnlyList<GravityModel> fields)
    {
        const string Effect = "The maps will be damped, and their sigmas too small. Give unfiltered fields.";
        if (fields.FirstOrDefault(field => field.Filter is not null) is { } named)
        {
            return $"By its name, {named.Source} is filtered or constrained already ({named.Filter}). {Effect}";
        }

        foreach (var own in fields.GroupBy(field => field.Centre).Select(centre => centre.ToList()))
        {
            int top = Math.Min(ObservationSeries.UsualDegree, own.Min(field => field.MaxDegree));
            if (top >= LeastTop && own.Count > 1
                && own.Zip(own.Skip(1), (before, after) => Change(before, after, top) / Change(before, after, LowBand))
                    .Median() < LeastNoise)
            {
                return $"The high degrees of fields such as {own[0].Source} lack GRACE's noise, so they seem to be filtered. {Effect}";
            }
        }

        return null;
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

    private static string? Releases(IReadOnlyList<GravityModel> fields) =>
        fields.Where(field => field.Release is not null).DistinctBy(field => field.Release).ToList() is [var first, var second, ..]
            ? $"{first.Source} is of release {first.Release} and {second.Source} of release {second.Release}. Their background models "
                + "differ, which makes a jump in the series. Give fields of one release."
            : null;

    private static string? PoleTide(IReadOnlyList<GravityModel> fields) => fields.Any(field => field.Release <= 5)
        ? "Fields before RL06 need the pole-tide correction of Wahr et al. (2015), which is not applied. Their C21 and S21 drift, which "
            + "biases the trends of continents and oceans. Prefer RL06."
        : null;

    private static string? Note(IReadOnlyList<GravityModel> fields, TechnicalNote? degree1)
    {
        List<string> own = [.. fields.Select(field => field.Centre).Distinct().Where(centre => centre is "CSR" or "JPL" or "GFZ")];
        return own.Count > 0 && degree1 is { Centres: [var centre, ..] } && !degree1.Centres.Intersect(own).Any()
            ? $"{degree1.Source} was made from the fields of {centre}, and these are of {own[0]}. "
                + $"Give their own centre's as {Setting.Degree1}."
            : null;
    }
}

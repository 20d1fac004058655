using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>
/// One series from the fields of several centres. Each is first moved to the mean of those before it, over the epochs that they share.
/// An epoch's field is then their mean with the <see cref="CentreWeights"/>.
/// </summary>
internal static class CentreCombination
{
    /// <param name="fields">In order of time, and of one degree.</param>
    public static (List<ScreenedField> Fields, Provenance Provenance) Of(IReadOnlyList<ScreenedField> fields)
    {
        // The centre with the most fields gives the static field and the spans.
        List<string> centres = [.. fields.CountBy(CentreOf)
            .OrderByDescending(centre => centre.Value)
            .ThenBy(centre => centre.Key, StringComparer.Ordinal)
            .Select(centre => centre.Key)];
        if (centres.Count == 1)
        {
            return ([.. fields], Provenance.None);
        }

        var screened = fields.ToDictionary(field => field.Published);
        var epochs = SameEpochs.Of([.. screened.Keys])
            .ConvertAll(same => Usable([.. same.OrderBy(field => centres.IndexOf(field.Centre)).Select(field => screened[field])]));
        if (epochs.Count == fields.Count)
        {
            return ([.. fields], Provenance.None);
        }

        var aligned = Aligned(epochs, centres);
        double[][] weights = CentreWeights.Of(
            epochs.ConvertAll(same => same[0].Epoch), epochs.ConvertAll(same => same.ConvertAll(field => aligned[field])));
        bool haveDegree1 = fields.All(field => field.Coefficients[1, 0] != 0);
        var combined = epochs.Select((same, k) => Mean(same, same.ConvertAll(field => aligned[field]), weights[k], haveDegree1));

        var shares = epochs.Zip(weights)
            .Where(epoch => epoch.First.Count > 1)
            .SelectMany(epoch => epoch.First.Zip(epoch.Second))
            .ToLookup(part => CentreOf(part.First), part => part.Second);
        var provenance = Provenance.None
            .With("centres", string.Join('\n', centres.Select(centre => centre == "" ? "unnamed" : centre)))
            .With("centre_weights", [.. centres.Select(centre => shares[centre].DefaultIfEmpty(1).Average())]);
        return ([.. combined.OrderBy(field => field.Epoch.Middle)], provenance);
    }

    private static string CentreOf(ScreenedField field) => field.Published.Centre;

    /// <summary>An ignored field stands for its epoch only where no centre has a right one.</summary>
    private static List<ScreenedField> Usable(List<ScreenedField> same) =>
        same.FindAll(field => !field.IsIgnored) is { Count: > 0 } right ? right : [same[0]];

    private static Dictionary<ScreenedField, StokesField> Aligned(List<List<ScreenedField>> epochs, List<string> centres)
    {
        var aligned = new Dictionary<ScreenedField, StokesField>();
        foreach (string centre in centres)
        {
            var pairs = (
                from same in epochs
                from field in same.Skip(1)
                where CentreOf(field) == centre
                select (Own: field.Coefficients, Other: aligned[same[0]])).ToList();
            var offset = new StokesField(epochs[0][0].Coefficients.MaxDegree);
            pairs.ForEach(pair => Add(offset, pair.Other, 1.0 / pairs.Count));
            pairs.ForEach(pair => Add(offset, pair.Own, -1.0 / pairs.Count));
            foreach (var field in epochs.SelectMany(same => same).Where(field => CentreOf(field) == centre))
            {
                aligned[field] = new(offset.Harmonics, Vectors.Sum(field.Coefficients.Values, offset.Values));
            }
        }

        return aligned;
    }

    private static ScreenedField Mean(List<ScreenedField> same, List<StokesField> aligned, double[] weights, bool haveDegree1)
    {
        var mean = new StokesField(aligned[0].MaxDegree);
        foreach (var (field, weight) in aligned.Zip(weights))
        {
            Add(mean, field, weight);
        }

        // A mean with the zeros of a centre that has no degree 1 would pass for an observation of it.
        foreach (var (n, m, isSine) in haveDegree1 ? [] : new Harmonics(1, minDegree: 1).Terms)
        {
            mean[n, m, isSine] = 0;
        }

        return same[0] with { Coefficients = mean, Repairs = [.. same.SelectMany(field => field.Repairs)] };
    }

    private static void Add(StokesField target, StokesField field, double factor) => target.Values.AsSpan().AddScaled(field.Values, factor);
}

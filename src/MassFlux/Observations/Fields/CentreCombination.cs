using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Observations.Fields;

/// <summary>
/// One series from the fields of several centres. Each is first moved to the mean of those before it, over the epochs that they share.
/// An epoch's field is then their mean with the <see cref="CentreWeights"/>.
/// </summary>
internal static class CentreCombination
{
    public static (List<GravityModel> Fields, Provenance Provenance) Of(IReadOnlyList<GravityModel> fields)
    {
        if (fields.All(field => field.Centre == fields[0].Centre))
        {
            return ([.. fields], Provenance.None);
        }

        // The centre with the most fields gives the static field and the spans.
        List<string> centres = [.. fields.CountBy(field => field.Centre)
            .OrderByDescending(centre => centre.Value)
            .ThenBy(centre => centre.Key, StringComparer.Ordinal)
            .Select(centre => centre.Key)];
        var epochs = SameEpochs.Of(fields).ConvertAll(same => same.OrderBy(field => centres.IndexOf(field.Centre)).ToList());
        if (epochs.Count == fields.Count)
        {
            return ([.. fields], Provenance.None);
        }

        var aligned = Aligned(epochs, centres);
        double[][] weights = CentreWeights.Of(
            epochs.ConvertAll(same => same[0].Epoch!.Value), epochs.ConvertAll(same => same.ConvertAll(field => aligned[field])));
        bool haveDegree1 = fields.All(field => field.Coefficients[1, 0] != 0);
        var combined = epochs.Select((same, k) => Mean(same, same.ConvertAll(field => aligned[field]), weights[k], haveDegree1));

        var shares = epochs.Zip(weights)
            .Where(epoch => epoch.First.Count > 1)
            .SelectMany(epoch => epoch.First.Zip(epoch.Second))
            .ToLookup(part => part.First.Centre, part => part.Second);
        var provenance = Provenance.None
            .With("centres", string.Join('\n', centres.Select(centre => centre == "" ? "unnamed" : centre)))
            .With("centre_weights", [.. centres.Select(centre => shares[centre].DefaultIfEmpty(1).Average())]);
        return ([.. combined.OrderBy(field => field.Epoch!.Value.Middle)], provenance);
    }

    private static Dictionary<GravityModel, StokesField> Aligned(List<List<GravityModel>> epochs, List<string> centres)
    {
        var aligned = new Dictionary<GravityModel, StokesField>();
        foreach (string centre in centres)
        {
            var own = epochs.SelectMany(same => same).Where(field => field.Centre == centre).ToList();
            var pairs = (
                from same in epochs
                from field in same.Skip(1)
                where field.Centre == centre
                select (Own: field.Coefficients, Other: aligned[same[0]])).ToList();
            if (pairs.Count == 0)
            {
                own.ForEach(field => aligned[field] = field.Coefficients);
                continue;
            }

            var offset = new StokesField(pairs.Min(pair => Math.Min(pair.Own.MaxDegree, pair.Other.MaxDegree)));
            pairs.ForEach(pair => Add(offset, pair.Other, 1.0 / pairs.Count));
            pairs.ForEach(pair => Add(offset, pair.Own, -1.0 / pairs.Count));
            foreach (var field in own)
            {
                aligned[field] = field.Coefficients.ToDegree(Math.Min(field.MaxDegree, offset.MaxDegree));
                Add(aligned[field], offset, 1);
            }
        }

        return aligned;
    }

    private static GravityModel Mean(List<GravityModel> same, List<StokesField> aligned, double[] weights, bool haveDegree1)
    {
        var mean = new StokesField(aligned.Min(field => field.MaxDegree));
        foreach (var (field, weight) in aligned.Zip(weights))
        {
            Add(mean, field, weight);
        }

        // A mean with the zeros of a centre that has no degree 1 would pass for an observation of it.
        foreach (var (n, m, isSine) in haveDegree1 ? [] : new Harmonics(1, minDegree: 1).Terms)
        {
            mean[n, m, isSine] = 0;
        }

        var first = same[0];
        return new(string.Join(" + ", same.Select(field => field.Source)), mean, first.Sigmas.ToDegree(mean.MaxDegree))
        {
            Epoch = first.Epoch,
            Centre = first.Centre,
            Original = first.Original,
        };
    }

    private static void Add(StokesField target, StokesField field, double factor) =>
        target.Values.AsSpan().AddScaled(field.ToDegree(target.MaxDegree).Values, factor);
}

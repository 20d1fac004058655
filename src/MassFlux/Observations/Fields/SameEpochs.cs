using MassFlux.Earth;

namespace MassFlux.Observations.Fields;

/// <summary>Finds the fields of different centres that are solutions of the same data.</summary>
internal static class SameEpochs
{
    /// <summary>
    /// Fields are one epoch where the shorter span lies mostly within the longer. Two of one centre never are, so the spans that are
    /// most alike are joined first.
    /// </summary>
    public static List<List<GravityModel>> Of(IReadOnlyList<GravityModel> fields)
    {
        var pairs =
            from i in Enumerable.Range(0, fields.Count)
            from j in Enumerable.Range(0, i)
            where AreOne(fields[i], fields[j])
            orderby Likeness(fields[i].Epoch!.Value, fields[j].Epoch!.Value) descending
            select (First: fields[j], Second: fields[i]);

        var groupOf = fields.ToDictionary(field => field, field => new List<GravityModel> { field });
        foreach (var (first, second) in pairs)
        {
            var group = groupOf[first];
            var other = groupOf[second];
            if (group.TrueForAll(one => other.TrueForAll(another => AreOne(one, another))))
            {
                group.AddRange(other);
                other.ForEach(field => groupOf[field] = group);
            }
        }

        return [.. fields.Select(field => groupOf[field]).Distinct()];
    }

    private static bool AreOne(GravityModel first, GravityModel second)
    {
        var a = first.Epoch!.Value;
        var b = second.Epoch!.Value;
        return first.Centre != second.Centre && a.DaysSharedWith(b) > Math.Min(a.Days, b.Days) / 2;
    }

    private static double Likeness(Epoch a, Epoch b) => a.DaysSharedWith(b) / Math.Max(a.Days, b.Days);
}

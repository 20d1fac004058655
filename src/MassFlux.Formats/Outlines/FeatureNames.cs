using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>Chooses the attribute that names the features of a file, and keeps features of one name apart.</summary>
internal static class FeatureNames
{
    /// <summary>A feature without a label is called after the file.</summary>
    public static string[] Labels(List<Feature> features, string stem)
    {
        var labels = LabelKey(features) is { } key ? Column(features, key) : new string?[features.Count];
        return [.. labels.Select((label, i) => label ?? (features.Count == 1 ? stem : $"{stem}-{i + 1}"))];
    }

    /// <summary>Labels that several features share are numbered in the order of the file: Red River (1), Red River (2).</summary>
    public static string[] Distinct(string[] labels)
    {
        var counts = labels.CountBy(label => label).ToDictionary();
        var last = new Dictionary<string, int>();
        string Numbered(string label)
        {
            string name;
            do
            {
                last[label] = last.GetValueOrDefault(label) + 1;
                name = $"{label} ({last[label]})";
            }
            while (counts.ContainsKey(name));
            return name;
        }

        return Array.ConvertAll(labels, label => counts[label] == 1 ? label : Numbered(label));
    }

    /// <summary>
    /// An attribute called name wins; then one with "name" in its key that tells the features apart; then any that does, a measure last.
    /// It may be blank for up to half of the features, but then gives way to another that has words for all.
    /// </summary>
    private static string? LabelKey(List<Feature> features)
    {
        static bool MentionsName(string key) => key.Contains("name", StringComparison.OrdinalIgnoreCase);
        static bool IsFraction(string value) => NumberSpellings.TryParse(value, out double number) && !double.IsInteger(number);
        if (Array.Exists(Column(features, "name"), value => value is not null))
        {
            return "name";
        }

        var candidates = features.SelectMany(feature => feature.Attributes.Select(item => item.Key)).Distinct()
            .Where(key => features.Count > 1 || MentionsName(key))
            .Select(key => (Key: key, Values: Column(features, key).OfType<string>().ToList()))
            .Where(column => 2 * column.Values.Count >= features.Count && column.Values.Distinct().Count() == column.Values.Count)
            .ToList();
        bool hasWordsForAll = candidates.Exists(column =>
            column.Values.Count == features.Count && column.Values.Exists(value => !NumberSpellings.TryParse(value, out _)));
        return candidates.OrderBy(column => !MentionsName(column.Key))
            .ThenBy(column => column.Values.Exists(IsFraction))
            .ThenBy(column => hasWordsForAll && column.Values.Count < features.Count)
            .FirstOrDefault().Key;
    }

    /// <summary>Null where it is blank.</summary>
    private static string?[] Column(List<Feature> features, string key) => [.. features.Select(feature => feature.Attributes
        .Where(item => item.Key.Equals(key, StringComparison.OrdinalIgnoreCase))
        .Select(item => item.Value.Trim())
        .FirstOrDefault(value => value != ""))];
}

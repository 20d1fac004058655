namespace MassFlux;

/// <summary>
/// How a result came about: its inputs, corrections and estimated parameters, and what its reader should beware of. It is for people,
/// and never changes: each stage of a run returns its own, and the estimator joins them.
/// </summary>
public sealed class Provenance
{
    private readonly OrderedDictionary<string, object> entries = [];

    /// <summary>Of two entries with one name the later counts. A warning counts once.</summary>
    internal Provenance(IEnumerable<KeyValuePair<string, object>> entries, IEnumerable<string> warnings)
    {
        foreach (var (name, value) in entries)
        {
            this.entries[name] = value;
        }

        Warnings = [.. warnings.Distinct()];
    }

    /// <summary>By snake_case name, in the order of entry. A value is a string, a double or an array of doubles.</summary>
    public IReadOnlyDictionary<string, object> Entries => entries;

    /// <summary>Whole sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal static Provenance None { get; } = new([], []);

    internal static Provenance Of(params IReadOnlyList<Provenance> parts) =>
        new(parts.SelectMany(part => part.Entries), parts.SelectMany(part => part.Warnings));

    internal static Provenance Warning(string sentence) => new([], [sentence]);

    internal Provenance With(Provenance other) => Of(this, other);

    internal Provenance With(string name, string text) => new([.. entries, new(name, text)], Warnings);

    internal Provenance With(string name, double number) => new([.. entries, new(name, number)], Warnings);

    internal Provenance With(string name, double[] numbers) => new([.. entries, new(name, numbers)], Warnings);

    internal Provenance WithWarning(string sentence) => With(Warning(sentence));

    internal Provenance WithWarningIf(bool applies, string sentence) => applies ? WithWarning(sentence) : this;

    internal Provenance Prefixed(string prefix) =>
        new(entries.Select(entry => KeyValuePair.Create(prefix + entry.Key, entry.Value)), Warnings);
}

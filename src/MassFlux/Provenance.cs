namespace MassFlux;

/// <summary>
/// How a result came about: its inputs, corrections and estimated parameters, and what its reader should beware of. It never changes:
/// each stage of a run returns its own, and the estimator joins them.
/// </summary>
public sealed class Provenance
{
    private readonly OrderedDictionary<string, object> entries = [];

    /// <summary>Of two entries with one name the later counts. A warning or a limitation counts once.</summary>
    internal Provenance(
        IEnumerable<KeyValuePair<string, object>> entries, IEnumerable<string> warnings, IEnumerable<Limitation>? limitations = null)
    {
        foreach (var (name, value) in entries)
        {
            this.entries[name] = value;
        }

        Limitations = [.. limitations?.Distinct() ?? []];
        var limiting = Limitation.Sentences(Limitations);
        Remarks = [.. warnings.Except(limiting)];
        Warnings = [.. Remarks, .. limiting];
    }

    /// <summary>By snake_case name, in the order of entry. A value is a string, a double or an array of doubles.</summary>
    public IReadOnlyDictionary<string, object> Entries => entries;

    /// <summary>Whole sentences: what the maker of the result was told, which includes the <see cref="Limitations"/>.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What a reader of the numbers has to know too.</summary>
    public IReadOnlyList<Limitation> Limitations { get; }

    /// <summary>The warnings that are no limitations. They concern the reading of the inputs.</summary>
    internal IReadOnlyList<string> Remarks { get; }

    internal static Provenance None { get; } = new([], []);

    internal static Provenance Of(params IReadOnlyList<Provenance> parts) =>
        new(parts.SelectMany(part => part.Entries), parts.SelectMany(part => part.Remarks), parts.SelectMany(part => part.Limitations));

    internal static Provenance Warning(string sentence) => new([], [sentence]);

    internal static Provenance Limited(params IEnumerable<Limitation> limitations) => new([], [], limitations);

    internal Provenance With(Provenance other) => Of(this, other);

    internal Provenance With(string name, string text) => WithEntry(name, text);

    internal Provenance With(string name, double number) => WithEntry(name, number);

    internal Provenance With(string name, double[] numbers) => WithEntry(name, numbers);

    internal Provenance WithWarning(string sentence) => With(Warning(sentence));

    internal Provenance WithWarningIf(bool applies, string sentence) => applies ? WithWarning(sentence) : this;

    /// <inheritdoc cref="Limitation(LimitationKind, string)"/>
    internal Provenance LimitedIf(bool applies, LimitationKind kind, string statement) =>
        applies ? With(Limited(new Limitation(kind, statement))) : this;

    internal Provenance Without(LimitationKind kind, string entry) =>
        new(entries.Where(other => other.Key != entry), Remarks, Limitations.Where(limitation => limitation.Kind != kind));

    internal Provenance Prefixed(string prefix) =>
        new(entries.Select(entry => KeyValuePair.Create(prefix + entry.Key, entry.Value)), Remarks, Limitations);

    /// <summary>With each of its texts changed.</summary>
    internal Provenance Reworded(Func<string, string> change) => new(
        entries.Select(entry => entry.Value is string text ? new(entry.Key, change(text)) : entry),
        Remarks.Select(change),
        Limitations.Select(one => one with { Statement = change(one.Statement), Subject = one.Subject is { } own ? change(own) : null }));

    private Provenance WithEntry(string name, object value) => new([.. entries, new(name, value)], Remarks, Limitations);
}

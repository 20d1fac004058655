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
        IEnumerable<KeyValuePair<string, object>> entries, IEnumerable<Message> warnings, IEnumerable<Limitation>? limitations = null)
    {
        foreach (var (name, value) in entries)
        {
            this.entries[name] = value;
        }

        Limitations = [.. limitations?.Distinct() ?? []];
        var limiting = Limitation.Sentences(Limitations);
        Remarks = [.. warnings.Except(limiting)];
        Messages = [.. Remarks, .. limiting];
    }

    /// <summary>By snake_case name, in the order of entry. A value is a string, a double or an array of doubles.</summary>
    public IReadOnlyDictionary<string, object> Entries => entries;

    /// <summary>Whole sentences: what the maker of the result was told, which includes the <see cref="Limitations"/>.</summary>
    public IReadOnlyList<string> Warnings => [.. Messages.Select(message => message.ToString())];

    /// <summary>What a reader of the numbers has to know too.</summary>
    public IReadOnlyList<Limitation> Limitations { get; }

    /// <summary>The warnings that are no limitations. They concern the reading of the inputs.</summary>
    internal IReadOnlyList<Message> Remarks { get; }

    /// <summary>The warnings, with the settings that they name.</summary>
    internal IReadOnlyList<Message> Messages { get; }

    internal static Provenance None { get; } = new([], []);

    internal static Provenance Of(params IReadOnlyList<Provenance> parts) =>
        new(parts.SelectMany(part => part.Entries), parts.SelectMany(part => part.Remarks), parts.SelectMany(part => part.Limitations));

    internal static Provenance Warning(Message sentence) => new([], [sentence]);

    internal static Provenance Limited(params IEnumerable<Limitation> limitations) => new([], [], limitations);

    internal Provenance With(Provenance other) => Of(this, other);

    internal Provenance With(string name, string text) => WithEntry(name, text);

    internal Provenance With(string name, double number) => WithEntry(name, number);

    internal Provenance With(string name, double[] numbers) => WithEntry(name, numbers);

    internal Provenance WithWarning(Message sentence) => With(Warning(sentence));

    internal Provenance WithWarningIf(bool applies, Message sentence) => applies ? WithWarning(sentence) : this;

    /// <inheritdoc cref="Limitation(LimitationKind, string)"/>
    internal Provenance LimitedIf(bool applies, LimitationKind kind, Message statement) => applies
        ? With(Limited(new Limitation(kind, statement.ToString()) { Setting = statement.Settings is [var first, ..] ? first : null }))
        : this;

    internal Provenance Without(LimitationKind kind, string entry) =>
        new(entries.Where(other => other.Key != entry), Remarks, Limitations.Where(limitation => limitation.Kind != kind));

    internal Provenance Prefixed(string prefix) =>
        new(entries.Select(entry => KeyValuePair.Create(prefix + entry.Key, entry.Value)), Remarks, Limitations);

    /// <summary>With each of its texts changed.</summary>
    internal Provenance Reworded(Func<string, string> change) => new(
        entries.Select(entry => entry.Value is string text ? new(entry.Key, change(text)) : entry),
        Remarks.Select(remark => (Message)change(remark.ToString())),
        Limitations.Select(one => one with { Statement = change(one.Statement), Subject = one.Subject is { } own ? change(own) : null }));

    private Provenance WithEntry(string name, object value) => new([.. entries, new(name, value)], Remarks, Limitations);
}

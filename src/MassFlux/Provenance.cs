namespace MassFlux;

/// <summary>How a result came about: its inputs, corrections and estimated parameters, and what its reader should beware of.</summary>
public sealed class Provenance
{
    private readonly OrderedDictionary<string, object> entries = [];
    private readonly List<string> warnings = [];

    internal Provenance()
    {
    }

    /// <summary>By snake_case name, in the order of entry. A value is a string, a double or an array of doubles.</summary>
    public IReadOnlyDictionary<string, object> Entries => entries;

    /// <summary>Whole sentences.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    internal void Set(string name, string text) => entries[name] = text;

    internal void Set(string name, double number) => entries[name] = number;

    internal void Set(string name, double[] numbers) => entries[name] = numbers;

    internal void Restore(string name, object stored) => entries[name] = stored;

    internal void Warn(string sentence) => warnings.Add(sentence);
}

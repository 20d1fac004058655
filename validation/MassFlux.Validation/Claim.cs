using System.Text.RegularExpressions;

namespace MassFlux.Validation;

/// <summary>A passage of the page, and the bounds that its figures set. The figures are written down nowhere else.</summary>
internal sealed partial class Claim
{
    private const string Figure = @"(−?\d+(?:\.\d+)?)";

    private readonly string passage;

    /// <param name="passage">Such as "| 12 | {max} | {within} % |". It must fit exactly one place, wherever the lines break.</param>
    public Claim(string passage, string page)
    {
        this.passage = passage;
        string pattern = string.Join(Figure, Slot().Split(passage).Select(Regex.Escape));
        var places = Regex.Matches(Spaces().Replace(page, " "), pattern);
        if (places.Count != 1)
        {
            throw new InvalidDataException($"The page has {places.Count} places, and should have one, that read: {passage}");
        }

        Bounds = [.. Slot().Matches(passage).Select((slot, i) => Bound.Of(slot.Value.Trim('{', '}'), places[0].Groups[i + 1].Value))];
    }

    public IReadOnlyList<Bound> Bounds { get; }

    /// <summary>Prints the passage with the measured figures, and a line for each that breaks its bound.</summary>
    /// <returns>Whether all bounds hold.</returns>
    public bool Check(double[] measured, TextWriter output)
    {
        if (measured.Length != Bounds.Count)
        {
            throw new ArgumentException($"There are {measured.Length} figures for {Bounds.Count} bounds in: {passage}", nameof(measured));
        }

        output.WriteLine($"  {With(i => $"{measured[i]:G5}")}");
        var broken = Bounds.Zip(measured, (bound, value) => (bound, value)).Where(pair => !pair.bound.Holds(pair.value)).ToList();
        broken.ForEach(pair => output.WriteLine($"    FAILED: {pair.value:G5}, where the page's {pair.bound.Printed} allows {pair.bound}"));
        return broken.Count == 0;
    }

    public override string ToString() => With(i => $"[{Bounds[i]}]");

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Slot();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    private string With(Func<int, string> figure)
    {
        int next = 0;
        return Slot().Replace(passage, _ => figure(next++));
    }
}

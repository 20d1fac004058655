namespace MassFlux.Formats.Text;

/// <summary>Puts text from a file into a message: short, on one line, and without codes that a terminal would obey.</summary>
internal static class Quoting
{
    private const int MostLetters = 40, MostListed = 20, MostInName = 80;

    public static string Quoted(ReadOnlySpan<char> text) => $"'{Plain(text, MostLetters)}'";

    public static string Listed(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => Plain(name, MostInName)))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    /// <summary>At its full length, for a path that the user is to type.</summary>
    public static string Printable(string text) => Plain(text, text.Length);

    private static string Plain(ReadOnlySpan<char> text, int most) =>
        string.Concat(text[..Math.Min(most, text.Length)].ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter));
}

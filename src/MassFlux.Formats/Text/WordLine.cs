namespace MassFlux.Formats.Text;

/// <summary>
/// A line of text, split into words at spaces, tabs, semicolons and commas.
/// A comma is a decimal mark instead where the line has no point and its words are already apart.
/// </summary>
internal abstract class WordLine
{
    private readonly List<Range> words = [];

    public string Text { get; private set; } = "";

    public int Count => words.Count;

    /// <summary>Whether every word is a number, NaN and R's NA included.</summary>
    public bool IsNumeric => Count > 0 && Enumerable.Range(0, Count).All(i => this[i] is "NA" || NumberSpellings.TryParse(this[i], out _));

    /// <summary>Empty past the last word.</summary>
    public ReadOnlySpan<char> this[int word] => word < Count ? Text.AsSpan(words[word]) : [];

    public bool StartsWith(string keyword) => this[0].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>NaN where the word is no number, or is not there.</summary>
    public double NumberAt(int word) => NumberSpellings.OrNaN(this[word]);

    /// <summary>Drops a remark such as "* (See Note 1)" from the end of a row of numbers.</summary>
    public void DropRemark()
    {
        if (Text.AsSpan().IndexOfAny("*(#!") is > 0 and var mark && double.IsFinite(NumberAt(0)))
        {
            Split(Text[..mark]);
        }
    }

    protected void Split(string text)
    {
        Text = text;
        words.Clear();
        char comma = text.Contains(',') && !HasDecimalCommas(text.AsSpan().Trim()) ? ',' : ';';
        int start = 0;
        for (int i = 0; i < text.Length; i++)
        {
            // Digits, points and minus signs are most of the text, and the first test passes them.
            char letter = text[i];
            if (letter is <= ',' or ';' && (letter is <= ' ' or ';' or '"' || letter == comma))
            {
                AddWord(start, i);
                start = i + 1;
            }
        }

        AddWord(start, text.Length);
    }

    private static bool HasDecimalCommas(ReadOnlySpan<char> line) => line.Contains(';')
        || (!line.Contains('.') && line.ContainsAny(' ', '\t') && !line.Contains(", ", StringComparison.Ordinal) && !line.Contains('"'));

    private void AddWord(int start, int end)
    {
        if (end > start)
        {
            words.Add(start..end);
        }
    }
}

namespace MassFlux.Reports.Drawing;

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>A line of text.</summary>
/// <param name="At">On the baseline.</param>
internal sealed record Label(string Text, Point At, double Size = Label.Normal, Anchor Anchor = Anchor.Start)
{
    public const double Small = 10, Normal = 11.5, Large = 14;

    public Colour Colour { get; init; } = Colour.Ink;

    /// <summary>Turned so that it reads from the bottom up.</summary>
    public bool Upward { get; init; }

    public double Width => Typeface.Sans.Width(Text) * Size;

    /// <summary>How far before <see cref="At"/> the text begins.</summary>
    public double Lead => Width * (int)Anchor / 2;

    /// <summary>Its words in lines of at most a width, each a step below the last.</summary>
    public IEnumerable<Label> Wrapped(double width, double step)
    {
        var line = this with { Text = "" };
        foreach (string word in Text.Split(' '))
        {
            var longer = line with { Text = $"{line.Text} {word}".TrimStart() };
            if (longer.Width > width && line.Text.Length > 0)
            {
                yield return line.Within(width);
                longer = line with { Text = word, At = line.At + new Point(0, step) };
            }

            line = longer;
        }

        yield return line.Within(width);
    }

    /// <summary>In smaller letters if it is too wide, and then cut short.</summary>
    public Label Within(double width)
    {
        var label = Width > width ? this with { Size = Math.Max(Small, Size * width / Width) } : this;
        double room = width / label.Size - Typeface.Sans.Width("…");
        int kept = Typeface.Sans.Layout(Text).Count(letter => letter.Offset + letter.Glyph.Advance <= room);
        return label.Width > width + 0.01 ? label with { Text = $"{string.Concat(Text.EnumerateRunes().Take(kept))}…" } : label;
    }
}

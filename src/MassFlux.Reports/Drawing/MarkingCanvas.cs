using System.Text;

namespace MassFlux.Reports.Drawing;

/// <summary>Draws on another canvas, with a visible mark for each letter that the built-in font lacks.</summary>
/// <param name="lacking">Gets those letters.</param>
internal sealed class MarkingCanvas(ICanvas canvas, List<Rune> lacking) : ICanvas
{
    public void Fill(IEnumerable<Point[]> rings, Colour colour) => canvas.Fill(rings, colour);

    public void Stroke(IEnumerable<Point[]> lines, Colour colour, double width) => canvas.Stroke(lines, colour, width);

    public void Paste(Bitmap bitmap, Box box) => canvas.Paste(bitmap, box);

    public void Write(Label label)
    {
        Rune[] letters = [.. label.Text.EnumerateRunes()];
        lacking.AddRange(letters.Where(Typeface.Sans.Lacks));
        canvas.Write(label with { Text = string.Concat(letters.Select(letter => Typeface.Sans.Lacks(letter) ? new('?') : letter)) });
    }
}

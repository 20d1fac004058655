namespace MassFlux.Reports.Drawing;

/// <summary>What a figure is drawn on.</summary>
internal interface ICanvas
{
    /// <summary>Paints the places that the rings wind round.</summary>
    void Fill(IEnumerable<Point[]> rings, Colour colour);

    /// <summary>Open lines with round joints.</summary>
    void Stroke(IEnumerable<Point[]> lines, Colour colour, double width);

    void Write(Label label);

    /// <summary>Stretches a bitmap over a box.</summary>
    void Paste(Bitmap bitmap, Box box);
}

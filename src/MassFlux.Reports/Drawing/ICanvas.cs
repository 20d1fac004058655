namespace MassFlux.Reports.Drawing;

/// <summary>On a canvas x runs to the right and y down, in units of 1/96 inch.</summary>
internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    public static Point operator *(Point point, double factor) => new(point.X * factor, point.Y * factor);

    public double Length => double.Hypot(X, Y);

    /// <summary>A disc, as a ring that turns anticlockwise on the canvas.</summary>
    public Point[] Disc(double radius, int corners = 16)
    {
        var centre = this;
        return [.. Enumerable.Range(0, corners).Select(i =>
            centre + new Point(double.CosPi(2.0 * i / corners), -double.SinPi(2.0 * i / corners)) * radius)];
    }
}

internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Point Centre => new(Left + Width / 2, Top + Height / 2);

    /// <summary>Closed, so that it can be stroked as well as filled.</summary>
    public Point[] Ring => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom), new(Left, Top)];
}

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

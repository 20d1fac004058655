namespace MassFlux.Reports.Drawing;

internal readonly record struct Box(double Left, double Top, double Width, double Height)
{
    public double Right => Left + Width;

    public double Bottom => Top + Height;

    public Point Centre => new(Left + Width / 2, Top + Height / 2);

    /// <summary>Closed, so that it can be stroked as well as filled.</summary>
    public Point[] Ring => [new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom), new(Left, Top)];
}

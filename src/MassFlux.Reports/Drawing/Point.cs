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

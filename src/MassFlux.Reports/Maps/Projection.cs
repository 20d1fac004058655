using MassFlux.Reports.Drawing;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>A map of the unit sphere onto the plane that keeps areas, with x to the east and y to the north.</summary>
/// <param name="Meridian">The longitude that runs up the middle, in degrees.</param>
internal abstract record Projection(double Meridian)
{
    public abstract string Name { get; }

    public abstract Point Forward(Place place);

    /// <summary>Null off the globe.</summary>
    public abstract Place? Inverse(Point point);

    /// <summary>Whether the short step between two places is torn apart on the plane.</summary>
    public abstract bool Tears(Place from, Place to);

    /// <summary>Radians from the middle meridian, between −π and π.</summary>
    protected double Eastward(Place place) => double.DegreesToRadians(Math.IEEERemainder(place.Longitude - Meridian, 360));

    protected Place PlaceAt(double eastward, double sineOfLatitude) =>
        new(Meridian + double.RadiansToDegrees(eastward), 180 * double.AsinPi(Math.Clamp(sineOfLatitude, -1, 1)));
}

/// <summary>For the globe (Šavrič et al. 2019): y = P(θ) and x = λ cos θ / (m P′(θ)), where sin θ = m sin φ and m = √3/2.</summary>
internal sealed record EqualEarth(double Meridian) : Projection(Meridian)
{
    private const double A1 = 1.340264, A2 = -0.081106, A3 = 0.000893, A4 = 0.003796;

    private static readonly double M = Math.Sqrt(3) / 2, Pole = Polynomial(Math.Asin(M)).Value;

    public override string Name => "Equal Earth projection";

    public override Point Forward(Place place)
    {
        double theta = Math.Asin(M * double.SinPi(place.Latitude / 180));
        var (y, slope) = Polynomial(theta);
        return new(Eastward(place) * Math.Cos(theta) / (M * slope), y);
    }

    public override Place? Inverse(Point point)
    {
        const int NewtonSteps = 4;
        double theta = point.Y / A1;
        for (int i = 0; i < NewtonSteps; i++)
        {
            var (y, slope) = Polynomial(theta);
            theta -= (y - point.Y) / slope;
        }

        double eastward = point.X * M * Polynomial(theta).Slope / Math.Cos(theta);
        return Math.Abs(point.Y) <= Pole && Math.Abs(eastward) <= Math.PI ? PlaceAt(eastward, Math.Sin(theta) / M) : null;
    }

    public override bool Tears(Place from, Place to) => Math.Abs(Eastward(to) - Eastward(from)) > Math.PI;

    private static (double Value, double Slope) Polynomial(double theta)
    {
        double square = theta * theta;
        double sixth = square * square * square;
        return (theta * (A1 + A2 * square + sixth * (A3 + A4 * square)), A1 + 3 * A2 * square + sixth * (7 * A3 + 9 * A4 * square));
    }
}

/// <summary>For a region: a place at the angle c from the centre lies in its true direction, at the distance 2 sin(c/2).</summary>
internal sealed record LambertAzimuthal(Place Centre) : Projection(Centre.Longitude)
{
    /// <summary>The antipode is smeared round the circle of radius 2.</summary>
    private const double NearAntipode = 1.95;

    private readonly (double Sin, double Cos) centre = double.SinCosPi(Centre.Latitude / 180);

    public override string Name => "Lambert azimuthal equal-area projection";

    public override Point Forward(Place place)
    {
        var (sin, cos) = double.SinCosPi(place.Latitude / 180);
        var (across, along) = Math.SinCos(Eastward(place));
        double closeness = 1 + centre.Sin * sin + centre.Cos * cos * along;
        return closeness < 1e-12
            ? new(2, 0)
            : new Point(cos * across, centre.Cos * sin - centre.Sin * cos * along) * Math.Sqrt(2 / closeness);
    }

    public override Place? Inverse(Point point)
    {
        // The place's direction has the part cos c along the centre's, and the rest along east and north there.
        double square = point.X * point.X + point.Y * point.Y;
        double cos = 1 - square / 2;
        var (east, north) = point * Math.Sqrt(1 - square / 4);
        return square < 4 ? PlaceAt(Math.Atan2(east, cos * centre.Cos - north * centre.Sin), cos * centre.Sin + north * centre.Cos) : null;
    }

    public override bool Tears(Place from, Place to) => Forward(from).Length > NearAntipode;
}

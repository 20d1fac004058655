namespace MassFlux.Earth.Time;

/// <summary>Delaunay's angles of the Moon's and the Sun's mean motion, in radians (IERS Conventions 2010, eq. 5.43).</summary>
/// <param name="MoonAnomaly">l.</param>
/// <param name="SunAnomaly">l′.</param>
/// <param name="MoonFromNode">F.</param>
/// <param name="Elongation">D.</param>
/// <param name="Node">Ω.</param>
internal readonly record struct FundamentalArguments(
    double MoonAnomaly, double SunAnomaly, double MoonFromNode, double Elongation, double Node)
{
    /// <summary>In radians.</summary>
    public const double Arcsecond = Math.PI / 648_000;

    public double MoonLongitude => MoonFromNode + Node;

    public static FundamentalArguments At(double centuries) => new(
        Angle(centuries, 485868.249036, 1717915923.2178, 31.8792, 0.051635),
        Angle(centuries, 1287104.793048, 129596581.0481, -0.5532, 0.000136),
        Angle(centuries, 335779.526232, 1739527262.8478, -12.7512, -0.001037),
        Angle(centuries, 1072260.703692, 1602961601.2090, -6.3706, 0.006593),
        Angle(centuries, 450160.398036, -6962890.5431, 7.4722, 0.007702));

    /// <summary>Radians, less whole turns, from a polynomial whose coefficients are arcseconds by rising power.</summary>
    public static double Angle(double centuries, params ReadOnlySpan<double> arcseconds)
    {
        double sum = 0;
        for (int i = arcseconds.Length - 1; i >= 0; i--)
        {
            sum = sum * centuries + arcseconds[i];
        }

        return sum % 1_296_000 * Arcsecond;
    }

    /// <summary>The sum of l, l′, F and D, each times one of the first four numbers.</summary>
    public double Combined(int[] multiples) =>
        multiples[0] * MoonAnomaly + multiples[1] * SunAnomaly + multiples[2] * MoonFromNode + multiples[3] * Elongation;
}

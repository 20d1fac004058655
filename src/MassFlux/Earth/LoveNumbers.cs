namespace MassFlux.Earth;

/// <summary>
/// How the elastic Earth yields to a load: h for the height of its surface and k for its potential.
/// Degree 1 is always in the frame of the centre of figure, as the geocentre series of Technical Note 13 assumes.
/// </summary>
public sealed class LoveNumbers
{
    private const double DegreeOneH = -0.26, DegreeOneK = 0.021;

    private readonly (int Degree, double H, double K)[] table;

    /// <param name="table">By rising degree, from degree 2.</param>
    internal LoveNumbers(string source, IEnumerable<(int Degree, double H, double K)> table)
    {
        Source = source;
        this.table = [.. table];
    }

    /// <summary>The load Love numbers of Han and Wahr (1995), for the Earth model PREM.</summary>
    public static LoveNumbers HanWahr { get; } = new("Han and Wahr (1995)",
    [
        (2, -0.9902, -0.30253), (3, -1.0500, -0.19413), (4, -1.0531, -0.13232), (5, -1.0862, -0.10368),
        (6, -1.1438, -0.08950), (7, -1.2122, -0.08135), (8, -1.2836, -0.07593), (10, -1.4224, -0.06862),
        (12, -1.5506, -0.06351), (15, -1.7222, -0.05779), (20, -1.9583, -0.05070), (30, -2.2811, -0.04038),
        (40, -2.4757, -0.03294), (50, -2.6029, -0.02747), (70, -2.7674, -0.02025), (100, -2.9346, -0.01428),
        (150, -3.1673, -0.00955), (200, -3.3918, -0.00729), (300, -3.8298, -0.00523), (500, -4.6092, -0.00376),
        (696, -5.2011, -0.00311),
    ]);

    internal string Source { get; }

    /// <summary>The last degree of the table. Beyond it, h and n·k keep their last values.</summary>
    internal int MaxDegree => table[^1].Degree;

    internal int RowCount => table.Length;

    internal double H(int degree) => degree switch
    {
        0 => 0,
        1 => DegreeOneH,
        _ => Interpolate(degree, row => row.H),
    };

    internal double K(int degree) => degree switch
    {
        0 => 0,
        1 => DegreeOneK,
        _ => Interpolate(degree, row => row.Degree * row.K) / degree,
    };

    /// <summary>The Stokes coefficient of a layer on the sphere whose own coefficient is one metre of water.</summary>
    internal double StokesPerMetre(int degree) =>
        4 * Math.PI * Planet.WaterDensity * Planet.Radius * Planet.Radius / Planet.Mass * (1 + K(degree)) / (2 * degree + 1);

    internal Provenance Describe(int neededDegree) => Provenance.None
        .With("love_numbers", Source)
        .WithWarningIf(
            MaxDegree < neededDegree,
            $"{Source} ends at degree {MaxDegree}, so its Love numbers are extrapolated to degree {neededDegree}.");

    /// <summary>Linear in the logarithm of the degree.</summary>
    private double Interpolate(int degree, Func<(int Degree, double H, double K), double> value)
    {
        int above = Array.FindIndex(table, row => row.Degree >= degree);
        if (above <= 0)
        {
            return value(above == 0 ? table[0] : table[^1]);
        }

        var low = table[above - 1];
        var high = table[above];
        return double.Lerp(value(low), value(high), Math.Log((double)degree / low.Degree, (double)high.Degree / low.Degree));
    }
}

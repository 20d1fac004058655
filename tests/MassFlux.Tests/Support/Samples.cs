using System.Globalization;
using System.IO.Compression;
using System.Text;
using MassFlux.Earth;

namespace MassFlux.Tests.Support;

/// <summary>Small files in the published layouts, with invented numbers.</summary>
internal static class Samples
{
    public const double C20 = -4.8416950e-4;

    /// <summary>With a decimal comma, a typographer's minus, and points in dates and times.</summary>
    public static CultureInfo ForeignCulture { get; } = new("")
    {
        NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "\u2212" },
        DateTimeFormat = { DateSeparator = ".", TimeSeparator = "." },
    };

    public static DateTime Day(int year, int month = 1, int day = 1) => new(year, month, day, 0, 0, 0, DateTimeKind.Utc);

    public static Epoch Month(int year, int month) => new(Day(year, month), Day(year, month).AddMonths(1));

    /// <summary>The sine coefficient is minus half of this.</summary>
    public static double Cosine(int n, int m, int seed = 0) => (n, m) switch
    {
        (0, _) => 1,
        (1, _) => 0,
        (2, 0) => C20,
        _ => Math.Round(1e3 * n + 10 * m + 0.3 * Math.Sin(seed * (n * n + 7 * m + 1)), 3) * 1e-10,
    };

    public static string Level2(Epoch epoch, int degree = 6, string product = "GSM", int seed = 0) => $"""
        header:
          dimensions:
            degree                :  {degree}
            order                 :  {degree}
          non-standard_attributes:
            product_id            : {product}-2
            permanent_tide_flag   : inclusive
            earth_gravity_param   :
              value               : 3.9860044150E+14
            mean_equator_radius   :
              value               : 6.3781363000E+06
          variables:
            record_key:
              name                : GRCOF2
        # End of YAML header

        """ + Rows("GRCOF2", degree, FormattableString.Invariant($" {epoch.Start:yyyyMMdd.HHmm} {epoch.End:yyyyMMdd.HHmm} yynn"), seed);

    public static string Icgem(string name, string keywords = "tide_system zero_tide", int degree = 6) => $"""
        A field for tests. The
        radius of the Earth is given below.
        modelname              {name}
        earth_gravity_constant 3.986004415e14
        radius                 6378136.3
        max_degree             {degree}
        errors                 formal
        {keywords}
        end_of_head ==========

        """ + Rows("gfc", degree, "");

    public static string Rows(string key, int degree, string tail, int seed = 0)
    {
        var text = new StringBuilder();
        for (int m = 0; m <= degree; m++)
        {
            for (int n = m; n <= degree; n++)
            {
                double c = Cosine(n, m, seed), s = m == 0 ? 0 : -c / 2;
                text.Append(
                    CultureInfo.InvariantCulture, $"{key} {n,4} {m,4} {c:0.00000000000E+00} {s:0.00000000000E+00} 2.0E-12 3.0E-12{tail}\n");
            }
        }

        return text.ToString();
    }

    /// <summary>C₁₀ is the month's number times 1e-11.</summary>
    public static string Note13(IEnumerable<Epoch> epochs) =>
        "Degree 1, for tests\nend of header ====\n" + string.Concat(epochs.Select(epoch =>
        FormattableString.Invariant($"""
            GRCOF2 1 0 {epoch.Start.Month}.0e-11 0.0 4.0e-11 0.0 {epoch.Start:yyyyMMdd.HHmm} {epoch.End:yyyyMMdd.HHmm}
            GRCOF2 1 1 2.0e-10 -3.0e-10 4.5e-11 5.0e-11 {epoch.Start:yyyyMMdd.HHmm} {epoch.End:yyyyMMdd.HHmm}

            """)));

    /// <summary>July, August and September 2016; July has no C₃₀.</summary>
    public static string Note14() => """
        Laser ranging, for tests
           Column  1: MJD
        Product:
        57570.0 2016.4973  -4.8416961E-04 -1.5  0.20             NaN   NaN  NaN 57601.0 2016.5820
        57601.0 2016.5820  -4.8416962E-04 -1.6  0.21   9.5716000E-07  -0.1 0.31 57632.0 2016.6667
        57632.0 2016.6667  -4.8416963E-04 -1.7  0.22   9.5717000E-07   0.1 0.32 57662.0 2016.7486

        """;

    /// <summary>Every rate is 1e-12 a year.</summary>
    public static string Gia(int degree = 6) => "Rates, for tests\n" + string.Concat(
        Enumerable.Range(0, degree + 1).SelectMany(n => Enumerable.Range(0, n + 1).Select(m => $"{n}\t{m}\t1.0e-12\t1.0e-12\n")));

    public static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}

using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;
using static MassFlux.Tests.Support.PlainText;

namespace MassFlux.Tests.Support;

/// <summary>
/// Stokes coefficients to degree 8, read and written without the product. Cₙₘ is at n² + n + m of the vector, and Sₙₘ at n² + n − m.
/// </summary>
internal static partial class PlainField
{
    public const int MaxDegree = 8;

    private const double Radius = 6378136.3;

    /// <summary>Zero-tide less tide-free C₂₀ for k₂₀ = 0.3: A₀ H₀ k₂₀ (IERS Conventions 2010, eq. 6.14).</summary>
    private const double PermanentTide = 4.4228e-8 * -0.31460 * 0.3;

    public static int At(int n, int m) => n * n + n + m;

    /// <summary>From degree 2. A sine has a negative order.</summary>
    public static Vector<double> Of(Func<int, int, double> value) => Vector<double>.Build.DenseOfEnumerable(
        from n in Enumerable.Range(0, MaxDegree + 1)
        from m in Enumerable.Range(-n, 2 * n + 1)
        select n < 2 ? 0 : value(n, m));

    /// <summary>A Level-2 or ICGEM file from degree 2, in the zero-tide system and for the usual radius.</summary>
    public static Vector<double> Read(string path)
    {
        string text = PlainText.Read(path);
        double radius = Number(RadiusOfHeader().Match(text).Value);
        var given = Rows(path, "GRCOF2", "gfc", "gfct");
        var field = Of((n, m) => given[At(n, m)] * Math.Pow(radius / Radius, n));
        field[At(2, 0)] += TideFree().IsMatch(text) ? PermanentTide : 0;
        return field;
    }

    /// <summary>The rows "key n m C S", or without keys "n m C S". Of several intervals, the one that begins 2008 counts.</summary>
    public static Vector<double> Rows(string path, params string[] keys)
    {
        var field = Of((_, _) => 0);
        var rows = PlainText.Rows(path)
            .Where(words => keys.Length == 0 || keys.Contains(words[0]))
            .Where(words => words is not ["gfct", _, _, _, _, _, _, not "20080101.0000", _])
            .Select(words => words.Skip(keys.Length == 0 ? 0 : 1).Take(4).Select(Number).ToArray())
            .Where(row => row is [<= MaxDegree, >= 0, _, _]);
        foreach (double[] row in rows)
        {
            field[At((int)row[0], -(int)row[1])] = row[3];
            field[At((int)row[0], (int)row[1])] = row[2];
        }

        return field;
    }

    /// <summary>A whole field in ICGEM's format.</summary>
    /// <param name="name">A month in it, such as 2008-01, dates the field.</param>
    public static string Icgem(string name, Vector<double> field)
    {
        var rows =
            from n in Enumerable.Range(2, MaxDegree - 1)
            from m in Enumerable.Range(0, n + 1)
            select FormattableString.Invariant($"gfc {n} {m} {field[At(n, m)]:R} {(m > 0 ? field[At(n, -m)] : 0):R}\n");
        return FormattableString.Invariant($"""
            modelname {name}
            earth_gravity_constant 3.986004415e14
            radius {Radius}
            max_degree {MaxDegree}
            errors no
            tide_system zero_tide
            end_of_head
            gfc 0 0 1 0
            gfc 1 0 0 0
            gfc 1 1 0 0
            {string.Concat(rows)}
            """);
    }

    [GeneratedRegex(@"(0\.6|6\.)378136\d*[Ee]\+0[67]")]
    private static partial Regex RadiusOfHeader();

    [GeneratedRegex(@"tide_system +tide_free|exclusive permanent tide")]
    private static partial Regex TideFree();
}

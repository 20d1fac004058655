using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Observations;

/// <summary>Point loads of one metre of water, laid out for vectors. The arrays are padded with loads of no area.</summary>
internal sealed class PointLoads
{
    public PointLoads(IReadOnlyList<QuadraturePoint> points)
    {
        Count = points.Count;
        double[] Column(Func<QuadraturePoint, double> value) =>
            Vectors.Of(Count + Vector<double>.Count, i => value(i < Count ? points[i] : points[0] with { Area = 0 }));
        (X, Y, Z) = (Column(p => p.Position.Direction.X), Column(p => p.Position.Direction.Y), Column(p => p.Position.Direction.Z));
        Radius = Column(point => point.Position.Length);
        Strength = Column(point => Planet.GravitationalConstant * Planet.WaterDensity * point.Area / point.Position.Length);
    }

    public int Count { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    public double[] Radius { get; }

    /// <summary>G m / radius.</summary>
    public double[] Strength { get; }
}

/// <summary>
/// The gravity of a load at the radius s on the elastic Earth: V = G m/s · Σ (1 + kₙ) qⁿ⁺¹ Pₙ(cos ψ) from degree 2, with q = s/r.
/// Equation 6 of Ramillien et al. (2020) misprints the exponent as n. The sum with all kₙ = 0 is Newton's closed form. The rest, small
/// and smooth, is tabulated in q and in √sin(ψ/2), which crowds the nodes under the satellite.
/// </summary>
internal sealed class LoadKernel
{
    private const int Angles = 1024, RowLength = Angles + 2;
    private const double StepInQ = 4e-4;

    private readonly double leastQ;

    /// <summary>The sums of kₙqⁿ⁺¹ times Pₙ, (n + 1) Pₙ and Pₙ′, where k₀ = k₁ = −1 takes those degrees out.</summary>
    private readonly double[] potential, radial, tangential;

    /// <summary>For satellites between two distances from the Earth's centre.</summary>
    public LoadKernel(LoveNumbers love, double lowestRadius, double highestRadius)
    {
        leastQ = Ellipsoid.EquatorialRadius * (1 - Ellipsoid.Flattening) / highestRadius - StepInQ;
        int rows = (int)((Ellipsoid.EquatorialRadius / lowestRadius - leastQ) / StepInQ) + 3;
        int degrees = (int)(Math.Log(1e-10) / Math.Log(leastQ + rows * StepInQ));
        Matrix legendre = new(degrees, RowLength), slopes = new(degrees, RowLength);
        for (int j = 0; j < RowLength; j++)
        {
            double c = 1 - 2 * Math.Pow(Math.Min(1, (double)j / Angles), 4);
            (legendre[0, j], legendre[1, j], slopes[1, j]) = (1, c, 1);
            for (int n = 2; n < degrees; n++)
            {
                legendre[n, j] = ((2 * n - 1) * c * legendre[n - 1, j] - (n - 1) * legendre[n - 2, j]) / n;
                slopes[n, j] = slopes[n - 2, j] + (2 * n - 1) * legendre[n - 1, j];
            }
        }

        double[] k = Vectors.Of(degrees, n => n < 2 ? -1 : love.K(n));
        double[] Table(Matrix functions, Func<int, double> factor)
        {
            var table = new double[rows * RowLength];
            var weights = Matrix.Of(rows, degrees, (i, n) => factor(n) * k[n] * Math.Pow(leastQ + i * StepInQ, n + 1));
            Matrix.Over(table, rows, RowLength).SetProduct(weights, functions);
            return table;
        }

        (potential, radial, tangential) = (Table(legendre, _ => 1), Table(legendre, n => n + 1), Table(slopes, _ => 1));
    }

    /// <summary>
    /// Adds, for some consecutive loads, the sign times their potential at a satellite, or times their pull along a unit vector.
    /// The target must have room for the count rounded up to a whole vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PointLoads loads, int first, int count, Vector3D satellite, Vector3D? along, double sign, Span<double> target)
    {
        double inverseRadius = 1 / satellite.Length;
        Vector3D up = satellite * inverseRadius, e = along.GetValueOrDefault();
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            Vector<double> x = new(loads.X, first + i), y = new(loads.Y, first + i), z = new(loads.Z, first + i);
            var c = x * up.X + y * up.Y + z * up.Z;
            var q = new Vector<double>(loads.Radius, first + i) * inverseRadius;
            var inverseDistance = Vector<double>.One / Vector.SquareRoot(Vector<double>.One + q * (q - 2 * c));
            var row = (q - new Vector<double>(leastQ)) * (1 / StepInQ);
            var column = Vector.SquareRoot(Vector.SquareRoot(Vector.Abs(Vector<double>.One - c) * 0.5)) * Angles;
            Vector<double> value;
            if (along is null)
            {
                value = q * inverseDistance + Interpolate(potential, row, column);
            }
            else
            {
                var cubed = q * inverseDistance * inverseDistance * inverseDistance;
                var downward = cubed * (Vector<double>.One - q * c) + Interpolate(radial, row, column);
                var sideways = cubed * q + Interpolate(tangential, row, column);
                value = (sideways * (x * e.X + y * e.Y + z * e.Z - c * up.Dot(e)) - downward * up.Dot(e)) * inverseRadius;
            }

            (new Vector<double>(target[i..]) + value * new Vector<double>(loads.Strength, first + i) * sign).CopyTo(target[i..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Interpolate(double[] table, Vector<double> row, Vector<double> column)
    {
        Vector<double> top = Vector.Floor(row), left = Vector.Floor(column);
        var (a, b, c, d) = Numerics.Kernels.Gather.Corners(table, top * RowLength + left, RowLength);
        return Vector.Lerp(Vector.Lerp(a, b, column - left), Vector.Lerp(c, d, column - left), row - top);
    }
}

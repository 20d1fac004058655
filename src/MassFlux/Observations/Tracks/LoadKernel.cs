using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface.Loading;

namespace MassFlux.Observations.Tracks;

/// <summary>Point loads of one metre of water, laid out for vectors. The arrays are padded with loads of no area.</summary>
internal sealed class PointLoads
{
    public PointLoads(IReadOnlyList<QuadraturePoint> points)
    {
        Count = points.Count;
        double[] Column(Func<QuadraturePoint, double> value) =>
            Vectors.Of(Count + Vector<double>.Count, i => value(i < Count ? points[i] : points[0] with { Area = 0 }));
        X = Column(p => p.Position.Direction.X);
        Y = Column(p => p.Position.Direction.Y);
        Z = Column(p => p.Position.Direction.Z);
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
        Matrix legendre = new(degrees, RowLength);
        Matrix derivatives = new(degrees, RowLength);
        for (int j = 0; j < RowLength; j++)
        {
            double c = 1 - 2 * Math.Pow(Math.Min(1, (double)j / Angles), 4);
            legendre[0, j] = 1;
            legendre[1, j] = c;
            derivatives[1, j] = 1;
            for (int n = 2; n < degrees; n++)
            {
                legendre[n, j] = ((2 * n - 1) * c * legendre[n - 1, j] - (n - 1) * legendre[n - 2, j]) / n;
                derivatives[n, j] = derivatives[n - 2, j] + (2 * n - 1) * legendre[n - 1, j];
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

        potential = Table(legendre, _ => 1);
        radial = Table(legendre, n => n + 1);
        tangential = Table(derivatives, _ => 1);
    }

    /// <summary>
    /// Adds, for some consecutive loads, the sign times their potential at a satellite, or times their attraction along a unit vector.
    /// The target must hold the count rounded up to a whole vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(PointLoads loads, int first, int count, Vector3D satellite, Vector3D? along, double sign, Span<double> target)
    {
        double inverseRadius = 1 / satellite.Length;
        Vector3D up = satellite * inverseRadius;
        Vector3D e = along.GetValueOrDefault();
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            var view = new View(this, loads, first + i, up, inverseRadius);
            var value = along is null ? view.Potential : view.Along(e, view.Attraction);
            var sum = new Vector<double>(target[i..]) + value * view.Strength * sign;
            sum.CopyTo(target[i..]);
        }
    }

    /// <summary>
    /// Sets, for some consecutive loads, the x, y and z of their attraction at a satellite. The targets are padded in the same way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetPull(PointLoads loads, int first, int count, Vector3D satellite, double[][] targets)
    {
        double inverseRadius = 1 / satellite.Length;
        var up = satellite * inverseRadius;
        for (int i = 0; i < count; i += Vector<double>.Count)
        {
            var view = new View(this, loads, first + i, up, inverseRadius);
            var attraction = view.Attraction;
            (view.Along(new(1, 0, 0), attraction) * view.Strength).CopyTo(targets[0], i);
            (view.Along(new(0, 1, 0), attraction) * view.Strength).CopyTo(targets[1], i);
            (view.Along(new(0, 0, 1), attraction) * view.Strength).CopyTo(targets[2], i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Interpolate(double[] table, Vector<double> row, Vector<double> column)
    {
        Vector<double> top = Vector.Floor(row);
        Vector<double> left = Vector.Floor(column);
        var (a, b, c, d) = Numerics.Kernels.Gather.Corners(table, top * RowLength + left, RowLength);
        return Vector.Lerp(Vector.Lerp(a, b, column - left), Vector.Lerp(c, d, column - left), row - top);
    }

    /// <summary>A vector of loads as a satellite sees them, each of unit strength.</summary>
    private readonly struct View
    {
        private readonly LoadKernel kernel;
        private readonly Vector3D up;
        private readonly double inverseRadius;
        private readonly Vector<double> x, y, z, c, q, inverseDistance, row, column;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public View(LoadKernel kernel, PointLoads loads, int first, Vector3D up, double inverseRadius)
        {
            this.kernel = kernel;
            this.up = up;
            this.inverseRadius = inverseRadius;
            x = new(loads.X, first);
            y = new(loads.Y, first);
            z = new(loads.Z, first);
            Strength = new(loads.Strength, first);
            c = x * up.X + y * up.Y + z * up.Z;
            q = new Vector<double>(loads.Radius, first) * inverseRadius;
            inverseDistance = Vector<double>.One / Vector.SquareRoot(Vector<double>.One + q * (q - 2 * c));
            row = (q - new Vector<double>(kernel.leastQ)) * (1 / StepInQ);
            column = Vector.SquareRoot(Vector.SquareRoot(Vector.Abs(Vector<double>.One - c) * 0.5)) * Angles;
        }

        public Vector<double> Strength { get; }

        public Vector<double> Potential
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => q * inverseDistance + Interpolate(kernel.potential, row, column);
        }

        public (Vector<double> Downward, Vector<double> Tangential) Attraction
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var cubed = q * inverseDistance * inverseDistance * inverseDistance;
                return (
                    cubed * (Vector<double>.One - q * c) + Interpolate(kernel.radial, row, column),
                    cubed * q + Interpolate(kernel.tangential, row, column));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Along(Vector3D e, (Vector<double> Downward, Vector<double> Tangential) attraction) =>
            (attraction.Tangential * (x * e.X + y * e.Y + z * e.Z - c * up.Dot(e)) - attraction.Downward * up.Dot(e)) * inverseRadius;
    }
}

using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>
/// The gradient of a Stokes field's potential, in the form of Pines (1973), which has no singularity at the poles:
/// V = GM/r · Σ ρⁿ⁻ᵐ Aₙₘ(u) (Cₙₘ Re ζᵐ + Sₙₘ Im ζᵐ), with ρ = R/r, u = z/r, ζ = ρ (x + iy)/r and Aₙₘ = P̄ₙₘ / cosᵐ φ.
/// Neighbouring orders share a vector, so one point alone runs at full speed, as an integrator needs.
/// </summary>
internal sealed class FieldAcceleration
{
    /// <summary>Aₙₘ grows like 10^(0.21 n) at the poles.</summary>
    public const int HighestDegree = 1200;

    private static readonly int Lanes = Vector<double>.Count;
    private static readonly ConcurrentDictionary<int, Pair[][]> Recursions = new();

    private readonly int maxDegree;

    /// <summary>By group of orders and by n − m: the factors of Aₙ₊₁ = a u Aₙ − b Aₙ₋₁, and the coefficients times Aₘₘ.</summary>
    private readonly Pair[][] recursion, coefficients;

    public FieldAcceleration(StokesField field)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(field.MaxDegree, HighestDegree);
        maxDegree = field.MaxDegree;
        recursion = Recursions.GetOrAdd(maxDegree, degree => Pack(degree, RecursionFactors));
        var sectoral = new double[maxDegree + 1];
        for (int m = 0; m <= maxDegree; m++)
        {
            sectoral[m] = m == 0 ? 1 : sectoral[m - 1] * Math.Sqrt(m == 1 ? 3 : (2.0 * m + 1) / (2 * m));
        }

        coefficients = Pack(maxDegree, (n, m) => (sectoral[m] * field[n, m], m == 0 ? 0 : sectoral[m] * field[n, m, isSine: true]));
    }

    /// <summary>In m/s², at a point in celestial axes and in those axes.</summary>
    public Vector3D At(Moment moment, Vector3D celestial) => moment.ToEarthFixed.Undo(At(moment.ToEarthFixed * celestial));

    /// <summary>In m/s², at an Earth-fixed point and in those axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3D At(Vector3D point)
    {
        double r = point.Length;
        double rho = Planet.Radius / r;
        var up = point * (1 / r);
        Complex zeta = new(rho * up.X, rho * up.Y);
        Complex power = Complex.One;
        Complex powerBefore = Complex.Zero;
        double byX = 0, byY = 0, byZ = 0, inward = 0;
        Span<Pair> sums = stackalloc Pair[3];
        for (int group = 0, m = 0; m <= maxDegree; group++)
        {
            SumOverDegrees(recursion[group], coefficients[group], rho, up.Z, sums);
            for (int lane = 0; lane < Lanes; lane++, m++)
            {
                double c = sums[0].First[lane];
                double s = sums[0].Second[lane];
                byX += m * (c * powerBefore.Real + s * powerBefore.Imaginary);
                byY += m * (s * powerBefore.Real - c * powerBefore.Imaginary);
                byZ += sums[1].First[lane] * power.Real + sums[1].Second[lane] * power.Imaginary;
                inward += (sums[2].First[lane] + (2 * m + 1) * c) * power.Real + (sums[2].Second[lane] + (2 * m + 1) * s) * power.Imaginary;
                powerBefore = power;
                power *= zeta;
            }
        }

        return (new Vector3D(rho * byX, rho * byY, byZ) - up * (inward + up.Z * byZ)) * (Planet.GM / (r * r));
    }

    /// <summary>For C and for S, the sums of ρⁿ⁻ᵐ Aₙₘ, of its derivative by u, and of n − m times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumOverDegrees(Pair[] recursion, Pair[] coefficients, double rho, double u, Span<Pair> sums)
    {
        Vector<double> current = Vector<double>.One;
        Vector<double> previous = default;
        Vector<double> derivative = default;
        Vector<double> previousDerivative = default;
        Vector<double> steps = default;
        Vector<double> valueC = default, valueS = default;
        Vector<double> derivativeC = default, derivativeS = default;
        Vector<double> stepsC = default, stepsS = default;
        Vector<double> rhos = new(rho);
        Vector<double> rhoU = new(rho * u);
        Vector<double> minusRhoSquared = new(-rho * rho);
        for (int k = 0; k < coefficients.Length; k++)
        {
            var c = coefficients[k].First;
            var s = coefficients[k].Second;
            var stepped = steps * current;
            valueC = Vector.MultiplyAddEstimate(c, current, valueC);
            valueS = Vector.MultiplyAddEstimate(s, current, valueS);
            derivativeC = Vector.MultiplyAddEstimate(c, derivative, derivativeC);
            derivativeS = Vector.MultiplyAddEstimate(s, derivative, derivativeS);
            stepsC = Vector.MultiplyAddEstimate(c, stepped, stepsC);
            stepsS = Vector.MultiplyAddEstimate(s, stepped, stepsS);

            Vector<double> a = recursion[k].First;
            Vector<double> aU = a * rhoU;
            Vector<double> b = recursion[k].Second * minusRhoSquared;
            var remainder = Vector.MultiplyAddEstimate(a * rhos, current, b * previousDerivative);
            var nextDerivative = Vector.MultiplyAddEstimate(aU, derivative, remainder);
            (previous, current) = (current, Vector.MultiplyAddEstimate(aU, current, b * previous));
            previousDerivative = derivative;
            derivative = nextDerivative;
            steps += Vector<double>.One;
        }

        sums[0] = new(valueC, valueS);
        sums[1] = new(derivativeC, derivativeS);
        sums[2] = new(stepsC, stepsS);
    }

    private static (double A, double B) RecursionFactors(int n, int m) => (
        Math.Sqrt((2.0 * n + 1) * (2 * n + 3) / ((n + 1.0 - m) * (n + 1 + m))),
        n == m ? 0 : Math.Sqrt((2.0 * n + 3) * (n + m) * (n - m) / ((2.0 * n - 1) * (n + 1 - m) * (n + 1 + m))));

    private static Pair[][] Pack(int maxDegree, Func<int, int, (double, double)> ofDegreeAndOrder)
    {
        var groups = new Pair[maxDegree / Lanes + 1][];
        Span<double> first = stackalloc double[Lanes];
        Span<double> second = stackalloc double[Lanes];
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group] = new Pair[maxDegree - group * Lanes + 1];
            for (int k = 0; k < groups[group].Length; k++)
            {
                for (int lane = 0, m = group * Lanes; lane < Lanes; lane++, m++)
                {
                    (first[lane], second[lane]) = m + k <= maxDegree ? ofDegreeAndOrder(m + k, m) : (0, 0);
                }

                groups[group][k] = new(new(first), new(second));
            }
        }

        return groups;
    }

    private readonly record struct Pair(Vector<double> First, Vector<double> Second);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using MassFlux.Numerics;

namespace MassFlux.Earth;

/// <summary>
/// The functions (R/r)ⁿ⁺¹ P̄ₙₘ(sin φ) cos mλ and sin mλ. The recursions are Cartesian, so the poles need no care,
/// and they run over many points at once.
/// </summary>
internal sealed class SolidHarmonics
{
    private readonly Harmonics harmonics;

    /// <summary>By order and degree, the factors of P̄ₙₘ = a · sin φ · P̄ₙ₋₁,ₘ − b · P̄ₙ₋₂,ₘ.</summary>
    private readonly (double A, double B)[][] recursion;

    public SolidHarmonics(Harmonics harmonics)
    {
        this.harmonics = harmonics;
        static (double A, double B) Factors(int n, int m) => (
            Math.Sqrt((2.0 * n - 1) * (2 * n + 1) / ((double)(n - m) * (n + m))),
            Math.Sqrt((2.0 * n + 1) * (n + m - 1) * (n - m - 1) / ((2.0 * n - 3) * (n - m) * (n + m))));
        recursion = new (double, double)[harmonics.MaxDegree + 1][];
        for (int m = 0; m <= harmonics.MaxDegree; m++)
        {
            recursion[m] = [.. Enumerable.Range(m + 1, harmonics.MaxDegree - m + 1).Select(n => Factors(n, m))];
        }
    }

    /// <summary>A row for each coefficient and a column for each Earth-fixed point.</summary>
    public Matrix At(ReadOnlySpan<Vector3D> points)
    {
        var values = new Matrix(harmonics.Count, points.Length);
        Add(points, 1, values);
        return values;
    }

    /// <summary>target += factor · <see cref="At"/>.</summary>
    public void Add(ReadOnlySpan<Vector3D> points, double factor, Matrix target)
    {
        target.RequireShape(harmonics.Count, points.Length);
        int count = points.Length;
        double[] x = new double[count];
        double[] y = new double[count];
        double[] z = new double[count];
        double[] squared = new double[count];
        double[] cosine = new double[count];
        double[] sine = new double[count];
        double[] current = new double[count];
        double[] previous = new double[count];
        for (int i = 0; i < count; i++)
        {
            double scale = Planet.Radius / points[i].Dot(points[i]);
            x[i] = points[i].X * scale;
            y[i] = points[i].Y * scale;
            z[i] = points[i].Z * scale;
            squared[i] = Planet.Radius * scale;
            cosine[i] = factor * Math.Sqrt(squared[i]);
        }

        foreach (var block in harmonics.Blocks)
        {
            int m = block.Order;
            if (m > 0 && !block.IsSine)
            {
                double norm = Math.Sqrt(m == 1 ? 3 : (2.0 * m + 1) / (2 * m));
                for (int i = 0; i < count; i++)
                {
                    (cosine[i], sine[i]) = (norm * (x[i] * cosine[i] - y[i] * sine[i]), norm * (x[i] * sine[i] + y[i] * cosine[i]));
                }
            }

            (block.IsSine ? sine : cosine).CopyTo(current);
            Array.Clear(previous);
            for (int n = m; n <= harmonics.MaxDegree; n++)
            {
                if (n >= block.FirstDegree)
                {
                    target.Row(block.Start + n - block.FirstDegree).AddScaled(current, 1);
                }

                Step(recursion[m][n - m], z, squared, current, previous);
                (current, previous) = (previous, current);
            }
        }
    }

    /// <summary>Overwrites the degree before the current one with the degree after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step((double A, double B) factors, double[] z, double[] squared, double[] current, double[] previous)
    {
        int i = 0;
        for (; i <= z.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var next = factors.A * new Vector<double>(z, i) * new Vector<double>(current, i)
                - factors.B * new Vector<double>(squared, i) * new Vector<double>(previous, i);
            next.CopyTo(previous, i);
        }

        for (; i < z.Length; i++)
        {
            previous[i] = factors.A * z[i] * current[i] - factors.B * squared[i] * previous[i];
        }
    }
}

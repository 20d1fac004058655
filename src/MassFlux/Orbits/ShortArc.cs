using MassFlux.Earth;
using MassFlux.Numerics;

namespace MassFlux.Orbits;

/// <summary>
/// The range rates of a satellite pair over one arc, linearised in small accelerations and in the initial states (Kurtenbach et al.
/// 2012). The paper's integral equation fixes both ends of the arc. Variational equations fix its start instead, which spans the same
/// range rates together with <see cref="Parameters"/>, and costs the same for each sample however long the arc is.
/// </summary>
internal sealed class ShortArc
{
    private const int Elements = Variations.Elements;

    /// <summary>Samples taken in one matrix product: with the six running integrals, whole tiles of its kernel.</summary>
    private const int StretchLength = 18;

    private readonly double[] elapsed;
    private readonly Rotation[] toEarthFixed;
    private readonly Variations alongA, alongB;

    /// <param name="seconds">Rising, 2 to 30 s apart, and not necessarily even.</param>
    /// <param name="a">Earth-fixed positions of satellite A.</param>
    /// <param name="b">Earth-fixed positions of satellite B.</param>
    public ShortArc(double[] seconds, Vector3D[] a, Vector3D[] b)
    {
        elapsed = Array.ConvertAll(seconds, time => time - seconds[0]);
        toEarthFixed = Array.ConvertAll(elapsed, time => Moment.OfEvenSpin(time).ToEarthFixed);
        Variations Along(Vector3D[] earthFixed) =>
            new(elapsed, SampledPath.Thinned(elapsed, [.. earthFixed.Select((point, i) => toEarthFixed[i].Undo(point))]), new(0, 0, 1));

        alongA = Along(a);
        alongB = Along(b);
        OrbitState[] gradients = [.. alongA.States.Zip(alongB.States, Ranging.RateGradient)];
        Count = seconds.Length;
        Parameters = Matrix.Of(Count, 2 * Elements, (i, j) =>
            j < Elements ? -gradients[i].Dot(alongA[i, j]) : gradients[i].Dot(alongB[i, j - Elements]));
    }

    public int Count { get; }

    /// <summary>
    /// A row for each sample, and the range rate for a unit change of A's initial position and velocity and of B's. The twelve columns
    /// are nearly dependent, since turning both orbits together leaves the range as it is.
    /// </summary>
    public Matrix Parameters { get; }

    /// <summary>The range rates, a row for each sample, that small accelerations cause when the initial states stay as they are.</summary>
    /// <param name="atA">Three rows for each sample, the Earth-fixed x, y and z in m/s², and a column for each unknown.</param>
    /// <param name="atB">The same for satellite B.</param>
    public Matrix RangeRates(Matrix atA, Matrix atB)
    {
        atA.RequireShape(3 * Count, atA.Columns);
        atB.RequireShape(3 * Count, atA.Columns);
        var integral = new RunningIntegral(elapsed);
        var ofA = Stretches(alongA, integral, Parameters.ColumnRange(0, Elements));
        var ofB = Stretches(alongB, integral, Parameters.ColumnRange(Elements, Elements));
        var rates = new Matrix(Count, atA.Columns);
        Workers.ForRanges(rates.Columns, 512, (first, count) =>
        {
            AddRates(ofA, atA.ColumnRange(first, count), rates.ColumnRange(first, count));
            AddRates(ofB, atB.ColumnRange(first, count), rates.ColumnRange(first, count));
        });
        return rates;
    }

    private static void AddRates(Stretch[] stretches, Matrix accelerations, Matrix rates)
    {
        using var scratch = new Scratch();
        Matrix integrals = scratch.Zeros(Elements, rates.Columns);
        Matrix products = scratch.Zeros(Elements + StretchLength, rates.Columns);
        foreach (var (first, firstUsed, ofIntegrals, ofAccelerations) in stretches)
        {
            Matrix own = rates.RowRange(first, ofIntegrals.Rows);
            Matrix product = products.RowRange(0, ofAccelerations.Rows);
            product.SetProduct(ofAccelerations, accelerations.RowRange(3 * firstUsed, ofAccelerations.Columns));
            own.AddProduct(ofIntegrals, integrals);
            own.Add(product.RowRange(Elements, own.Rows));
            integrals.Add(product.RowRange(0, Elements));
        }
    }

    private Stretch[] Stretches(Variations variations, RunningIntegral integral, Matrix ofInitialState)
    {
        var integrands = new Matrix(Elements, 3 * integral.Count);
        for (int i = 0; i < integral.Count; i++)
        {
            for (int element = 0; element < Elements; element++)
            {
                (integrands[element, 3 * i], integrands[element, 3 * i + 1], integrands[element, 3 * i + 2]) =
                    toEarthFixed[i] * variations.InitialByVelocity(i, element);
            }
        }

        var stretches = new List<Stretch>();
        Workers.InOrder(integral.Count, StretchLength, (first, count) =>
            stretches.Add(Stretch.Of(first, ofInitialState.RowRange(first, count), integrands, integral)));
        return [.. stretches];
    }

    /// <summary>Some consecutive samples of one satellite.</summary>
    /// <param name="FirstUsed">The first sample whose acceleration enters.</param>
    /// <param name="OfIntegrals">Gives the range rates from ∫ Φ⁻¹ f as it stands before the stretch.</param>
    /// <param name="OfAccelerations">Gives the growth of that integral over the stretch, and below it the rest of the range rates.</param>
    private sealed record Stretch(int First, int FirstUsed, Matrix OfIntegrals, Matrix OfAccelerations)
    {
        public static Stretch Of(int first, Matrix ofIntegrals, Matrix integrands, RunningIntegral integral)
        {
            int count = ofIntegrals.Rows;
            int firstUsed = integral.FirstOfStepTo(first);
            var map = new Matrix(Elements + count, 3 * (integral.FirstOfStepTo(first + count - 1) + integral.Width - firstUsed));
            for (int i = 0; i < count; i++)
            {
                var weights = integral.WeightsOfStepTo(first + i);
                int start = 3 * integral.FirstOfStepTo(first + i);
                for (int element = 0; element < Elements; element++)
                {
                    Span<double> growth = map.Row(element)[(start - 3 * firstUsed)..];
                    Span<double> integrand = integrands.Row(element)[start..];
                    for (int k = 0; k < 3 * weights.Length; k++)
                    {
                        growth[k] += weights[k / 3] * integrand[k];
                    }

                    map.Row(Elements + i).AddScaled(map.Row(element), ofIntegrals[i, element]);
                }
            }

            return new(first, firstUsed, ofIntegrals, map);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>
/// Arithmetic on lanes: a pack of neighbouring cells that one instruction works on. A comparison gives a mask for
/// <see cref="Where"/>. No lane affects another, so results do not depend on how many there are.
/// </summary>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453, Nothing = 1e-30;

    extension(Lanes)
    {
        public static Lanes operator +(Lanes a, double b) => a + new Lanes(b);

        public static Lanes operator +(double a, Lanes b) => new Lanes(a) + b;

        public static Lanes operator -(Lanes a, double b) => a - new Lanes(b);

        public static Lanes operator -(double a, Lanes b) => new Lanes(a) - b;

        public static Lanes operator /(double a, Lanes b) => new Lanes(a) / b;

        public static Vector<long> operator <(Lanes a, double b) => Vector.LessThan(a, new Lanes(b));

        public static Vector<long> operator >(Lanes a, double b) => Vector.GreaterThan(a, new Lanes(b));
    }

    public static Lanes All(double value) => new(value);

    public static Lanes Where(Vector<long> mask, Lanes then, Lanes otherwise) => Vector.ConditionalSelect(mask, then, otherwise);

    public static Lanes Min(Lanes a, Lanes b) => Vector.MinNative(a, b);

    public static Lanes Min(Lanes a, double b) => Vector.MinNative(a, new Lanes(b));

    public static Lanes Max(Lanes a, Lanes b) => Vector.MaxNative(a, b);

    public static Lanes Max(Lanes a, double b) => Vector.MaxNative(a, new Lanes(b));

    /// <summary>Kept between 0 and 1.</summary>
    public static Lanes Share(Lanes x) => Vector.MinNative(Vector.MaxNative(x, Lanes.Zero), Lanes.One);

    /// <summary>1/x for an amount that may be nothing; times that amount it then gives 0.</summary>
    public static Lanes Inverse(Lanes x) => Lanes.One / Vector.MaxNative(x, new Lanes(Nothing));

    /// <summary>Of two amounts that may both be nothing, which gives 0.</summary>
    public static Lanes Ratio(Lanes part, Lanes whole) => part / Vector.MaxNative(whole, new Lanes(Nothing));

    public static Lanes Sqrt(Lanes x) => Vector.SquareRoot(x);

    /// <summary>To eight digits, in a third of the time of the library's: 2ᵏ times Taylor's series of what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5 · 2⁵² rounds to a whole number, and leaves it in the lowest bits.
        const double Rounder = 6755399441055744;
        x = Min(Max(x, -700), 700);
        var rounded = Line(Rounder, 1 / Ln2, x);
        var r = Fused(rounded - Rounder, All(-Ln2), x);
        var r2 = r * r;
        var low = Fused(r2, Line(0.5, 1.0 / 6, r), 1 + r);
        var high = Fused(r2, Line(1.0 / 720, 1.0 / 5040, r), Line(1.0 / 24, 1.0 / 120, r));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(Fused(r2 * r2, high, low)) + (Vector.AsVectorInt64(rounded) << 52));
    }

    /// <summary>
    /// For a positive x, to nine digits: with x = 2ᵏ m and m near 1, it is k ln 2 plus twice the series of atanh((m − 1)/(m + 1)).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;
        var power = (Vector.AsVectorInt64(x) - new Vector<long>(BitsOfRootHalf)) >> 52;
        var m = Vector.AsVectorDouble(Vector.AsVectorInt64(x) - (power << 52));
        var s = (m - 1) / (m + 1);
        var s2 = s * s;
        var series = Fused(s2 * s2, Fused(s2 * s2, All(2.0 / 9), Line(2.0 / 5, 2.0 / 7, s2)), Line(2, 2.0 / 3, s2));
        return Fused(s, series, Vector.ConvertToDouble(power) * Ln2);
    }

    public static int PacksFor(int cells) => (cells + Lanes.Count - 1) / Lanes.Count;

    /// <summary>A view of numbers whose count fills whole packs.</summary>
    public static Span<Lanes> Packs(Span<double> cells) => MemoryMarshal.Cast<double, Lanes>(cells);

    public static Span<double> Numbers(Span<Lanes> packs) => MemoryMarshal.Cast<Lanes, double>(packs);

    /// <summary>The last cell fills the spare lanes, which therefore hold nothing unphysical.</summary>
    public static Lanes[] Packed(int cells, Func<int, double> value)
    {
        var packs = new Lanes[PacksFor(cells)];
        var numbers = Numbers(packs);
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = value(Math.Min(i, cells - 1));
        }

        return packs;
    }

    public static Lanes[] Each(int count, Func<int, Lanes> ofPack)
    {
        var packs = new Lanes[count];
        for (int p = 0; p < count; p++)
        {
            packs[p] = ofPack(p);
        }

        return packs;
    }

    public static Lanes[] Sum(Lanes[] first, Lanes[] second) => Each(first.Length, p => first[p] + second[p]);

    public static Lanes[] Average(Lanes[][] rows) => Array.ConvertAll(rows.Aggregate(Sum), sum => sum / rows.Length);

    /// <summary>a · b + c, in one instruction where there is one.</summary>
    private static Lanes Fused(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    private static Lanes Line(double intercept, double slope, Lanes x) => Vector.MultiplyAddEstimate(x, new(slope), new(intercept));
}

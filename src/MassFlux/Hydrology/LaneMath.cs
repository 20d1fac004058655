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
    private const double Ln2 = 0.6931471805599453;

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
    public static Lanes Inverse(Lanes x) => Lanes.One / Vector.MaxNative(x, new Lanes(1e-30));

    public static Lanes Sqrt(Lanes x) => Vector.SquareRoot(x);

    /// <summary>To eight digits, in a third of the time of the library's: 2ᵏ times Taylor's series of what is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5 · 2⁵² rounds to a whole number, and leaves it in the lowest bits.
        const double Rounder = 6755399441055744;
        x = Min(Max(x, -700), 700);
        var rounded = x * (1 / Ln2) + Rounder;
        var r = x - (rounded - Rounder) * Ln2;
        var r2 = r * r;
        var low = 1 + r + r2 * (0.5 + r * (1.0 / 6));
        var high = 1.0 / 24 + r * (1.0 / 120) + r2 * (1.0 / 720 + r * (1.0 / 5040));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(low + r2 * r2 * high) + (Vector.AsVectorInt64(rounded) << 52));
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
        return Vector.ConvertToDouble(power) * Ln2 + s * (2 + s2 * (2.0 / 3) + s2 * s2 * (2.0 / 5 + s2 * (2.0 / 7) + s2 * s2 * (2.0 / 9)));
    }

    public static int PacksFor(int cells) => (cells + Lanes.Count - 1) / Lanes.Count;

    /// <summary>A view of numbers whose count fills whole packs.</summary>
    public static Span<Lanes> Packs(Span<double> cells) => MemoryMarshal.Cast<double, Lanes>(cells);

    /// <summary>The last cell fills the spare lanes, which therefore hold nothing unphysical.</summary>
    public static Lanes[] Packed(int cells, Func<int, double> value)
    {
        var packs = new Lanes[PacksFor(cells)];
        var numbers = MemoryMarshal.Cast<Lanes, double>(packs.AsSpan());
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = value(Math.Min(i, cells - 1));
        }

        return packs;
    }
}

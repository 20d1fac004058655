using System.Numerics;
using System.Runtime.InteropServices;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>
/// Arithmetic on lanes: a pack of neighbouring cells that one instruction works on. A comparison gives a mask for
/// <see cref="Where"/>. No lane affects another, so results do not depend on how many there are.
/// </summary>
internal static class LaneMath
{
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

    public static Lanes Exp(Lanes x) => Vector.Exp(x);

    public static Lanes Log(Lanes x) => Vector.Log(x);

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

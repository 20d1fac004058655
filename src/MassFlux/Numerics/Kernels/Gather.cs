using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MassFlux.Numerics.Kernels;

/// <summary>Looks a vector of places up in a table. Loading neighbours in pairs is faster than the processors' own gathers.</summary>
internal static class Gather
{
    /// <summary>The values at each place, one further, one row further, and both. The places are whole numbers, and are checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double>, Vector<double>, Vector<double>, Vector<double>) Corners(double[] table, Vector<double> places, int row)
    {
        if (Avx.IsSupported && Vector<double>.Count == 4)
        {
            var whole = Avx.ConvertToVector128Int32WithTruncation(places.AsVector256());
            int i0 = whole[0], i1 = whole[1], i2 = whole[2], i3 = whole[3];
            Vector256<double> a = Pairs(table, i0, i2), b = Pairs(table, i1, i3);
            Vector256<double> c = Pairs(table, i0 + row, i2 + row), d = Pairs(table, i1 + row, i3 + row);
            return (
                Avx.UnpackLow(a, b).AsVector(), Avx.UnpackHigh(a, b).AsVector(),
                Avx.UnpackLow(c, d).AsVector(), Avx.UnpackHigh(c, d).AsVector());
        }

        return (OneByOne(table, places, 0), OneByOne(table, places, 1), OneByOne(table, places, row), OneByOne(table, places, row + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Pairs(double[] table, int low, int high) =>
        Vector256.Create(Vector128.Create(table, low), Vector128.Create(table, high));

    private static Vector<double> OneByOne(double[] table, Vector<double> places, int offset)
    {
        Span<double> values = stackalloc double[Vector<double>.Count];
        for (int lane = 0; lane < values.Length; lane++)
        {
            values[lane] = table[(int)places[lane] + offset];
        }

        return new(values);
    }
}

using System.Runtime.Intrinsics;

namespace MassFlux.Numerics.Kernels;

/// <summary>One width of vector register, and the tile of a product that its register file can hold.</summary>
internal unsafe interface ISimd<TVector>
    where TVector : struct
{
    static abstract int Lanes { get; }

    /// <summary>A tile is this many rows of three vectors: eight with 32 registers, four with 16.</summary>
    static abstract int TileRows { get; }

    static abstract TVector Load(double* source);

    static abstract TVector Broadcast(double value);

    static abstract void Store(TVector value, double* target);

    /// <summary>a · b + c, fused where the hardware can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static int Lanes => 8;

    public static int TileRows => 8;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);
}

/// <summary>AVX2.</summary>
internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static int Lanes => 4;

    public static int TileRows => 4;

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    public static void Store(Vector256<double> value, double* target) => value.Store(target);

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);
}

/// <summary>SSE and Arm's Advanced SIMD.</summary>
internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static int Lanes => 2;

    public static int TileRows => 4;

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    public static void Store(Vector128<double> value, double* target) => value.Store(target);

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);
}

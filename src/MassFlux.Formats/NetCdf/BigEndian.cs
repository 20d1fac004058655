using System.Buffers.Binary;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace MassFlux.Formats.NetCdf;

/// <summary>Numbers to and from the classic format's bytes, a whole array at a time. .NET runs on little-endian machines.</summary>
internal static class BigEndian
{
    public const int DimensionsTag = 10, VariablesTag = 11, AttributesTag = 12;

    public static int SizeOf(NetCdfType type) => type switch
    {
        NetCdfType.Byte or NetCdfType.UByte or NetCdfType.Char => 1,
        NetCdfType.Short or NetCdfType.UShort => 2,
        NetCdfType.Int or NetCdfType.UInt or NetCdfType.Float => 4,
        NetCdfType.Long or NetCdfType.ULong or NetCdfType.Double => 8,
        _ => throw new InvalidDataException(),
    };

    /// <summary>Everything in the format is padded to four bytes.</summary>
    public static long Padded(long length) => (length + 3) & ~3L;

    /// <summary>Integers are truncated, so the caller rounds.</summary>
    public static void Encode(ReadOnlySpan<double> values, NetCdfType type, Span<byte> bytes)
    {
        switch (type)
        {
            case NetCdfType.Short:
                TensorPrimitives.ConvertSaturating(values, MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case NetCdfType.Int:
                TensorPrimitives.ConvertSaturating(values, MemoryMarshal.Cast<byte, int>(bytes));
                break;
            case NetCdfType.Float:
                TensorPrimitives.ConvertTruncating(values, MemoryMarshal.Cast<byte, float>(bytes));
                break;
            case NetCdfType.Double:
                values.CopyTo(MemoryMarshal.Cast<byte, double>(bytes));
                break;
            default:
                TensorPrimitives.ConvertSaturating(values, MemoryMarshal.Cast<byte, sbyte>(bytes));
                break;
        }

        Swap(bytes, type);
    }

    /// <summary>Overwrites the bytes.</summary>
    public static void Decode(Span<byte> bytes, NetCdfType type, Span<double> values)
    {
        Action<Span<byte>, Span<double>> widen = type switch
        {
            NetCdfType.UByte => Widen<byte>,
            NetCdfType.Short => Widen<short>,
            NetCdfType.UShort => Widen<ushort>,
            NetCdfType.Int => Widen<int>,
            NetCdfType.UInt => Widen<uint>,
            NetCdfType.Long => Widen<long>,
            NetCdfType.ULong => Widen<ulong>,
            NetCdfType.Float => Widen<float>,
            NetCdfType.Double => Widen<double>,
            _ => Widen<sbyte>,
        };
        Swap(bytes, type);
        widen(bytes, values);
    }

    private static void Widen<T>(Span<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T> => TensorPrimitives.ConvertTruncating<T, double>(MemoryMarshal.Cast<byte, T>(bytes), values);

    private static void Swap(Span<byte> bytes, NetCdfType type)
    {
        switch (SizeOf(type))
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
                break;
        }
    }
}

using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace MassFlux.Formats.NetCdf;

/// <summary>Numbers to and from the classic format's bytes, a whole array at a time. .NET runs on little-endian machines.</summary>
internal static class BigEndian
{
    public const int DimensionsTag = 10, VariablesTag = 11, AttributesTag = 12;

    public static int SizeOf(NetCdfType type) => type switch
    {
        NetCdfType.Byte or NetCdfType.Char => 1,
        NetCdfType.Short => 2,
        NetCdfType.Int or NetCdfType.Float => 4,
        NetCdfType.Double => 8,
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
        Swap(bytes, type);
        switch (type)
        {
            case NetCdfType.Short:
                TensorPrimitives.ConvertTruncating<short, double>(MemoryMarshal.Cast<byte, short>(bytes), values);
                break;
            case NetCdfType.Int:
                TensorPrimitives.ConvertTruncating<int, double>(MemoryMarshal.Cast<byte, int>(bytes), values);
                break;
            case NetCdfType.Float:
                TensorPrimitives.ConvertTruncating<float, double>(MemoryMarshal.Cast<byte, float>(bytes), values);
                break;
            case NetCdfType.Double:
                MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values);
                break;
            default:
                TensorPrimitives.ConvertTruncating<sbyte, double>(MemoryMarshal.Cast<byte, sbyte>(bytes), values);
                break;
        }
    }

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

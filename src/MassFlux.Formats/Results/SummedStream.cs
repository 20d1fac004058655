using System.Buffers.Binary;
using System.IO.Hashing;
using MassFlux.Formats.Files;

namespace MassFlux.Formats.Results;

/// <summary>Bytes followed by their 64-bit XXH3, so that a crash or a bad disk cannot pass off other numbers as a run's own.</summary>
internal sealed class SummedStream : ForwardStream
{
    private const int SumBytes = sizeof(ulong);

    private readonly Stream file;
    private readonly XxHash3 sum = new();

    private SummedStream(Stream file) => this.file = file;

    public override bool CanRead => file.CanRead;

    public override bool CanWrite => file.CanWrite;

    /// <summary>Without the sum.</summary>
    public override long Length => Math.Max(0, file.Length - SumBytes);

    public static void Write(Stream file, Action<Stream> write)
    {
        using var stream = new SummedStream(file);
        write(stream);
        Span<byte> tail = stackalloc byte[SumBytes];
        BinaryPrimitives.WriteUInt64LittleEndian(tail, stream.sum.GetCurrentHashAsUInt64());
        file.Write(tail);
    }

    /// <param name="read">Must read all the bytes.</param>
    /// <exception cref="InvalidDataException">They are not those that were written.</exception>
    public static T Read<T>(Stream file, Func<Stream, T> read)
    {
        using var stream = new SummedStream(file);
        var contents = read(stream);
        Span<byte> tail = stackalloc byte[SumBytes];
        file.ReadExactly(tail);
        return BinaryPrimitives.ReadUInt64LittleEndian(tail) == stream.sum.GetCurrentHashAsUInt64() && file.ReadByte() < 0
            ? contents
            : throw new InvalidDataException();
    }

    public override int Read(Span<byte> buffer)
    {
        int read = file.Read(buffer);
        sum.Append(buffer[..read]);
        return read;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        sum.Append(buffer);
        file.Write(buffer);
    }
}

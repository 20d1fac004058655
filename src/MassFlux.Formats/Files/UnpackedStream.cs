using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace MassFlux.Formats.Files;

/// <summary>What comes out of gzip or zip. It refuses to grow past a limit, and at its end makes sure that it was whole.</summary>
internal sealed class UnpackedStream : ForwardStream
{
    private readonly Stream inner;
    private readonly ZipArchive? archive;
    private readonly string name;
    private readonly long limit;
    private readonly Func<UnpackedStream, bool> isWhole;
    private long count;

    private UnpackedStream(Stream inner, ZipArchive? archive, string name, long limit, Func<UnpackedStream, bool> isWhole)
    {
        this.inner = inner;
        this.archive = archive;
        this.name = name;
        this.limit = limit;
        this.isWhole = isWhole;
    }

    public override bool CanRead => true;

    private Crc32? Checksum { get; init; }

    /// <summary>
    /// .NET checks gzip's sum, but lets a cut-off stream just end unless the application has set a switch, which a library cannot count
    /// on. A whole file ends with the length of its last part, and a cut one with noise.
    /// </summary>
    public static UnpackedStream OfGzip(Stream packed, string name, long limit)
    {
        bool isStrict = AppContext.TryGetSwitch("System.IO.Compression.UseStrictValidation", out bool isSet) && isSet;
        return new(new GZipStream(packed, CompressionMode.Decompress), null, name, limit, own =>
            isStrict || !packed.CanSeek || EndsWithLengthUpTo(packed, own.count));
    }

    /// <summary>.NET does not check a zip entry's sum.</summary>
    /// <param name="owner">An archive to close with the stream.</param>
    public static UnpackedStream OfZip(ZipArchive? owner, ZipArchiveEntry entry, string name, long limit) =>
        new(entry.Open(), owner, name, limit, own => own.Checksum!.GetCurrentHashAsUInt32() == entry.Crc32) { Checksum = new() };

    public static bool EndsWithLengthUpTo(Stream gzip, long unpacked)
    {
        Span<byte> tail = stackalloc byte[4];
        gzip.Position = Math.Max(0, gzip.Length - tail.Length);
        gzip.ReadExactly(tail);
        return BinaryPrimitives.ReadUInt32LittleEndian(tail) <= unpacked;
    }

    public override int Read(Span<byte> buffer)
    {
        int read = inner.Read(buffer);
        Checksum?.Append(buffer[..read]);
        count += read;
        if (count > limit)
        {
            throw new BadInputException(
                name,
                $"the file unpacks to more than {Limits.UnpackingFactor} times its size, which real data do not",
                "If you trust the file, unpack it first");
        }

        bool isAtEnd = read == 0 && !buffer.IsEmpty;
        if (isAtEnd && !isWhole(this))
        {
            throw new InvalidDataException();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        archive?.Dispose();
        base.Dispose(disposing);
    }
}

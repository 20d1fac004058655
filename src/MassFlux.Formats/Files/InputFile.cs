using System.Collections.Concurrent;
using System.IO.Compression;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Files;

/// <summary>A file on disk or in an archive. It is read as if unpacked, whether or not it is gzipped.</summary>
internal sealed class InputFile
{
    private readonly string? entry;

    /// <summary>Of a sheet or of a member of a tar archive, which cannot be opened again by itself.</summary>
    private readonly byte[]? contents;

    private readonly ConcurrentDictionary<Type, object> findings = new(concurrencyLevel: 1, capacity: 3);
    private long? unpackedLength;

    public InputFile(string path, string? entry = null)
    {
        Path = path;
        this.entry = entry;
        Depth = entry is null ? 0 : 1;
    }

    private InputFile(InputFile bundle, string entry, byte[] contents)
    {
        Path = bundle.Path;
        this.entry = entry;
        this.contents = contents;
        Depth = bundle.Depth + 1;
    }

    /// <summary>The file on disk, which may be the archive.</summary>
    public string Path { get; }

    /// <summary>Its name in the archive, if it is in one.</summary>
    public string? Entry => entry;

    /// <summary>The number of archives that it lies in.</summary>
    public int Depth { get; }

    /// <summary>What the user has said of its dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    /// <summary>What messages call it.</summary>
    public string Name => entry is null ? Path : $"{Path}/{entry}";

    /// <summary>The name without folders and extensions.</summary>
    public string Stem => System.IO.Path.GetFileNameWithoutExtension(WithoutGzip(entry ?? Path));

    /// <summary>The bytes that it may unpack to.</summary>
    public long MostUnpacked => Math.Max(Limits.FreelyUnpacked, Limits.UnpackingFactor * Guard(() =>
    {
        using var handle = File.OpenHandle(Path);
        return RandomAccess.GetLength(handle);
    }));

    /// <summary>What is worked out from the contents, such as the format or a header. The file keeps one finding of each type.</summary>
    public T Once<T>(Func<InputFile, T> find)
        where T : class => (T)findings.GetOrAdd(typeof(T), _ => find(this));

    /// <summary>The first bytes, or all if there are fewer.</summary>
    public byte[] Head(int length) => Read(stream =>
    {
        var head = new byte[length];
        Array.Resize(ref head, stream.ReadAtLeast(head, length, throwOnEndOfStream: false));
        return head;
    });

    /// <summary>A packed file is unpacked twice, so that its length is known before anything is allocated.</summary>
    public byte[] ReadAllBytes(int limit = Limits.WholeFile)
    {
        long length = LengthUpTo(limit);
        Limits.Require(Name, length, limit, "bytes in a file that is read whole", "Split it, or unpack it if it is NetCDF");
        return Head((int)length);
    }

    /// <summary>Unpacks a packed file once without keeping anything, to refuse one past its limit before it fills the memory.</summary>
    public void RequireUnpackedWithinLimit() => _ = unpackedLength ??= LengthUpTo(long.MaxValue);

    public string ReadAllText() => TextDecoder.Decode(ReadAllBytes(Limits.WholeText));

    /// <summary>Runs a reader on the contents. What the disk or the decompressor throws becomes a message about this file.</summary>
    public T Read<T>(Func<Stream, T> reader) => Guard(() =>
    {
        using var stream = Open();
        return reader(stream);
    });

    /// <summary>For readers that outlive a call. They must wrap each use of the stream in <see cref="Guard"/>.</summary>
    public Stream Open() => Guard(() =>
    {
        var stream = OpenStored();
        bool gzipped = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        if (stream.CanSeek)
        {
            stream.Position = 0;
        }
        else
        {
            stream.Dispose();
            stream = OpenStored();
        }

        return gzipped ? UnpackedStream.OfGzip(stream, Name, MostUnpacked) : stream;
    });

    /// <summary>The same for a reader that jumps about. A packed file is then held in memory.</summary>
    public Stream OpenSeekable()
    {
        var stream = Open();
        if (stream.CanSeek)
        {
            return stream;
        }

        stream.Dispose();
        return new MemoryStream(ReadAllBytes());
    }

    public T Guard<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new BadInputException(Name, "the file is cut off or damaged", "Download or copy it again", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                Name, $"the file cannot be read ({error.Message.TrimEnd('.')})", "Check its path and permissions", error);
        }
    }

    public BadInputException Error(int line, Message cause, Message remedy) => new($"{Name}, line {line}", cause, remedy);

    /// <summary>The file beside this one with the same stem and another extension, in either case, gzipped or not.</summary>
    public InputFile? Sibling(string extension)
    {
        string wanted = System.IO.Path.ChangeExtension(WithoutGzip(entry ?? System.IO.Path.GetFileName(Path)), extension);
        bool Matches(string name) => WithoutGzip(name).Equals(wanted, StringComparison.OrdinalIgnoreCase);
        if (entry is not null)
        {
            var archive = new InputFile(Path) { Spelling = Spelling };
            return contents is null ? archive.Entries().FirstOrDefault(file => Matches(file.entry!)) : null;
        }

        string folder = System.IO.Path.GetDirectoryName(Path) is { Length: > 0 } parent ? parent : ".";
        return Directory.EnumerateFiles(folder)
            .Where(path => Matches(System.IO.Path.GetFileName(path)))
            .Select(path => new InputFile(path))
            .FirstOrDefault();
    }

    /// <summary>A file that was read from inside this one.</summary>
    public InputFile Member(string name, byte[] bytes, Spelling? spelling = null) =>
        new(this, entry is null ? name : $"{entry}/{name}", bytes) { Spelling = spelling ?? Spelling };

    /// <summary>The files inside this one if it is a zip archive, its sheets if it is a workbook, or else itself.</summary>
    public IEnumerable<InputFile> Unzipped() => Head(4) is [0x50, 0x4B, 3, 4] ? Entries() : [this];

    private static string WithoutGzip(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    private static long CountUpTo(long limit, Stream stream)
    {
        var buffer = new byte[1 << 16];
        long length = 0;
        while (length <= limit && stream.Read(buffer) is > 0 and var read)
        {
            length += read;
        }

        return length;
    }

    private long LengthUpTo(long limit) => Read(stream => stream.CanSeek ? stream.Length : CountUpTo(limit, stream));

    private List<InputFile> Entries()
    {
        Limits.Require(Name, Depth + 1, Limits.ArchiveNesting, "archives inside one another", "Unpack them first");
        return Guard(() =>
        {
            using var stream = OpenSeekable();
            using var archive = new ZipArchive(stream);
            Limits.Require(Name, archive.Entries.Count, Limits.FilesInZip, "files in the archive", "Unpack it first");
            if (archive.GetEntry("xl/workbook.xml") is not null)
            {
                return Workbook.Sheets(this, archive);
            }

            if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("META-INF/manifest.xml") is not null)
            {
                throw new BadInputException(
                    Name, "this is an office document, but not an .xlsx workbook", "Save the table as .xlsx or CSV");
            }

            static bool IsHidden(string part) => part is ['.', _, ..] and not "..";
            var items = archive.Entries.Where(item => item.Name.Length > 0 && !item.FullName.Split('/').Any(IsHidden));
            return stream is FileStream ? [.. items.SelectMany(OnDisk)] : InMemory(items);
        });
    }

    /// <summary>Workbooks and .kmz are archives that people do not think of as such, and so pack again.</summary>
    private IEnumerable<InputFile> OnDisk(ZipArchiveEntry item)
    {
        var file = new InputFile(Path, item.FullName) { Spelling = Spelling };
        return System.IO.Path.GetExtension(item.Name).ToLowerInvariant() is ".xlsx" or ".kmz" ? file.Unzipped() : [file];
    }

    /// <summary>Of an archive that is itself packed.</summary>
    private List<InputFile> InMemory(IEnumerable<ZipArchiveEntry> items)
    {
        long left = Math.Min(MostUnpacked, Limits.WholeFile);
        return [.. items.Select(item =>
        {
            using var part = UnpackedStream.OfZip(owner: null, item, Name, left);
            using var bytes = new MemoryStream();
            part.CopyTo(bytes);
            left -= bytes.Length;
            return Member(item.FullName, bytes.ToArray());
        })];
    }

    /// <summary>Out of its archive, but still gzipped if it is.</summary>
    private Stream OpenStored()
    {
        if (contents is not null)
        {
            return new MemoryStream(contents);
        }

        var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        try
        {
            if (!stream.CanSeek)
            {
                throw new BadInputException(Name, "this is a pipe, which cannot be read twice", "Save the data to a file first");
            }

            if (entry is null)
            {
                return stream;
            }

            var archive = new ZipArchive(stream);
            var packed = archive.GetEntry(entry) ?? throw new InvalidDataException();
            return UnpackedStream.OfZip(archive, packed, Name, MostUnpacked);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}

using System.IO.Compression;

namespace MassFlux.Formats.Files;

/// <summary>A file on disk or in an archive. It is read as if unpacked, whether or not it is gzipped.</summary>
internal sealed class InputFile
{
    private readonly string? entry;

    /// <summary>Of a member of a tar archive, which cannot be opened again by itself.</summary>
    private readonly byte[]? contents;

    public InputFile(string path, string? entry = null) => (Path, this.entry) = (path, entry);

    private InputFile(string path, string entry, byte[] contents)
        : this(path, entry) => this.contents = contents;

    /// <summary>The file on disk, which may be the archive.</summary>
    public string Path { get; }

    /// <summary>Its name in the archive, if it is in one.</summary>
    public string? Entry => entry;

    /// <summary>What messages call it.</summary>
    public string Name => entry is null ? Path : $"{Path}/{entry}";

    /// <summary>The name without folders and extensions.</summary>
    public string Stem => System.IO.Path.GetFileNameWithoutExtension(WithoutGzip(entry ?? Path));

    /// <summary>The first bytes, or all if there are fewer.</summary>
    public byte[] Head(int length) => Read(stream =>
    {
        var head = new byte[length];
        return head[..stream.ReadAtLeast(head, length, throwOnEndOfStream: false)];
    });

    public byte[] ReadAllBytes() => Read(stream =>
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        return copy.ToArray();
    });

    /// <summary>Runs a reader on the contents. What the disk or the decompressor throws becomes a message about this file.</summary>
    public T Read<T>(Func<Stream, T> reader) => Guard(() =>
    {
        using var stream = Open();
        return reader(stream);
    });

    /// <summary>For readers that outlive a call. They must wrap each use of the stream in <see cref="Guard"/>.</summary>
    public Stream Open() => Guard<Stream>(() =>
    {
        Stream stream = contents is not null ? new MemoryStream(contents) : entry is null ? File.OpenRead(Path) : Extract(entry);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new BadInputException(Name, "this is a pipe, which cannot be read twice", "Save the data to a file first");
        }

        bool gzipped = stream.ReadByte() == 0x1F && stream.ReadByte() == 0x8B;
        stream.Position = 0;
        return gzipped ? new GZipStream(stream, CompressionMode.Decompress) : stream;
    });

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

    /// <summary>The file beside this one with the same stem and another extension, in either case, gzipped or not.</summary>
    public InputFile? Sibling(string extension)
    {
        string wanted = System.IO.Path.ChangeExtension(WithoutGzip(entry ?? System.IO.Path.GetFileName(Path)), extension);
        bool Matches(string name) => WithoutGzip(name).Equals(wanted, StringComparison.OrdinalIgnoreCase);
        if (entry is not null)
        {
            return Entries().FirstOrDefault(file => Matches(file.entry!));
        }

        string folder = System.IO.Path.GetDirectoryName(Path) is { Length: > 0 } parent ? parent : ".";
        return Directory.EnumerateFiles(folder)
            .Where(path => Matches(System.IO.Path.GetFileName(path)))
            .Select(path => new InputFile(path))
            .FirstOrDefault();
    }

    /// <summary>A file that was read from inside this one.</summary>
    public InputFile Member(string name, byte[] bytes) => new(Path, entry is null ? name : $"{entry}/{name}", bytes);

    /// <summary>The files inside this one if it is a zip archive, or else itself.</summary>
    public IEnumerable<InputFile> Unzipped() => Head(4) is [0x50, 0x4B, 3, 4] ? Entries() : [this];

    private static string WithoutGzip(string name) => name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name;

    private List<InputFile> Entries() => Guard(() =>
    {
        using var archive = ZipFile.OpenRead(Path);
        return archive.Entries.Where(item => item.Name.Length > 0 && !item.Name.StartsWith('.'))
            .Select(item => new InputFile(Path, item.FullName))
            .ToList();
    });

    private MemoryStream Extract(string name)
    {
        using var archive = ZipFile.OpenRead(Path);
        using var packed = archive.GetEntry(name)!.Open();
        var contents = new MemoryStream();
        packed.CopyTo(contents);
        contents.Position = 0;
        return contents;
    }
}

using MassFlux.Formats;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;

namespace MassFlux.Archive;

/// <summary>A kind of file in the archive.</summary>
/// <param name="Folder">Where it is kept below the user's folder.</param>
/// <param name="Read">Reads all of a file, and throws <see cref="BadInputException"/> if it is not of this kind or not whole.</param>
internal sealed record Product(string Folder, Action<InputFile> Read)
{
    public static readonly Product Fields = new("level2", file => RequireField(file, "GSM"));
    public static readonly Product Gad = new("gad", file => RequireField(file, "GAD"));
    public static readonly Product Degree1 = new("corrections", file => RequireNote(file, FileFormat.Note13)) { ChangesInPlace = true };
    public static readonly Product Zonals = new("corrections", file => RequireNote(file, FileFormat.Note14)) { ChangesInPlace = true };
    public static readonly Product Gia = new("corrections", file => GravityFiles.ReadGiaRates(file));
    public static readonly Product Level1B = new("level1b", RequireBundle);
    public static readonly Product Dealiasing = new("aod1b", RequireDealiasing);

    /// <summary>Whether new versions keep the name, so that an index's rounded size and date may hide one.</summary>
    public bool ChangesInPlace { get; private init; }

    private static void RequireField(InputFile file, string product)
    {
        if (GravityFiles.ReadField(file).Product is var found && found != product)
        {
            throw new BadInputException(file.Name, $"this is {found}, not {product}", "Try another source");
        }
    }

    private static void RequireNote(InputFile file, FileFormat format) =>
        TechnicalNoteFormat.Read(file, FileFormat.Require(file, format.Description, format));

    private static void RequireBundle(InputFile file)
    {
        FileFormat.Require(file, FileFormat.Tar.Description, FileFormat.Tar);
        _ = TarBundle.Members(file, mostBytes: 1).Count();

        // The check sum comes after the last member.
        file.Read(stream =>
        {
            stream.CopyTo(Stream.Null);
            return true;
        });
    }

    private static void RequireDealiasing(InputFile file)
    {
        if (FileFormat.Require(file, FileFormat.Dealiasing.Description, FileFormat.Dealiasing, FileFormat.Tar) == FileFormat.Tar)
        {
            RequireBundle(file);
        }
        else
        {
            _ = DealiasingFormat.Read(file, 2).Count();
        }
    }
}

/// <summary>A file to have.</summary>
/// <param name="Role">What it is whatever its release, so that a later release can take its place.</param>
internal sealed record Wanted(Product Product, IndexEntry Entry, string Role)
{
    /// <summary>Below the user's folder.</summary>
    public string Path => $"{Product.Folder}/{Entry.Name}";

    /// <summary>For a monthly field, the names of all months that belong with it, also those outside the chosen period.</summary>
    public IReadOnlySet<string> Series { get; init; } = new HashSet<string>();
}

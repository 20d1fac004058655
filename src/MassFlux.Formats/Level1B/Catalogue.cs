using System.Text.Json;
using MassFlux.Earth.Time;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Numerics;

namespace MassFlux.Formats.Level1B;

/// <summary>Where a file lies and what it holds, as far as its header tells.</summary>
/// <param name="Entry">Its name in a zip archive, or that of its bundle.</param>
/// <param name="Member">Its name in a tar bundle.</param>
/// <param name="Product">That of a Level-1B file, or else the name of the format.</param>
internal sealed record Listing(string Path, string? Entry, string? Member, string Product, char Satellite, int Version, DateTime? Day)
{
    public string Name => string.Join('/', new[] { Path, Entry, Member }.OfType<string>());

    /// <summary>Reads each bundle once for all the members that are wanted of it.</summary>
    public static Dictionary<Listing, InputFile> Open(IEnumerable<Listing> listings)
    {
        var files = new Dictionary<Listing, InputFile>();
        foreach (var group in listings.Distinct().GroupBy(listing => (listing.Path, listing.Entry)))
        {
            var outer = new InputFile(group.Key.Path, group.Key.Entry);
            var members = group.First().Member is null
                ? [outer]
                : TarBundle.Members(outer, name => group.Any(listing => listing.Member == name)).Take(group.Count()).ToList();
            foreach (var listing in group)
            {
                files[listing] = members.Find(member => member.Name == listing.Name)
                    ?? throw new BadInputException(listing.Name, "the bundle has changed since the run began", "Run the command again");
            }
        }

        return files;
    }
}

/// <summary>What is among the inputs of a run. Only headers are read, so that years of files can be sorted into days.</summary>
/// <param name="Problems">A sentence for each file that is left out.</param>
internal sealed record Catalogue(List<Listing> Listings, List<string> Problems)
{
    /// <summary>Enough of a bundle's member for any header, even if that is gzipped and read ahead.</summary>
    private const int HeaderBytes = 1 << 18;

    /// <summary>The ranks share the reading, and each gets the whole.</summary>
    public static Catalogue Of(IReadOnlyList<InputFile> files, ICommunicator ranks)
    {
        var (first, count) = ranks.ShareOf(files.Count);
        var own = Joined(Workers.Map(count, i => Of(files[first + i])));
        return Joined([.. ranks.Gather(JsonSerializer.Serialize(own)).Select(part => JsonSerializer.Deserialize<Catalogue>(part)!)]);
    }

    public List<Listing> Of(params FileFormat[] formats) => Listings.FindAll(item => formats.Any(format => format.Name == item.Product));

    private static Catalogue Joined(Catalogue[] parts) =>
        new([.. parts.SelectMany(part => part.Listings).Distinct()], [.. parts.SelectMany(part => part.Problems)]);

    /// <summary>A damaged bundle is left out whole. Producers put reports into bundles, so what is of no use there is no problem.</summary>
    private static Catalogue Of(InputFile file)
    {
        try
        {
            var format = FormatDetection.Detect(file);
            if (format == FileFormat.Tar)
            {
                var members = TarBundle.Members(file, mostBytes: HeaderBytes).Where(member => member.Head(1024).Any(code => code > ' '));
                return new([.. members.SelectMany(member => List(file, member, FormatDetection.Detect(member)) ?? [])], []);
            }

            return List(file, file, format) is { } listings
                ? new([.. listings], [])
                : new([], [$"{file.Name}: the file is {format.Description}, and is left out."]);
        }
        catch (BadInputException error)
        {
            return new([], [error.Message]);
        }
    }

    /// <summary>None for a product that is not needed or has no records; null for a file of another kind altogether.</summary>
    private static Listing[]? List(InputFile outer, InputFile file, FileFormat format)
    {
        string? member = file == outer ? null : file.Name[(outer.Name.Length + 1)..];
        var listing = new Listing(outer.Path, outer.Entry, member, format.Name, ' ', 0, null);
        if (format == FileFormat.Level1B)
        {
            var header = Level1BHeader.Read(file);
            listing = listing with { Product = header.Product, Satellite = header.Satellite, Version = header.Version };
            if (header.Layout is null || header.Records == 0)
            {
                return [];
            }

            var (first, last) = header.Span
                ?? throw new BadInputException(file.Name, "the header does not give the times of the records", "Download the file again");
            return [listing with { Day = Day(first, last) }];
        }

        if (format == FileFormat.GeorbOrbit && file == outer)
        {
            var (orbit, satellite) = GeorbFormat.Read(file);
            return [listing with { Satellite = satellite, Day = Day(orbit.Positions.Seconds[0], orbit.Positions.Seconds[^1]) }];
        }

        if (format == FileFormat.Dealiasing)
        {
            int release = Level1BHeader.ReleaseIn(Path.GetFileName(file.Name)) ?? 0;
            return [listing with { Day = GpsTime.DayOf(DealiasingFormat.FirstTime(file)), Version = release }];
        }

        FileFormat[] timeless =
            [FileFormat.Icgem, FileFormat.Level2, FileFormat.OceanTides, FileFormat.EarthOrientation, FileFormat.GroopsOrbit];
        return timeless.Contains(format) ? [listing] : null;
    }

    /// <summary>Files may reach a little into the days beside their own.</summary>
    private static DateTime Day(double first, double last) => GpsTime.DayOf((first + last) / 2);
}

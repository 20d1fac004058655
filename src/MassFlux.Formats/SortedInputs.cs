using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Gravity;
using MassFlux.Formats.Normals;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Formats;

/// <summary>The files that a user gives an estimator, sorted into observations, their corrections, and the rest.</summary>
internal sealed partial class SortedInputs
{
    /// <summary>No solution of a month or less reaches this degree.</summary>
    private const int LeastStaticDegree = 121;

    private static readonly FileFormat[] Companions =
    [
        FileFormat.Level1B, FileFormat.Dealiasing, FileFormat.OceanTides, FileFormat.EarthOrientation, FileFormat.LoveNumbers,
        FileFormat.NetCdf, FileFormat.NetCdf4, FileFormat.GeoJson, FileFormat.Shapefile, FileFormat.ShapefilePart, FileFormat.Bln,
        FileFormat.GeoPackage, FileFormat.Kml, FileFormat.GeoTiff, DatedTableFormat.Series.Format,
    ];

    private readonly ILookup<Role, InputFile> byRole;

    /// <summary>A file of no known kind counts as an observation, so that a damaged one is refused and never passed over.</summary>
    public SortedInputs(IReadOnlyList<InputFile> files)
    {
        var roles = Workers.Map(files.Count, i => RoleOf(files[i]));
        bool hasObservations = roles.Contains(Role.Observation);
        byRole = files.Zip(roles).ToLookup(file => hasObservations ? file.Second : Role.Observation, file => file.First);
    }

    private enum Role
    {
        Observation,
        Degree1,
        Zonals,
        Gia,
        Gad,
        Companion,
    }

    public List<InputFile> Observations => [.. byRole[Role.Observation]];

    /// <summary>For each centre of the fields, its own note that reaches furthest; where none has one, those that there are.</summary>
    public List<InputFile> Degree1 => field ??= ChooseDegree1();

    /// <summary>TN-14 before TN-11, and then the one that reaches furthest.</summary>
    public InputFile? Zonals =>
        byRole[Role.Zonals].MaxBy(file => (FormatDetection.Detect(file) == FileFormat.Note14, EndOf(file)));

    /// <summary>ICE-6G_D, which the notes for degree 1 are made with, before any other.</summary>
    public InputFile? Gia => byRole[Role.Gia].MaxBy(file => NameKeys.Of(file.Stem).Contains("ice6gd", StringComparison.Ordinal));

    public List<InputFile> Gad => [.. byRole[Role.Gad]];

    /// <summary>The corrections among the files that are not chosen, and the files of other kinds.</summary>
    public List<InputFile> PassedOver =>
    [
        .. byRole.Where(role => role.Key is not (Role.Observation or Role.Gad))
            .SelectMany(role => role)
            .Except([.. Degree1, Zonals!, Gia!]),
    ];

    /// <summary>Those that are given, and for every other kind the one among the files.</summary>
    public Corrections Complete(Corrections given) => given.Or(new(
        given.Degree1 is null && Degree1.Count > 0 ? TechnicalNote.MeanOf(Degree1.ConvertAll(GravityFiles.ReadTechnicalNote)) : null,
        given.C20 is null && Zonals is { } zonals ? GravityFiles.ReadTechnicalNote(zonals) : null,
        given.Gia is null && Gia is { } rates ? GravityFiles.ReadGiaRates(rates) : null)
    {
        Gad = GravityFiles.ReadFields(Gad),
    });

    /// <summary>The GAD files among others, or all of them if there is none.</summary>
    public static List<InputFile> GadAmong(List<InputFile> files)
    {
        string?[] products = Workers.Map(files.Count, i => ProductOf(files[i], FormatDetection.Detect(files[i])));
        return products.Contains("GAD") && products.Contains("GSM") ? [.. files.Where((_, i) => products[i] == "GAD")] : files;
    }

    private static Role RoleOf(InputFile file)
    {
        // The companions of normal equations are of many kinds, and their reader finds its own.
        if (GroopsNormals.Split(file).Role != "")
        {
            return Role.Observation;
        }

        var format = FormatDetection.Detect(file);
        string name = Path.GetFileName(file.Name);
        string? product = ProductOf(file, format);
        bool isCompanion = Companions.Contains(format)
            || (format == FileFormat.Tar && name.Contains("1B", StringComparison.OrdinalIgnoreCase))
            || product is not (null or "GSM");
        return format == FileFormat.Note13 ? Role.Degree1
            : format == FileFormat.Note14 || format == FileFormat.Note11 ? Role.Zonals
            : (format == FileFormat.GiaRates || format == FileFormat.Icgem) && NamesGia().IsMatch(name) ? Role.Gia
            : product == "GAD" ? Role.Gad
            : isCompanion ? Role.Companion
            : Role.Observation;
    }

    /// <summary>From the header alone; null for a file that is no gravity field.</summary>
    private static string? ProductOf(InputFile file, FileFormat format)
    {
        if (format != FileFormat.Level2 && format != FileFormat.Icgem)
        {
            return null;
        }

        if (format == FileFormat.Level2)
        {
            return Level2Format.HeaderOf(file).Product ?? "GSM";
        }

        var header = IcgemHeader.Of(file);
        return header is { Epoch: null, MaxDegree: >= LeastStaticDegree } ? "static" : Level2Format.ProductIn(header.ModelName) ?? "GSM";
    }

    private static DateTime EndOf(InputFile note) => GravityFiles.ReadTechnicalNote(note).Values.Max(value => value.Epoch.End);

    /// <summary>A bare table of rates looks like any other of small coefficients, so its name has to say what it is.</summary>
    [GeneratedRegex(@"(?<![a-z])(gia|pgr|ice-?[4-7]g|caron|paulson|ij05|w12)", RegexOptions.IgnoreCase)]
    private static partial Regex NamesGia();

    private List<InputFile> ChooseDegree1()
    {
        var centres = Observations.Select(file => CentreNames.InProductName(Path.GetFileName(file.Name))).ToHashSet();
        var latest = byRole[Role.Degree1].GroupBy(file => CentreNames.InNoteName(file.Name))
            .Select(notes => (Centre: notes.Key, File: notes.MaxBy(EndOf)!))
            .ToList();
        var own = latest.FindAll(note => centres.Contains(note.Centre));
        return (own.Count > 0 ? own : latest).ConvertAll(note => note.File);
    }
}

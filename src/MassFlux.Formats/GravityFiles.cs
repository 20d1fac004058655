using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>
/// Reads and writes gravity fields and their corrections. Inputs may be gzipped or zipped, and are recognised by their contents.
/// Every method throws <see cref="BadInputException"/> for a file that it cannot use.
/// </summary>
public static class GravityFiles
{
    /// <summary>Level-2 and ICGEM files, from any mix of files, folders, archives and patterns.</summary>
    public static IReadOnlyList<GravityModel> ReadFields(params IEnumerable<string> paths) => ReadFields(InputPaths.Expand(paths));

    /// <summary>One Level-2 or ICGEM file.</summary>
    public static GravityModel ReadField(string path) => ReadField(InputPaths.Single(path));

    /// <summary>Technical Note 13, 14 or 11.</summary>
    public static TechnicalNote ReadTechnicalNote(string path) => ReadTechnicalNote(InputPaths.Single(path));

    /// <summary>Yearly rates of Stokes coefficients, as a table or in ICGEM's layout.</summary>
    public static GiaRates ReadGiaRates(string path) => ReadGiaRates(InputPaths.Single(path));

    /// <summary>A table of load Love numbers.</summary>
    public static LoveNumbers ReadLoveNumbers(string path)
    {
        var file = InputPaths.Single(path);
        FileFormat.Require(file, "a table of Love numbers", FileFormat.LoveNumbers);
        return LoveFormat.Read(file);
    }

    /// <summary>Writes the anomalies and their sigmas as one ICGEM file for each epoch, named YYYY-MM-DD.gfc after its middle.</summary>
    /// <remarks>A folder in which files of another export would remain is refused.</remarks>
    public static void WriteStokes(MassSeries series, string folder, int maxDegree) =>
        StokesFolder.Write(series, series, folder, maxDegree);

    internal static string FileName(Epoch epoch) => FormattableString.Invariant($"{epoch.Middle:yyyy-MM-dd}.gfc");

    internal static GravityModel[] ReadFields(IReadOnlyList<InputFile> files) => Workers.Map(files.Count, i => ReadField(files[i]));

    internal static GravityModel ReadField(InputFile file) =>
        FileFormat.Require(file, "a Level-2 or ICGEM gravity field", FileFormat.Level2, FileFormat.Icgem) == FileFormat.Icgem
            ? IcgemFormat.Read(file)
            : Level2Format.Read(file);

    internal static TechnicalNote ReadTechnicalNote(InputFile file) => file.Once(note => TechnicalNoteFormat.Read(
        note, FileFormat.Require(note, "a technical note", FileFormat.Note13, FileFormat.Note14, FileFormat.Note11)));

    internal static GiaRates ReadGiaRates(InputFile file) =>
        FileFormat.Require(file, "a table of GIA rates", FileFormat.GiaRates, FileFormat.Icgem) == FileFormat.Icgem
            ? GiaFormat.Checked(file, IcgemFormat.Read(file).Coefficients)
            : GiaFormat.Read(file);
}

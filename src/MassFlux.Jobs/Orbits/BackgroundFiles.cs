using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Tides;
using MassFlux.Formats;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;

namespace MassFlux.Jobs;

/// <summary>The files of the models that orbits are integrated in. One that is not named is looked for among a job's inputs.</summary>
/// <param name="Gravity">The static or time-variable field, in ICGEM's format.</param>
/// <param name="EarthOrientation">Finals or C04 of the IERS.</param>
/// <param name="OceanTides">In the layout of the IERS.</param>
public sealed record BackgroundFiles(string? Gravity = null, string? EarthOrientation = null, string? OceanTides = null)
{
    /// <summary>Where the models are cut unless a job says otherwise.</summary>
    public const int DefaultDegree = 180;

    internal IEnumerable<string?> Files => [Gravity, EarthOrientation, OceanTides];

    internal GravityModel? ReadField(Catalogue? inputs = null)
    {
        var file = One(Gravity, Setting.Gravity, inputs?.Of(FileFormat.Icgem, FileFormat.Level2));
        var field = file is null ? null : GravityFiles.ReadField(file);
        return field is { IsWhole: false }
            ? throw new BadInputException(field.Source, "the field holds anomalies, not the Earth's whole gravity", "Give a static field")
            : field;
    }

    internal OceanTideModel? ReadTides(int maxDegree, Catalogue? inputs = null)
    {
        if (One(OceanTides, Setting.OceanTides, inputs?.Of(FileFormat.OceanTides)) is not { } file)
        {
            return null;
        }

        FileFormat.Require(file, FileFormat.OceanTides.Description, FileFormat.OceanTides);
        return OceanTideFormat.Read(file, maxDegree);
    }

    /// <summary>Of several tables, the first that covers the days with the fewest predictions. It is checked for each of them.</summary>
    internal EarthOrientation? ReadOrientation(IReadOnlyList<DateTime> days, Catalogue? inputs = null)
    {
        List<InputFile> files = EarthOrientation is not null
            ? [InputPaths.Single(EarthOrientation)]
            : [.. Listing.Open(inputs?.Of(FileFormat.EarthOrientation) ?? []).Values];
        files.ForEach(file => FileFormat.Require(file, FileFormat.EarthOrientation.Description, FileFormat.EarthOrientation));
        var tables = files.ConvertAll(EarthOrientationFormat.Read);
        var chosen = tables.Where(table => days.All(table.Covers)).MinBy(table => days.Count(table.Predicts))
            ?? tables.MaxBy(table => table.Records[^1].Utc);
        foreach (var day in days)
        {
            chosen?.Around(day);
        }

        return chosen;
    }

    private static InputFile? One(string? path, Setting setting, List<Listing>? found) =>
        path is not null ? InputPaths.Single(path)
        : found is [var first, var second, ..]
            ? throw new BadInputException(first.Name, $"{second.Name} is a model of the same kind", $"Choose one as {setting}")
        : Listing.Open(found ?? []).Values.SingleOrDefault();
}

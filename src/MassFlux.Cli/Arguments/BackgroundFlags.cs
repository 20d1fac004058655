using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Earth.Frames;
using MassFlux.Earth.Tides;
using MassFlux.Formats;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that name background models. Without its flag, a model is looked for among a run's inputs.</summary>
internal sealed class BackgroundFlags(string otherwise)
{
    public const int DefaultDegree = 180;

    private readonly Option<string> gravity =
        Flags.File("--gravity", $"The static or time-variable field, in ICGEM's format [default: {otherwise}]");
    private readonly Option<string> orientation =
        Flags.File("--eop", $"Earth orientation: finals or C04 of the IERS [default: {otherwise}]");
    private readonly Option<string> tides = Flags.File("--ocean-tides", $"Ocean tides in the layout of the IERS [default: {otherwise}]");

    public Option<string>[] All => [gravity, orientation, tides];

    public GravityModel? Field(ParseResult parsed, Catalogue? inputs = null)
    {
        var field = One(parsed, gravity, inputs?.Of(FileFormat.Icgem, FileFormat.Level2)) is { } file ? GravityFiles.ReadField(file) : null;
        return field is { IsWhole: false }
            ? throw new BadInputException(field.Source, "the field holds anomalies, not the Earth's whole gravity", "Give a static field")
            : field;
    }

    public OceanTideModel? OceanTides(ParseResult parsed, int maxDegree, Catalogue? inputs = null)
    {
        if (One(parsed, tides, inputs?.Of(FileFormat.OceanTides)) is not { } file)
        {
            return null;
        }

        FileFormat.Require(file, FileFormat.OceanTides.Description, FileFormat.OceanTides);
        return OceanTideFormat.Read(file, maxDegree);
    }

    /// <summary>Of several tables, the first that covers the days with the fewest predictions. It is checked for each of them.</summary>
    public EarthOrientation? Orientation(ParseResult parsed, IReadOnlyList<DateTime> days, Catalogue? inputs = null)
    {
        List<InputFile> files = parsed.GetValue(orientation) is { } path
            ? [InputPaths.Single(path)]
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

    private static InputFile? One(ParseResult parsed, Option<string> flag, List<Listing>? found)
    {
        if (parsed.GetValue(flag) is { } path)
        {
            return InputPaths.Single(path);
        }

        if (found is [var first, var second, ..])
        {
            throw new BadInputException(first.Name, $"{second.Name} is a model of the same kind", $"Choose one with {flag.Name}");
        }

        return Listing.Open(found ?? []).Values.SingleOrDefault();
    }
}

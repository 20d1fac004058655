using MassFlux.Formats.Files;
using MassFlux.Formats.Outlines;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Formats;

/// <summary>
/// Reads basins from GeoJSON, shapefiles, GeoPackage, KML, .bln files and masks. Throws <see cref="BadInputException"/> for what it cannot
/// use.
/// </summary>
public static class OutlineFiles
{
    /// <summary>
    /// The basins that some texts stand for. Each is a built-in name such as amazon or country:india, a whole kind such as rivers, a box
    /// WEST,EAST,SOUTH,NORTH, an outline file (a basin for each of its features), or FILE:NAME (one of them). Where two basins would
    /// share a name, that of the file is put in front.
    /// </summary>
    public static IReadOnlyList<Basin> ReadBasins(params IEnumerable<string> basins)
    {
        var found = basins.SelectMany(text => Read(text).Select(basin => (Text: text, Basin: basin)))
            .DistinctBy(item => (FileOf(item.Text), item.Basin.Name))
            .ToList();
        return found.ConvertAll(item => found.Count(other => other.Basin.Name == item.Basin.Name) > 1 && FileOf(item.Text) is { } file
            ? new($"{file}:{item.Basin.Name}", item.Basin.Footprint)
            : item.Basin);
    }

    /// <summary>The file that a basin's text refers to; null for a built-in basin.</summary>
    internal static string? FileOf(string basin) => IsBuiltIn(basin) ? null : SplitName(basin).Path;

    /// <summary>Whether a text is a box, or stands for built-in basins. A file wins over all but the reserved names.</summary>
    internal static bool IsBuiltIn(string text) => IsReserved(text) || BoxText.IsOne(text) || InAtlas(text).Count > 0;

    private static bool IsReserved(string text) => Atlas.ReservedFor(text) is not null;

    private static List<AtlasEntry> InAtlas(string text) =>
        text.AsSpan().ContainsAny(@"/\*?") || File.Exists(text) || File.Exists(text.Split(':')[0]) ? [] : Atlas.Find(text);

    private static List<Basin> Read(string text) =>
        IsReserved(text) ? [Basin.Named(text)]
        : BoxText.IsOne(text) ? [BoxText.Read(text)]
        : InAtlas(text) is { Count: > 0 } entries ? [.. Workers.Map(entries.Count, i => Atlas.ToBasin(entries[i]))]
        : ReadFile(text);

    private static List<Basin> ReadFile(string basin)
    {

        var (path, name) = SplitName(basin);
        var files = InputPaths.Expand([path]);
        var outlines = files.Count == 1
            ? files
            : files.FindAll(file => FormatDetection.Detect(file).IsOutline);
        var features = outlines.SelectMany(file => Features.Read(file).Select(item => (File: file, item.Name, item.Feature))).ToList();
        if (features.Count == 0)
        {
            throw new BadInputException(
                path, "there is no polygon here", "Give the outline as polygons in GeoJSON, a shapefile, a GeoPackage or KML");
        }

        if (name is not null)
        {
            bool Is(string text) => NameKeys.Folded(text) == NameKeys.Folded(name);
            var chosen = features.FindAll(item => Is(item.Name)) is { Count: > 0 } byName
                ? byName
                : features.FindAll(item => item.Feature.Attributes.Any(attribute => Is(attribute.Value)))
                    .ConvertAll(item => item with { Name = name });
            features = chosen.Count > 0 ? chosen : throw NoSuchFeature(path, name, [.. features.Select(item => item.Name).Distinct()]);
        }

        string Label(InputFile file, string own) =>
            features.Exists(item => item.Name == own && item.File != file) ? $"{file.Name}:{own}" : own;
        return [.. features.GroupBy(item => (item.File, item.Name), item => item.Feature)
            .Select(parts => Basin.Of(
                Label(parts.Key.File, parts.Key.Name), [.. parts.SelectMany(feature => feature.Polygons)], parts.Key.File.Name))];
    }

    private static (string Path, string? Name) SplitName(string basin)
    {
        if (Path.Exists(basin))
        {
            return (basin, null);
        }

        int colon = Enumerable.Range(0, basin.Length).LastOrDefault(i => basin[i] == ':' && Path.Exists(basin[..i]));
        if (colon == 0 && basin.AsSpan().IndexOfAny('*', '?') is >= 0 and var wildcard && (colon = basin.IndexOf(':', wildcard)) < 0)
        {
            return (basin, null);
        }

        return colon > 0
            ? (basin[..colon], basin[(colon + 1)..])
            : throw new BadInputException(
                basin,
                "this is neither an outline file nor a built-in basin",
                Atlas.Nearest(basin) is { Count: > 0 } near
                    ? $"Try {string.Join(" or ", near)}; massflux basins lists all names"
                    : "Give FILE, FILE:NAME, a box, or a name such as greenland or amazon, which massflux basins lists");
    }

    private static BadInputException NoSuchFeature(string path, string name, List<string> names)
    {
        const int Shown = 12;
        var likeliest = names.OrderByDescending(other => other.Contains(name, StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(other => other.ToUpperInvariant().AsSpan().CommonPrefixLength(name.ToUpperInvariant()));
        string more = names.Count > Shown ? $" and {names.Count - Shown} more, which massflux info lists" : "";
        return new(path, $"no feature is called '{name}'", $"Choose among {string.Join(", ", likeliest.Take(Shown))}{more}");
    }
}

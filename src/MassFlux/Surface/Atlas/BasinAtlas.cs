using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Atlas;

/// <summary>The built-in basins, by name. The project MassFlux.Atlas derives the resource of rivers, countries, states and ice.</summary>
internal static class BasinAtlas
{
    private const int MostSuggestions = 4;

    /// <summary>Smaller islands hold too little water to disturb the sea around them.</summary>
    private const double SmallIsland = 1000e6;

    /// <summary>
    /// Those whose names win over any other basin or file. The interior ocean lies 500 km offshore and within 66° of the equator (Sabaka
    /// et al. 2010).
    /// </summary>
    public static IReadOnlyList<AtlasEntry> Reserved { get; } =
    [
        new(BasinKind.Ice, ["greenland"], () => Regions.BuiltIn.FootprintOf("greenland")),
        new(BasinKind.Ice, ["antarctica"], () => Regions.BuiltIn.FootprintOf("antarctica")),
        new(BasinKind.Globe, ["land"], () => Regions.Land),
        new(BasinKind.Globe, ["ocean"], () => Footprint.Globe.Except(Regions.Land)),
        new(BasinKind.Globe, ["interior-ocean"], () => Footprint.Box(-180, 180, -66, 66).Except(LargeLand().Grow(500e3))),
    ];

    public static IReadOnlyList<AtlasEntry> Entries => field ??=
        [.. Reserved.Concat(Stored()).Concat(Lakes()).Concat(GlacierRegions.All).OrderBy(PlaceOfKind)];

    /// <summary>Under the shortest name that means this basin alone.</summary>
    public static Basin ToBasin(AtlasEntry entry) => new(LabelOf(entry), entry.Footprint);

    public static string LabelOf(AtlasEntry entry) =>
        entry.IsReserved || (Called(entry.Name, Entries) is [var only] && only == entry)
            ? entry.Name
            : $"{entry.Kind.Name}:{entry.Name}";

    /// <summary>What a name, KIND:NAME or a whole kind stands for; nothing if it is unknown.</summary>
    /// <exception cref="BadInputException">Basins of several kinds have the name.</exception>
    public static List<AtlasEntry> Find(string text)
    {
        if (ReservedFor(text) is { } reserved)
        {
            return [reserved];
        }

        if (BasinKind.Called(text.TrimEnd(':')) is { Plural.Length: > 0 } whole)
        {
            return [.. Entries.Where(entry => entry.Kind == whole && !entry.IsComposite)];
        }

        var (candidates, name) = Split(text);
        var found = Called(name, candidates);
        if (found.Count > 1)
        {
            var choices = found.Select(entry => $"{entry.Kind.Name}:{entry.Name}");
            throw new BadInputException(text, $"{found.Count} built-in basins have this name", $"Write {string.Join(" or ", choices)}");
        }

        return found;
    }

    public static AtlasEntry? ReservedFor(string text) =>
        Reserved.FirstOrDefault(entry => entry.Name.Equals(text, StringComparison.OrdinalIgnoreCase));

    /// <summary>Those that have a word in one of their names, or are of the kind that it names.</summary>
    public static List<AtlasEntry> Holding(string word)
    {
        var (candidates, name) = Split(word);
        string key = NameKeys.Of(name);
        return [.. candidates.Where(entry =>
            entry.Kind == BasinKind.Called(name) || entry.Keys.Any(own => own.Contains(key, StringComparison.Ordinal)))];
    }

    /// <summary>The labels of the few basins that a misspelt name may have meant.</summary>
    public static List<string> Nearest(string text)
    {
        string key = NameKeys.Of(Split(text).Name);
        int DistanceTo(string own) => Math.Min(
            NameKeys.Distance(key, own), key.Length > 3 && own.Contains(key, StringComparison.Ordinal) ? 2 : int.MaxValue);
        var labels = Entries.Select(entry => (Entry: (AtlasEntry?)entry, Plural: "", Distance: entry.Keys.Min(DistanceTo)))
            .Concat(BasinKind.All.Skip(1).Select(kind => (Entry: (AtlasEntry?)null, kind.Plural, Distance: DistanceTo(kind.Plural))))
            .ToList();
        int least = Math.Min(labels.Min(label => label.Distance), 1 + key.Length / 4);
        return [.. labels.Where(label => label.Distance <= least)
            .Take(MostSuggestions)
            .Select(label => label.Entry is { } entry ? LabelOf(entry) : label.Plural)];
    }

    private static int PlaceOfKind(AtlasEntry entry) => BasinKind.All.TakeWhile(kind => kind != entry.Kind).Count();

    private static (IEnumerable<AtlasEntry> Candidates, string Name) Split(string text) =>
        text.Split(':', 2) is [var prefix, var name] && BasinKind.Called(prefix) is { } kind
            ? (Entries.Where(entry => entry.Kind == kind), name)
            : (Entries, text);

    private static List<AtlasEntry> Called(string name, IEnumerable<AtlasEntry> candidates)
    {
        string key = NameKeys.Of(name);
        List<AtlasEntry> all = [.. candidates.Where(entry => entry.Keys.Contains(key))];
        return all.TrueForAll(entry => entry.Yields) ? all : all.FindAll(entry => !entry.Yields);
    }

    private static Footprint LargeLand() => Regions.Land.Intersect(Footprint.Of(Coastlines.Land.Where(polygon =>
        polygon.Runs().Sum(item => Raster.Area(item.Row, item.Run.West, item.Run.East)) > SmallIsland)));

    private static IEnumerable<AtlasEntry> Lakes()
    {
        foreach (var lake in IceAndLakes.NamedLakes.OrderBy(lake => lake.Name, StringComparer.Ordinal))
        {
            string name = lake.Name[IceAndLakes.LakePrefix.Length..];
            yield return new(BasinKind.Lake, [name, $"lake {name}"], () => lake.Footprint.Value);
        }

        yield return new(BasinKind.Lake, [Regions.Caspian, "caspian sea"], () => Regions.BuiltIn.FootprintOf(Regions.Caspian));
    }

    private static AtlasEntry[] Stored()
    {
        using var outlines = new EmbeddedOutlines("atlas.gz");
        var basins = outlines.List(() =>
        {
            var kind = BasinKind.Called(outlines.Name())!;
            string[] names = outlines.List(outlines.Name);
            var polygons = outlines.Layer();
            return new AtlasEntry(kind, names, () => Footprint.Of(polygons) is { Area: > 0 } drawn ? drawn : Speck(polygons))
            {
                Yields = kind == BasinKind.State || kind == BasinKind.Lake,
            };
        });
        var antarcticParts = outlines.List(() =>
        {
            string[] names = outlines.List(outlines.Name);
            var window = outlines.Layer();
            return new AtlasEntry(BasinKind.Ice, names, () => Footprint.Of(window).Intersect(ReservedFor("antarctica")!.Footprint))
            {
                IsComposite = true,
            };
        });
        return [.. antarcticParts, .. basins];
    }

    /// <summary>For a country that falls between two rows of the raster: the row that it lies in, over its width.</summary>
    private static Footprint Speck(Polygon[] polygons)
    {
        const double LeastWidth = 0.01;
        var ring = polygons[0].Rings[0];
        double south = Math.Floor(ring[0].Latitude * Raster.RowsPerDegree) / Raster.RowsPerDegree;
        double west = ring.Min(place => place.Longitude);
        double east = Math.Max(ring.Max(place => place.Longitude), west + LeastWidth);
        return Footprint.Box(west, east, south, south + 1.0 / Raster.RowsPerDegree);
    }
}

using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Analysis.Stores;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Results;

namespace MassFlux.Formats.Stores;

/// <summary>
/// Reads the stores to subtract. Each text is [KIND=]INPUT[:NAME,...], where the names choose variables, columns or labels to add up.
/// </summary>
/// <param name="unit">See <see cref="GivenUnit"/>.</param>
internal sealed partial class StoreFiles(Spelling spelling, Unit? unit, Action<Message> warn)
{
    /// <summary>The file, folder or pattern that a text refers to.</summary>
    public static string PathOf(string text) => Split(text).Path;

    public List<Store> Read(IEnumerable<string> texts)
    {
        var tabled = new List<(string? Kind, StoreTable Table)>();
        var labelled = new List<StoreSum>();
        var models = new List<WaterSource>();
        var others = new List<StoreSum>();
        foreach (var alike in texts.Select(Split).GroupBy(text => (text.Kind, text.Names), text => text.Path))
        {
            var (kind, list) = alike.Key;
            string[] names = list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            string Called(string path) => names.Length > 0 ? $"{path}:{list}" : path;
            var areGrids = WaterSources.Expand(alike, spelling).ToLookup(input => FormatDetection.IsNetCdf(input.Files[0]));
            tabled.AddRange(areGrids[false].Select(input =>
                (kind, new StoreTable(Called(input.Path), InputPaths.OnlyOf(input.Path, input.Files), names))));
            foreach (var source in WaterSources.Of([.. areGrids[true]], new(names, IsSubtracted: true)))
            {
                if (kind is null && names.Length == 0 && source.Product is not null && !source.IsBareTotal)
                {
                    models.Add(source);
                    continue;
                }

                string name = Called(source.Name);
                (kind is null ? others : labelled).Add(new(source with { Name = name }, kind ?? name, source.Sum()));
            }
        }

        var tables = Tables(tabled);
        bool hasOtherRival = labelled.Select(sum => sum.Kind).Concat(tables.Select(table => table.Kind)).Contains(LandStores.Land);
        var ofModels = LandStores.Of(models, hasOtherRival);
        RequireDifferentStores(others, ofModels);
        return [.. ofModels.Concat(labelled).Concat(others).Select(Maps), .. tables];
    }

    /// <summary>Grids without a kind are added up, which is wrong if their variables show that they are the same water.</summary>
    private static void RequireDifferentStores(List<StoreSum> others, List<StoreSum> ofModels)
    {
        foreach (var store in others)
        {
            bool IsTwin(StoreSum other) => other.Variables.Intersect(store.Variables)
                .Any(name => store.Source.Product is not null || store.Source.Files[0].IsOfGldas || NamesStore().IsMatch(name));
            if (others.Except([store]).Concat(ofModels).FirstOrDefault(IsTwin) is { } twin)
            {
                throw new BadInputException(
                    store.Source.Name,
                    $"{twin.Source.Name} has {twin.Variables.Intersect(store.Variables).First()} too, which would be subtracted twice",
                    "Give models of the same store one label, as in soil=a.nc soil=b.nc, or give different labels to stores that add up");
            }
        }
    }

    private static (string? Kind, string Path, string Names) Split(string text)
    {
        string? kind = !Path.Exists(text) && Label().Match(text) is { Success: true } label ? label.Groups[1].Value : null;
        string rest = kind is null ? text : text[(kind.Length + 1)..];
        int colon = Path.Exists(rest) ? -1 : rest.LastIndexOf(':');

        // A colon in second place belongs to a drive.
        var (path, names) = colon > 1 ? (rest[..colon], rest[(colon + 1)..]) : (rest, "");

        // The run that has seen GRACE is no independent store.
        string openLoop = Path.Combine(path, $"{LandFolder.OpenLoop}.nc");
        return (kind?.ToLowerInvariant(), File.Exists(openLoop) ? openLoop : path, names);
    }

    [GeneratedRegex(@"^([A-Za-z][\w-]*)=")]
    private static partial Regex Label();

    [GeneratedRegex("soil|snow|swe|canop|tws", RegexOptions.IgnoreCase)]
    private static partial Regex NamesStore();

    private List<Store> Tables(List<(string? Kind, StoreTable Table)> tabled)
    {
        var unitOf = GivenUnit.For([.. tabled.SelectMany(item => item.Table.Columns)], unit, warn);
        return tabled.ConvertAll<Store>(item =>
        {
            foreach (var column in item.Table.Columns.Where(column => column.Warning is not null))
            {
                warn($"{item.Table.FileName}: {column.Warning}");
            }

            var store = item.Table.ToStore(unitOf);
            return store with { Kind = item.Kind ?? store.Kind };
        });
    }

    private MappedStore Maps(StoreSum sum)
    {
        var (source, kind, variables) = sum;
        var maps = source is { Files: [var only], Request.Names: [] } && ResultFile.IsOne(only.File)
            ? ResultFile.Read(only.File)
            : ProductGrids.Read(source, variables, needsDates: true);
        List<string> doubts = [.. maps.Processing.IsProduct ? maps.Provenance.Warnings : []];
        if (source.IsBareTotal)
        {
            doubts.Add($"all of {variables[0]} is subtracted. If it includes groundwater, what is left is not the groundwater.");
        }

        doubts.ForEach(doubt => warn($"{source.Name}: {doubt}"));
        string first = Path.GetFileName(source.Files[0].File.Name);
        return new(source.Name, kind, maps)
        {
            Name = source.Files.Count > 1 ? $"{first} and {source.Files.Count - 1} more" : first,
            Contents = source.Product is { Soil.Length: > 0 } product ? LandStores.Describe(product, variables)
                : source.Files[0].Title is { Length: > 0 } title ? $"the water of \"{title}\""
                : null,
            Variables = variables,
            Doubts = doubts,
        };
    }
}

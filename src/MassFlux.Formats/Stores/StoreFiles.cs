using System.Text.RegularExpressions;
using MassFlux.Analysis;
using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Stores;

/// <summary>
/// Reads the stores to subtract. Each text is [KIND=]INPUT[:NAME,...], where the names choose variables or columns to add up.
/// </summary>
/// <param name="unit">Of the columns that state none.</param>
internal sealed partial class StoreFiles(Spelling spelling, Unit? unit, Action<string> warn)
{
    /// <summary>The kind of a land model's soil, snow and canopy together.</summary>
    private const string Land = "land";

    /// <summary>The names of the whole storage and of its groundwater, in the models that have both.</summary>
    private static readonly (string Total, string Groundwater)[] WithGroundwater = [("storage", "groundwater"), ("TWS_tavg", "GWS_tavg")];

    /// <summary>The file, folder or pattern that a text refers to.</summary>
    public static string PathOf(string text) => Split(text).Path;

    public List<Store> Read(IEnumerable<string> texts)
    {
        var stores = new List<Store>();
        var unlabelled = new List<string>();
        foreach (var alike in texts.Select(Split).GroupBy(text => (text.Kind, text.Names), text => text.Path))
        {
            var (kind, list) = alike.Key;
            string[] names = list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            (string?, List<Epoch>) KindAndEpochs(InputFile file) =>
                FormatDetection.IsNetCdf(file) ? WaterGrids.KindAndEpochs(file, names) : (null, []);
            foreach (var (path, files) in InputGroups.Of(alike, KindAndEpochs))
            {
                string source = names.Length > 0 ? $"{path}:{list}" : path;
                var store = FormatDetection.IsNetCdf(files[0])
                    ? (Store)Maps(source, files, names)
                    : StoreTable.Read(source, InputPaths.Single(path, spelling), names, unit, warn);
                unlabelled.AddRange(kind is null && store is MappedStore ? [store.Kind] : []);
                stores.Add(store with { Kind = kind ?? store.Kind });
            }
        }

        if (unlabelled.Distinct().Count() > 1)
        {
            warn("Several grids are taken as different stores, and added up. If they are models of the same water, put one word before "
                + "each, as in soil=a.nc soil=b.nc.");
        }

        return stores;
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

    private static string[] AboveGroundwater(InputFile file)
    {
        using var reader = INetCdfReader.Open(file);
        return [.. WithGroundwater
            .Where(names => reader.Dataset.Find(names.Total) is not null && reader.Dataset.Find(names.Groundwater) is not null)
            .SelectMany(names => new[] { names.Total, WaterGridFile.Less + names.Groundwater })];
    }

    [GeneratedRegex(@"^([A-Za-z][\w-]*)=")]
    private static partial Regex Label();

    private MappedStore Maps(string source, List<InputFile> files, string[] names)
    {
        string[] variables = names.Length > 0 ? names : AboveGroundwater(files[0]);
        var maps = ResultFiles.ReadAny(files, variables, needsDates: true);
        foreach (string warning in maps.Processing.IsProduct ? maps.Provenance.Warnings : [])
        {
            warn($"{source}: {warning}");
        }

        using var first = new WaterGridFile(files[0], variables);
        return new(source, first.IsLandModel && names.Length == 0 ? Land : source, maps);
    }
}

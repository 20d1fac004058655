using System.Text.RegularExpressions;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.NetCdf;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Grids;

/// <summary>What the header of a NetCDF file says of its water. The file is not kept open.</summary>
internal sealed partial class GridContents
{
    private readonly OrderedDictionary<string, string> units = [];

    public GridContents(InputFile file)
    {
        File = file;
        using var reader = INetCdfReader.Open(file);
        var dataset = reader.Dataset;
        var maps = dataset.Variables.Where(variable => GridVariable.IsMap(dataset, variable)).ToList();
        maps.ForEach(map => units[map.Name] = map.Units());
        Heights = [.. maps.Where(map => map.MetresOfWater() is not null).Select(map => map.Name)];
        Title = $"{dataset.Attributes.Text("title")}";
        Origin = $"{Title} {dataset.Attributes.Text("source")}";
        bool isOwn = dataset.Attributes.ContainsKey(LandMaps.VersionAttribute)
            || (units.ContainsKey(LandProducts.Own.Total!) && units.ContainsKey(LandProducts.Own.Groundwater!));
        Products = isOwn ? [LandProducts.Own] : units.ContainsKey("lwe_thickness") ? [] : Recognise();
    }

    public InputFile File { get; }

    /// <summary>The variables that lie on longitude and latitude.</summary>
    public IReadOnlyList<string> Maps => units.Keys;

    /// <summary>Those in a unit of water.</summary>
    public IReadOnlyList<string> Heights { get; }

    /// <summary>Empty if it has none.</summary>
    public string Title { get; }

    /// <summary>Its title and its source.</summary>
    public string Origin { get; }

    /// <summary>Those that it may be of: several if it has only variables that they share, and none if it is unknown.</summary>
    public IReadOnlyList<LandProduct> Products { get; }

    /// <summary>Whether it has nothing that could be a store, like a mask or a file of rain.</summary>
    public bool HasNoStore => Products.Count == 0 && Total is null && Heights.All(IsNoStore);

    /// <summary>Whether all its maps are fluxes, temperatures and the like. Any other unit may be a store's that cannot be read.</summary>
    public bool IsWeather => units.Count > 0 && units.All(map => IsNoStore(map.Key) || UnitOfWeather().IsMatch(map.Value));

    public bool IsOfGldas => Origin.Contains("GLDAS", StringComparison.Ordinal);

    public bool IsOfModelWithGroundwater => ModelWithGroundwater().IsMatch(Origin);

    /// <summary>The water of a file that is of no known product; null if that is not clear.</summary>
    public string? OnlyWater => Total ?? (Maps is [var map] ? map : Heights is [var height] ? height : null);

    private string? Total => Maps.FirstOrDefault(name => NamesTotal().IsMatch(name));

    /// <summary>Some of its variables with their units, for a message.</summary>
    public string Listed(IEnumerable<string> names) => Quoting.Listed([.. names.Select(name => $"{name} ({units[name]})")]);

    /// <summary>The axes of one of its variables.</summary>
    public GridLayout LayoutOf(string name)
    {
        using var reader = INetCdfReader.Open(File);
        var grid = new GridVariable(File, reader.Dataset, reader.Dataset.Find(name)!);
        return new(grid.Longitudes, grid.Latitudes, grid.Times);
    }

    private static bool IsNoStore(string variable) => LandProduct.Among([variable], LandProducts.NoStores).Length > 0;

    [GeneratedRegex(@"^(lwe_thickness|storage|tws(_inst|_tavg)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex NamesTotal();

    [GeneratedRegex(@"WaterGAP|WGHM|PCR-?GLOBWB|CWatM|Catchment|CLSM|\bCLM", RegexOptions.IgnoreCase)]
    private static partial Regex ModelWithGroundwater();

    [GeneratedRegex(@"^(K|h?Pa)$|^[WJ]\b|\b(s|day|month|yr|year)\W*-1|/\s*(s|day|month|yr|year)\b|^kg\W+kg")]
    private static partial Regex UnitOfWeather();

    /// <summary>Snow, canopy and common names tell a product only where the file has no other water, which would be passed over.</summary>
    private List<LandProduct> Recognise()
    {
        bool HasOwnName(LandProduct product) =>
            Maps.Select(product.NameOf).OfType<string>().Except([.. LandProducts.CommonNames, .. product.Snow, .. product.Canopy]).Any();
        bool Fits(LandProduct product) => product.Origin?.IsMatch(Origin) != false
            && (HasOwnName(product) || Heights.All(name => product.NameOf(name) is not null || IsNoStore(name)));
        var byKnown = LandProducts.Published.Where(Fits).GroupBy(product => Maps.Count(name => product.NameOf(name) is not null));
        return [.. byKnown.Where(products => products.Key > 0).MaxBy(products => products.Key) ?? Enumerable.Empty<LandProduct>()];
    }
}

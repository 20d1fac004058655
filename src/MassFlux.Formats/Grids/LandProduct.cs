using System.Text.RegularExpressions;

namespace MassFlux.Formats.Grids;

/// <summary>The stores that lie on the ground. A model's files may have any of them or none.</summary>
internal enum UpperStore
{
    Snow,
    Canopy,
    SurfaceWater,
}

/// <summary>
/// A land model's stores by their variables. A name that ends in _* stands for NASA's _inst and _tavg. A sum is a list of variables, with
/// <see cref="WaterGridFile.Less"/> before those that it takes away.
/// </summary>
internal sealed record LandProduct(string Name)
{
    /// <summary>The layers above the groundwater. They count only all together.</summary>
    public string[] Soil { get; init; } = [];

    /// <summary>Metres, one for each layer, if their water is given as a share of their volume.</summary>
    public double[] Thicknesses { get; init; } = [];

    /// <summary>Parts of the soil that overlap its layers, and are never added.</summary>
    public string[] InsideSoil { get; init; } = [];

    public string[] Snow { get; init; } = [];

    public string[] Canopy { get; init; } = [];

    public string[] SurfaceWater { get; init; } = [];

    /// <summary>Null if the model has none.</summary>
    public string? Groundwater { get; init; }

    /// <summary>The soil and the groundwater together.</summary>
    public string? Profile { get; init; }

    /// <summary>All the stores together.</summary>
    public string? Total { get; init; }

    /// <summary>What a file's title or source must say, where the names alone do not tell the product.</summary>
    public Regex? Origin { get; init; }

    /// <summary>Whether snow grows without end on its glaciers.</summary>
    public bool PilesUpSnow { get; init; }

    private string[] Upper => [.. Snow, .. Canopy, .. SurfaceWater];

    private string[] All => [.. Soil, .. InsideSoil, .. Upper, .. new[] { Groundwater, Profile, Total }.OfType<string>()];

    public static bool Matches(string name, string variable) => name.EndsWith('*')
        ? Matches($"{name[..^1]}inst", variable) || Matches($"{name[..^1]}tavg", variable)
        : name.Equals(variable, StringComparison.OrdinalIgnoreCase);

    /// <summary>The variables that have some names, in the order of the names.</summary>
    public static string[] Among(IReadOnlyList<string> variables, params IEnumerable<string?> names) =>
        [.. names.OfType<string>().SelectMany(name => variables.Where(variable => Matches(name, variable)))];

    /// <summary>The table's name for a variable; null if it is not of this product.</summary>
    public string? NameOf(string variable) => Array.Find(All, name => Matches(name, variable));

    public string[] NamesOf(UpperStore store) => store switch { UpperStore.Snow => Snow, UpperStore.Canopy => Canopy, _ => SurfaceWater };

    public bool IsUpper(string variable) => Among([variable], Upper).Length > 0;

    /// <summary>The store that all the variables are of; null if there is no such one.</summary>
    public UpperStore? OnlyStoreOf(IReadOnlyList<string> variables) => Enum.GetValues<UpperStore>()
        .Where(store => Among(variables, NamesOf(store)).Length == variables.Count)
        .Select(store => (UpperStore?)store)
        .FirstOrDefault();

    public string[] MissingLayers(IReadOnlyList<string> variables) => Array.FindAll(Soil, layer => Among(variables, layer) is []);

    /// <summary>The sum for all of the model's water; null if the variables do not give it.</summary>
    public string[]? WholeStorage(IReadOnlyList<string> variables) =>
        Among(variables, Total) is [var total] ? [total]
        : Among(variables, Profile) is [var profile] ? [profile, .. Among(variables, Upper)]
        : HasSoil(variables) && (Groundwater is null || Among(variables, Groundwater) is [_])
            ? Among(variables, [.. Soil, .. Upper, Groundwater])
            : null;

    /// <summary>The sum for all of its water but the groundwater; null if the variables do not give it.</summary>
    public string[]? AboveGroundwater(IReadOnlyList<string> variables)
    {
        string[] upper = Among(variables, Upper);
        string[]? ofParts = HasSoil(variables) ? [.. Among(variables, Soil), .. upper] : null;
        string[]? ofTotal = (Among(variables, Total), Among(variables, Profile), Among(variables, Groundwater)) switch
        {
            ([var total], _, _) when Groundwater is null => [total],
            ([var total], _, [var ground]) => [total, WaterGridFile.Less + ground],
            (_, [var profile], [var ground]) => [profile, WaterGridFile.Less + ground, .. upper],
            _ => null,
        };

        // The total also has the stores whose own variables were not downloaded.
        return upper.Length == Upper.Length ? ofParts ?? ofTotal : ofTotal ?? ofParts;
    }

    private bool HasSoil(IReadOnlyList<string> variables) => Soil.Length > 0 && MissingLayers(variables) is [];
}

using MassFlux.Formats.Text;

namespace MassFlux.Formats.Grids;

/// <summary>The files of one model or product, which may divide it by time, by variable or both.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Product">Null if it is none of the known ones.</param>
internal sealed record WaterSource(string Name, IReadOnlyList<GridContents> Files, LandProduct? Product, WaterRequest Request)
{
    /// <summary>The files that came with it and hold none of its water, such as a land mask.</summary>
    public IReadOnlyList<GridContents> Companions { get; init; } = [];

    /// <summary>Those of its product's variables that the files have.</summary>
    public string[] Known => [.. Files.SelectMany(file => file.Maps).Distinct().Where(name => Product?.NameOf(name) is not null)];

    /// <summary>Whether it is only a variable tws that the user has not named, and nothing tells if that includes groundwater.</summary>
    public bool IsBareTotal => Request.Names.Count == 0 && Product is not { Groundwater: null }
        && (Product is null ? [Files[0].OnlyWater ?? ""] : Known) is [var only] && only.Equals("tws", StringComparison.OrdinalIgnoreCase)
        && !Files.Any(file => file.IsOfModelWithGroundwater);

    /// <summary>The variables to add up, with <see cref="WaterGridFile.Less"/> before those to take away.</summary>
    /// <exception cref="BadInputException">The files do not hold the water that is asked for, or it is not clear which that is.</exception>
    public string[] Sum() =>
        Request.Names.Count > 0 ? Named() : Product is { } product && !IsBareTotal ? SumOf(product) : [OnlyWater()];

    private string[] Named()
    {
        var maps = Files.SelectMany(file => file.Maps).ToHashSet();
        return Request.Names.FirstOrDefault(name => !maps.Contains(name.TrimStart(WaterGridFile.Less))) is { } absent
            ? throw new BadInputException(Name, $"there is no variable {absent}", $"Choose from {Files[0].Listed(Files[0].Maps)}")
            : [.. Request.Names.Distinct()];
    }

    private string OnlyWater()
    {
        var file = Files.FirstOrDefault(file => file.OnlyWater is null) ?? Files[0];
        if (file.OnlyWater is not { } water)
        {
            throw file.Heights.Count > 1
                ? new BadInputException(
                    file.File.Name,
                    $"several variables could be the water: {file.Listed(file.Heights)}",
                    $"To add up some or take one, {Request.Naming}")
                : new BadInputException(
                    file.File.Name,
                    file.Maps.Count == 0
                        ? "no variable lies on axes of longitude and latitude"
                        : $"none of {file.Listed(file.Maps)} is a height of water",
                    "Give a grid of water in m, cm, mm or kg m-2");
        }

        bool holdsGroundwater = LandProduct.Among([water], "tws", "TWS_*").Length > 0 && !IsBareTotal;
        return Request.IsSubtracted && holdsGroundwater ? throw HoldsGroundwater(water) : water;
    }

    private string[] SumOf(LandProduct product)
    {
        string[] known = Known;
        if (known.GroupBy(product.NameOf).FirstOrDefault(names => names.Count() > 1) is { } twins)
        {
            throw new BadInputException(Name, $"{string.Join(" and ", twins)} are the same store", "Give files of one product");
        }

        if ((Request.IsSubtracted ? product.AboveGroundwater(known) : product.WholeStorage(known)) is { } sum)
        {
            return sum;
        }

        // One store stands for itself, but one layer does not stand for the soil.
        string[] missing = product.MissingLayers(known);
        bool lacksLayers = missing.Length > 0 && missing.Length < product.Soil.Length;
        if (known.Length > 0 && (product.OnlyStoreOf(known) is not null || (known.Length == 1 && !lacksLayers && !Request.IsSubtracted)))
        {
            return known;
        }

        string[] deep = LandProduct.Among(known, product.Total, product.Profile, product.Groundwater);
        string[] wanted = missing.Length > 0 ? missing : [product.Groundwater!];
        throw Request.IsSubtracted && deep.Length > 0 && !lacksLayers ? HoldsGroundwater(deep[0]) : new BadInputException(
            Name,
            $"this has only {Quoting.Listed(known)} of {product.Name}, and lacks "
                + $"{(missing.Length > 0 ? "the soil layers" : "the groundwater")} {string.Join(", ", wanted)}",
            $"Add files that have the rest on the same grid, or {Request.Naming}");
    }

    private BadInputException HoldsGroundwater(string variable) => new(
        Name,
        $"{variable} may hold the model's groundwater, and subtracting that would leave none",
        $"Give the model's soil, snow and other stores above the groundwater, or {Request.Naming}");
}

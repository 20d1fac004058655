using MassFlux.Formats.Grids;

namespace MassFlux.Formats.Stores;

/// <summary>Some variables of a source, as one store. Those of one kind are rivals.</summary>
internal sealed record StoreSum(WaterSource Source, string Kind, string[] Variables);

/// <summary>
/// Decides what the known land models are rivals in. They are rivals in the stores that all of them have. A store that only some have,
/// such as WaterGAP's lakes beside GLDAS, is a kind of its own, since the mean of the whole models would remove only a part of it.
/// </summary>
internal static class LandStores
{
    /// <summary>The kind of a land model's soil, and of what all its rivals have with that.</summary>
    public const string Land = "land";

    /// <param name="sources">Of known products, without a kind from the user.</param>
    /// <param name="hasOtherRival">Whether the user has made something a rival whose stores are unknown.</param>
    public static List<StoreSum> Of(IReadOnlyList<WaterSource> sources, bool hasOtherRival)
    {
        var sums = sources.Select(source => new StoreSum(source, Land, source.Sum())).ToList();
        var parts = sums.FindAll(sum => sum.Source.Product!.OnlyStoreOf(sum.Variables) is not null);
        var models = sums.Except(parts).ToList();
        var apart = new List<StoreSum>();
        foreach (var store in Enum.GetValues<UpperStore>())
        {
            RequireCountedOnce(store, parts, models);
            var holders = models.FindAll(model => VariablesOf(model, store).Length > 0);
            if (holders.Count < models.Count && !hasOtherRival && !models.Exists(model => IsHiddenInTotal(model, store)))
            {
                string kind = $"{InWords(store)} of the land";
                apart.AddRange(holders.Select(model => new StoreSum(model.Source, kind, VariablesOf(model, store))));
                models = models.ConvertAll(model => Without(model, VariablesOf(model, store)));
            }
        }

        return [.. models, .. apart, .. parts.Select(part => part with { Kind = part.Source.Name })];
    }

    /// <summary>What some variables of a product hold, such as "the soil moisture, snow and canopy of GLDAS Noah".</summary>
    public static string Describe(LandProduct product, string[] variables)
    {
        bool Has(string[] names) => LandProduct.Among(variables, names).Length > 0;
        List<string> stores =
        [
            .. Has(product.Soil) ? ["soil moisture"] : Array.Empty<string>(),
            .. Enum.GetValues<UpperStore>().Where(store => Has(product.NamesOf(store))).Select(InWords),
        ];
        string words = stores.Count == 0 || LandProduct.Among(variables, product.Total, product.Profile).Length > 0 ? "water"
            : stores.Count == 1 ? stores[0]
            : $"{string.Join(", ", stores[..^1])} and {stores[^1]}";
        return $"the {words} of {product.Name}";
    }

    private static string InWords(UpperStore store) =>
        store switch { UpperStore.Snow => "snow", UpperStore.Canopy => "canopy", _ => "surface water" };

    private static string[] VariablesOf(StoreSum model, UpperStore store) =>
        LandProduct.Among(model.Source.Known, model.Source.Product!.NamesOf(store));

    private static bool IsOfTotal(StoreSum model) => LandProduct.Among(model.Variables, model.Source.Product!.Total).Length > 0;

    /// <summary>Every model has snow and a canopy, but only some have surface water.</summary>
    private static bool IsHiddenInTotal(StoreSum model, UpperStore store)
    {
        int all = Math.Max(store == UpperStore.SurfaceWater ? 0 : 1, model.Source.Product!.NamesOf(store).Length);
        return IsOfTotal(model) && VariablesOf(model, store).Length < all;
    }

    private static StoreSum Without(StoreSum model, string[] variables) => model with
    {
        Variables = IsOfTotal(model)
            ? [.. model.Variables, .. variables.Select(name => WaterGridFile.Less + name)]
            : [.. model.Variables.Except(variables)],
    };

    /// <summary>A store by itself is no rival, and so is added to the rest.</summary>
    private static void RequireCountedOnce(UpperStore store, List<StoreSum> parts, List<StoreSum> models)
    {
        if (parts.Find(part => VariablesOf(part, store).Length > 0) is { } lone
            && models.Concat(parts.Except([lone])).FirstOrDefault(other => VariablesOf(other, store).Length > 0
                || IsHiddenInTotal(other, store)) is { } twin)
        {
            throw new BadInputException(
                lone.Source.Name,
                $"{twin.Source.Name} has {InWords(store)} too, which would be subtracted twice",
                $"Leave one out, label both as in snow=A snow=B to average them, or for each input {lone.Source.Request.Naming}");
        }
    }
}

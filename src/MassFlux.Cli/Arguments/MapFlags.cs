using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Analysis.Months;
using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Reports.Maps;
using MassFlux.Surface;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose one map from a series, which report and export share.</summary>
internal sealed class MapFlags
{
    public Option<Quantity?> Show { get; } = Flags.Parsed<Quantity?>(
        "--show",
        "QUANTITY",
        $"For one map: {string.Join(", ", Quantity.All.Select(quantity => quantity.Key))} [default: value]",
        text => Flags.Named(text, Quantity.All, quantity => quantity.Key));

    public Option<Epoch?> Period { get; } = SharedFlags.Period("all; for one map of values, the last");

    public Option<Epoch?> Minus { get; } = Flags.Period("--minus", "For one map: subtract the mean of this period from that of --period");

    public Option<string> Region { get; } = SharedFlags.Region();

    public SubtractFlags Subtract { get; } = new();

    public Option<string[]> Variables { get; } = SharedFlags.Variables();

    public Option[] All => [Show, Period, Region, Minus, Subtract.Stores, Variables];

    /// <summary>The files that the flags name; null for one that is absent.</summary>
    public IEnumerable<string?> Files(ParseResult parsed) => [parsed.Read(Region, OutlineFiles.FileOf), .. Subtract.Files(parsed)];

    public Quantity QuantityOf(ParseResult parsed) => parsed.GetValue(Show) ?? Quantity.Value;

    public void CheckUsage(CommandResult command)
    {
        bool showsValues = command.GetResult(Show)?.Tokens is not [{ Value: not "value" }];
        if (command.Has(Minus) && !(command.Has(Period) && showsValues))
        {
            command.AddError($"{Minus.Name} takes a --period to subtract from, and shows only values.");
        }
    }

    /// <summary>What is left of the total for the map to show. The sea has no droughts.</summary>
    public MassSeries Shown(ParseResult parsed, MassSeries total, Remainder? remainder) =>
        remainder?.Of(total) ?? (QuantityOf(parsed) == Quantity.Drought ? total.OnLand() : total);

    /// <summary>Null for the whole of the maps.</summary>
    public Footprint? Area(ParseResult parsed, MassSeries series)
    {
        var area = parsed.Read(Region, RegionArgument.Parse);
        return area is not null && series.Tiling.AreasInside(area).Sum() == 0
            ? throw new BadInputException(Region.Name, "the region lies outside the result's tiles", "Check its outline")
            : area;
    }

    public MassSeries During(ParseResult parsed, MassSeries whole) => parsed.GetValue(Period) is { } chosen ? whole.During(chosen) : whole;

    /// <param name="area">What the map shows; null for all.</param>
    public Field Read(ParseResult parsed, MassSeries whole, Footprint? area, Func<MassSeries, MapSeries> onZones, Action<string> warn)
    {
        var quantity = QuantityOf(parsed);
        if (quantity == Quantity.Drought && Drought.Doubt(whole.Epochs) is { } doubt)
        {
            warn(doubt);
        }

        if ((quantity == Quantity.TrendUncertainty || quantity == Quantity.AmplitudeUncertainty) && !whole.Errors.HaveBudget)
        {
            warn("These maps have no whole error budget, so this sigma holds their noise only as scatter, and may lack leakage.");
        }

        MassSeries Chosen() => quantity.IsFitted || parsed.Has(Period) ? During(parsed, whole) : whole.During(whole.Epochs[^1]);
        var shown = quantity == Quantity.Drought ? whole.Epochs : Chosen().Epochs;
        var subtracted = parsed.GetValue(Minus) is { } earlier ? whole.During(earlier).Epochs : [];
        PlaceFlags.WarnOfLimitations(whole, [area ?? Footprint.OfZones(whole.Tiling.Map, _ => true)], [.. shown, .. subtracted], warn);
        var field = quantity == Quantity.Drought ? Field.OfDrought(onZones(whole), parsed.GetValue(Period))
            : parsed.GetValue(Minus) is { } reference ? Field.Difference(Chosen(), whole.During(reference), onZones)
            : Field.Of(Chosen(), quantity, onZones);
        return whole.Processing.IsRemainder ? field with { Title = $"{field.Title}, less the other stores" } : field;
    }
}

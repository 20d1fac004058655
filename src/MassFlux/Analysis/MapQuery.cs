using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Analysis;

/// <summary>One value for each zone of a map, in the unit of its quantity.</summary>
/// <param name="Values">Null if the epochs do not give the quantity.</param>
/// <param name="Epochs">Those that it comes from; for a drought, calendar months.</param>
/// <param name="Unobserved">How many of them are only predicted or filled.</param>
internal sealed record ZoneValues(MapQuantity Quantity, double[]? Values, bool IsSigned, IReadOnlyList<Epoch> Epochs, int Unobserved)
{
    /// <summary>What has been subtracted from the values.</summary>
    public ZoneValues? Reference { get; init; }

    /// <summary>What the series has been held against; null for nothing.</summary>
    public string? Against { get; init; }

    /// <summary>Whether a drought is measured from the trend.</summary>
    public bool IsDetrended { get; init; }

    /// <summary>For a trend that has been tested, whether each zone's lies more than two sigma from zero.</summary>
    public bool[]? AreSignificant { get; init; }

    /// <summary>The fit, for a quantity that is part of one; for a trend, that of the tiles.</summary>
    public SeasonalRegression? Fit { get; init; }
}

/// <summary>The one way from a series of maps to a single map, for figures and for exports alike.</summary>
/// <param name="Period">By default all epochs for what is fitted to them, and else the last.</param>
/// <param name="Minus">The mean of this period is subtracted (Ramillien et al. 2020, figure 7).</param>
internal sealed record MapQuery(MapQuantity Quantity, Epoch? Period = null, Epoch? Minus = null)
{
    /// <summary>Whether a drought is measured from the long-term trend.</summary>
    public bool Detrends { get; init; }

    /// <summary>Whether a trend is held against its sigma, which takes a fit of each zone.</summary>
    public bool TestsTrend { get; init; }

    /// <summary>Other maps on the same tiles and epochs, and their name. All but a correlation is then that of the difference.</summary>
    public (MassSeries Maps, string Name)? Against { get; init; }

    public bool IsOfSigmas => Quantity is MapQuantity.Uncertainty or MapQuantity.TrendUncertainty or MapQuantity.AmplitudeUncertainty;

    /// <summary>Whether a quantity has one map for all the epochs.</summary>
    public static bool IsFitted(MapQuantity quantity) =>
        quantity is not (MapQuantity.Value or MapQuantity.Uncertainty or MapQuantity.Drought or MapQuantity.Difference);

    /// <summary>The trend, the amplitude or the scatter; null if the fit lacks it.</summary>
    public static double[]? PartOf(SeasonalRegression fit, MapQuantity quantity) => quantity switch
    {
        MapQuantity.Trend => fit.Trend,
        MapQuantity.Amplitude => fit.AnnualAmplitude,
        _ => fit.Scatter,
    };

    /// <summary>Tells what limits the map.</summary>
    /// <param name="area">What it shows; null for all.</param>
    public void Warn(MassSeries whole, Footprint? area, Action<Message> warn)
    {
        if (Quantity == MapQuantity.Drought && Drought.Caveat(whole.Epochs) is { } doubt)
        {
            warn(doubt);
        }

        if (Quantity is MapQuantity.TrendUncertainty or MapQuantity.AmplitudeUncertainty && !whole.Errors.HaveBudget)
        {
            warn("These maps have no full error budget. This sigma includes their noise only as scatter, and may leave out leakage.");
        }

        var shown = Quantity == MapQuantity.Drought ? whole.Epochs : Chosen(whole).Epochs;
        var subtracted = Minus is { } earlier ? whole.During(earlier).Epochs : [];
        whole.Provenance.Limitations.Tell([area ?? Footprint.OfZones(whole.Tiling.Map, _ => true)], [.. shown, .. subtracted], warn);
    }

    /// <param name="onZones">Where the values are wanted.</param>
    /// <exception cref="BadInputException">The two periods have the same epochs, or the series is too short for a drought.</exception>
    public ZoneValues Of(MassSeries whole, Func<MassSeries, MapSeries> onZones)
    {
        if (Quantity == MapQuantity.Drought)
        {
            return DroughtIn(onZones(whole));
        }

        if (Against is var (other, name))
        {
            var compared = Quantity == MapQuantity.Correlation
                ? Correlations(onZones(Chosen(whole)), onZones(Chosen(other)))
                : (this with { Against = null }).Of(new MapPair(whole, other).Difference(), onZones);
            return compared with { Against = name };
        }

        var map = OverAll(Chosen(whole), onZones);
        if (Minus is not { } period)
        {
            return map;
        }

        var reference = OverAll(whole.During(period), onZones);
        return map.Epochs.SequenceEqual(reference.Epochs)
            ? throw new BadInputException(
                null, $"Both periods select the same maps, of {Epoch.Covering(map.Epochs).InWords}", "Choose periods further apart")
            : map with
            {
                Values = [.. map.Values!.Zip(reference.Values!, (later, earlier) => later - earlier)],
                IsSigned = true,
                Reference = reference,
            };
    }

    private static void RequireMemory(MapSeries maps, double copies = 1) => MemoryBudget.RequireMore(
        sizeof(double) * copies * maps.Heights.Rows * maps.Heights.Columns, "This map", $"Choose a smaller part with {Setting.Region}");

    private static double[]? Sigmas(MapSeries maps, Func<SeasonalFit, Estimate?> estimate)
    {
        // The fits and the draws of the error take about as much again as the maps.
        RequireMemory(maps, copies: 2.5);
        var fits = SeasonalFit.OfEach(maps);
        return fits is null || estimate(fits[0]) is null ? null : Array.ConvertAll(fits, fit => estimate(fit)!.Value.Sigma);
    }

    /// <summary>NaN where a series does not vary.</summary>
    private ZoneValues Correlations(MapSeries first, MapSeries second)
    {
        RequireMemory(first, copies: 2);
        int epochs = first.Epochs.Count;
        var (ours, theirs) = (first.Heights.RowRange(0, epochs), second.Heights.RowRange(0, epochs));
        double[]? values = epochs < Comparison.FewestSpans
            ? null
            : Workers.Map(ours.Columns, zone => Skill.Correlation(ours.CopyColumn(zone), theirs.CopyColumn(zone)) ?? double.NaN);
        return new(Quantity, values, IsSigned: true, first.Epochs, Unobserved: 0);
    }

    private MassSeries Chosen(MassSeries whole) =>
        Period is { } period ? whole.During(period) : IsFitted(Quantity) ? whole : whole.During(whole.Epochs[^1]);

    /// <summary>Fitted to all the epochs of a series, or else their mean.</summary>
    private ZoneValues OverAll(MassSeries series, Func<MassSeries, MapSeries> onZones)
    {
        var maps = onZones(series);

        // A trend is linear in the heights, so it is fitted to the tiles, which are far fewer than the cells of a grid.
        var fit = Quantity is MapQuantity.Trend or MapQuantity.Amplitude or MapQuantity.Scatter
            ? new SeasonalRegression(maps.Epochs, Quantity == MapQuantity.Trend ? series.Heights : maps.Heights)
            : null;
        double[]? values = Quantity switch
        {
            MapQuantity.Value or MapQuantity.Difference => maps.Mean(maps.Heights),
            MapQuantity.Uncertainty => maps.Sigmas is { } sigmas ? maps.Mean(sigmas) : null,
            MapQuantity.TrendUncertainty => Sigmas(maps, one => one.Trend),
            MapQuantity.AmplitudeUncertainty => Sigmas(maps, one => one.AnnualAmplitude),
            MapQuantity.Trend => fit!.Trend is { } ofTiles ? maps.Averages(Matrix.Over(ofTiles, 1, ofTiles.Length)).Row(0).ToArray() : null,
            _ => PartOf(fit!, Quantity),
        };
        bool isSigned = Quantity is MapQuantity.Trend or MapQuantity.Difference || (Quantity == MapQuantity.Value && maps.IsSigned());
        double[]? ofTrends = TestsTrend && Quantity == MapQuantity.Trend && values is not null ? Sigmas(maps, one => one.Trend) : null;
        return new(Quantity, values, isSigned, series.Epochs, series.ObservationCounts?.Count(count => count == 0) ?? 0)
        {
            Fit = fit,
            AreSignificant = ofTrends?.Select((sigma, zone) => new Estimate(values![zone], sigma).IsSignificant).ToArray(),
        };
    }

    /// <summary>The mean index of the months in the period, or that of the last month, against the climatology of all.</summary>
    private ZoneValues DroughtIn(MapSeries maps)
    {
        RequireMemory(maps, copies: 4);
        var months = new CalendarMonths(maps.Epochs);
        int[] chosen = (Period ?? months.All[^1]).Choose(months.All);
        double[] indices = DroughtTable.Each(months, maps.Heights, Detrends, drought => drought.Index.At(chosen).Average());
        int filled = chosen.Count(m => months.IsFilled[m]);
        return new(Quantity, indices, true, [.. chosen.Select(m => months.All[m])], filled)
        {
            IsDetrended = Detrends,
        };
    }
}

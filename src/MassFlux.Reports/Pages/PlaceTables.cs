using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Numerics;
using MassFlux.Reports.Maps;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>What a page tells of each zone of a map: its series, its fit and its droughts, and how they miss a truth.</summary>
internal sealed class PlaceTables
{
    private readonly Timeline timeline;

    /// <param name="whole">The timeline's series in all periods, which droughts are measured against.</param>
    /// <param name="truth">In the epochs of the timeline's series, and on any tiles.</param>
    public PlaceTables(Tiling zones, MassSeries whole, Timeline timeline, MassSeries? truth)
    {
        this.timeline = timeline;
        Tables = new(zones.Count);
        var (maps, heights) = Load(zones, timeline.Series);
        var sigmas = maps.Sigmas is { } stated ? Workers.Map(timeline.Shown.Length, k => stated.RowRange(timeline.Shown[k], 1)) : null;
        Fit = new(maps.Epochs, heights);
        IsSigned = maps.IsSigned();
        Tables.Add("value.estimate", timeline.Shown.Length, (k, i) =>
            Reading.Centimetres(new Estimate(heights[timeline.Shown[k], i], sigmas?[k][0, i] ?? double.NaN)));
        Tables.AddFits(SeasonalFit.OfEach(maps) ?? []);
        if (Fit.Scatter?.Select(metres => Quantity.CentimetresPerMetre * metres).ToArray() is { } scatter)
        {
            Tables.Add("scatter.estimate", 1, (_, i) => Reading.Plain(scatter[i], Rounding.Decimals(scatter[i])));
        }

        AddDroughts(zones, whole, whole.Epochs.Count == maps.Epochs.Count ? heights : MapSeries.On(zones.Map, zones.Count, whole).Heights);
        if (truth is not null)
        {
            AddTruth(heights, Load(zones, truth).Heights);
        }
    }

    public SeriesTables Tables { get; }

    public SeasonalRegression Fit { get; }

    /// <summary>False for the whole storage of a land model.</summary>
    public bool IsSigned { get; }

    private static (MapSeries Maps, Matrix Heights) Load(Tiling zones, MassSeries series)
    {
        var maps = MapSeries.On(zones.Map, zones.Count, series);
        var heights = new Matrix(maps.Epochs.Count, zones.Count);
        Workers.For(heights.Rows, k => maps.Heights.RowRange(k, 1).CopyTo(heights.Row(k)));
        return (maps with { Heights = heights }, heights);
    }

    /// <summary>The sea has none.</summary>
    private void AddDroughts(Tiling zones, MassSeries whole, IRows heights)
    {
        bool[] isOcean = timeline.Months.Length > 0 ? zones.MostlyOcean() : [];
        int[] land = [.. Enumerable.Range(0, isOcean.Length).Where(zone => !isOcean[zone])];
        var found = land.Length == 0 ? [] : DroughtTable.Of(whole.Epochs, heights.OnlyColumns(land)).Series;
        var droughts = new Drought?[zones.Count];
        foreach (var (zone, drought) in land.Zip(found))
        {
            droughts[zone] = drought;
        }

        Tables.AddDroughts(droughts, timeline.ShownMonths, withClasses: false);
    }

    private void AddTruth(Matrix estimated, Matrix actual)
    {
        void AddPair(string key, int rows, int decimals, Func<int, int, double> estimate, Func<int, int, double> real)
        {
            const double Factor = Quantity.CentimetresPerMetre;
            Tables.Add($"{key}.truth", rows, (k, i) => Reading.Plain(Factor * real(k, i), decimals));
            Tables.Add($"{key}.error", rows, (k, i) => Reading.Plain(Factor * (estimate(k, i) - real(k, i)), decimals));
        }

        int[] shown = timeline.Shown;
        AddPair("value", shown.Length, 2, (k, i) => estimated[shown[k], i], (k, i) => actual[shown[k], i]);
        var trueFit = new SeasonalRegression(timeline.Series.Epochs, actual);
        foreach (var kind in new[] { MapQuantity.Trend, MapQuantity.Amplitude, MapQuantity.Scatter })
        {
            if (MapQuery.PartOf(Fit, kind) is { } ours && MapQuery.PartOf(trueFit, kind) is { } theirs)
            {
                AddPair(Quantity.Of(kind).Key, 1, 2, (_, i) => ours[i], (_, i) => theirs[i]);
            }
        }
    }
}

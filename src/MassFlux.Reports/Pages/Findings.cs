using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Earth;
using MassFlux.Reports.Maps;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Pages;

/// <summary>What the data say, in the sentences that a report opens with.</summary>
/// <param name="area">What the map shows. A basin that nobody chose must lie mostly in it.</param>
/// <param name="months">Those that have a drought index.</param>
/// <param name="isRemainder">Whether other stores have been subtracted.</param>
internal sealed class Findings(PageBasin[] basins, Footprint area, Epoch[] months, bool isRemainder)
{
    /// <summary>Square metres: a basin that GRACE resolves well.</summary>
    private const double Large = 300_000e6;

    private const int MostBasins = 8, Extremes = 3;

    /// <summary>Each with what its reader has to be warned of.</summary>
    public IEnumerable<(string Text, string Caveat)> All()
    {
        var sheets = basins.Where(basin => basin is { IsChosen: false, IsIce: true, Entry.IsReserved: true, Judged.Series: not null });
        return basins.Where(basin => basin.IsChosen).Concat(sheets.Where(IsInView)).Take(MostBasins)
            .Select(basin => (Text: Headline(basin), Caveat: string.Join(' ', basin.Judged.Caveats)))
            .Where(finding => finding.Text.Length > 0)
            .Concat(LastMap().Select(text => (text, "")));
    }

    private static string Centimetres(double height, double sigma) => (height > 0 ? "+" : "") + (double.IsNaN(sigma)
        ? $"{Rounding.Fixed(Quantity.CentimetresPerMetre * height, 1)} cm"
        : $"{Rounding.Text(new Estimate(height, sigma), Quantity.CentimetresPerMetre)} cm");

    private static IEnumerable<string> Sentence(string start, IEnumerable<string> items) =>
        string.Join("; ", items) is { Length: > 0 } list ? [$"{start}: {list}."] : [];

    private static IEnumerable<string> AgainstUsual(IEnumerable<PageBasin> rivers, int month)
    {
        PageBasin[] few = [.. rivers.Take(Extremes)];
        return few.Zip(MonthlySeries.Of([.. few.Select(river => river.Judged.Whole!)]), (river, monthly) =>
        {
            double index = river.Drought!.Index[month];
            string departure = Centimetres(monthly.Water.Heights[month] - river.Drought.Climatology[month], monthly.Water.Sigmas[month]);
            string words = Drought.ClassOf(index) is { } kind ? $", {kind} drought" : "";
            return $"{river.Title} {departure} (index {Rounding.Fixed(index, 1)}{words})";
        });
    }

    private bool IsInView(PageBasin basin) => basin.Judged.Basin.Footprint.Intersect(area).Area > 0.9 * basin.Judged.Basin.Area;

    private string Headline(PageBasin basin)
    {
        if (basin.Judged is not { Series: { } series, Fit.Trend: { } trend })
        {
            return basin.Judged.Series is null ? $"{basin.Title} has no series." : "";
        }

        var shown = trend.IsSignificant ? trend with { Value = Math.Abs(trend.Value) } : trend;
        string mass = $"{Rounding.Text(shown, series.GigatonnesPerMetre)} Gt";
        string height = $"{Rounding.Text(shown, Quantity.CentimetresPerMetre)} cm of {(isRemainder ? "groundwater" : "water")}";
        string verb = !trend.IsSignificant ? "has no clear trend:" : trend.Value < 0 ? "lost" : "gained";
        return $"{basin.Title} {verb} {(basin.IsIce ? mass : $"{height} ({mass})")} a year.";
    }

    /// <summary>A river basin with a caveat is left out, since nobody asked for it.</summary>
    private IEnumerable<string> LastMap()
    {
        var rivers = Array.FindAll(basins, basin =>
            basin.Entry?.Kind == BasinKind.River && basin.Judged is { Series.Area: > Large, Caveats: [] } && IsInView(basin));
        if (rivers.Length < 2)
        {
            return [];
        }

        string subject = isRemainder ? "groundwater of large river basins" : "large river basins";
        var last = rivers[0].Judged.Series!.Epochs[^1];
        if (Timeline.MonthOf(last, months) is >= 0 and var m)
        {
            var ranked = rivers.Where(river => river.Drought is not null).OrderBy(river => river.Drought!.Index[m]).ToList();
            string when = $"in {Timeline.NameOf(months[m])}, against the usual {Timeline.NameOf(months[m], "MMMM")}";
            var dry = ranked.Where(river => river.Drought!.Index[m] < 0);
            var wet = ranked.Where(river => river.Drought!.Index[m] > 0).Reverse();
            return Sentence($"{(isRemainder ? "Lowest" : "Driest")} {subject} {when}", AgainstUsual(dry, m))
                .Concat(Sentence((isRemainder ? "Highest" : "Wettest") + (dry.Any() ? "" : $" {subject} {when}"), AgainstUsual(wet, m)));
        }

        IEnumerable<string> Furthest(int side) => rivers.Select(river => river.Judged.Series!)
            .Where(series => side * series.Heights[^1] > 0)
            .OrderByDescending(series => side * series.Heights[^1])
            .Take(Extremes)
            .Select(series => $"{series.Name} {Centimetres(series.Heights[^1], series.Sigmas[^1])}");
        return Sentence($"The {subject} furthest below the baseline in the last map ({last.InWords})", Furthest(-1))
            .Concat(Sentence($"The {subject} furthest above the baseline in the last map", Furthest(1)));
    }
}

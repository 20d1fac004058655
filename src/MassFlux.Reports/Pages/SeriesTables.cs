using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Reports.Maps;

namespace MassFlux.Reports.Pages;

/// <summary>The tables that a page has of a set of places or of basins, by their names.</summary>
internal sealed class SeriesTables(int columns)
{
    /// <summary>The words of <see cref="Drought.ClassOf"/>, by their number in the table "drought.class".</summary>
    public static readonly string?[] DroughtClasses = [null, .. new[] { -1, -1.5, -2 }.Select(Drought.ClassOf)];

    private readonly OrderedDictionary<string, NumberTable> tables = [];

    public NumberTable? this[string name] => tables.GetValueOrDefault(name);

    public void Add(string name, int rows, Func<int, int, Reading> at) => tables[name] = new(rows, columns, at);

    /// <param name="fits">One for each column, or none.</param>
    public void AddFits(IReadOnlyList<SeasonalFit?> fits)
    {
        if (fits.Any(fit => fit?.Trend is not null))
        {
            Add("trend.estimate", 1, (_, i) => Reading.Centimetres(fits[i]?.Trend));
            Add("trend.significant", 1, (_, i) => Reading.Plain(fits[i]?.Trend?.IsSignificant == true ? 1 : 0, 0));
        }

        if (fits.Any(fit => fit is not null))
        {
            Add("amplitude.estimate", 1, (_, i) => Reading.Centimetres(fits[i]?.AnnualAmplitude));
        }
    }

    /// <summary>The index has a row for each of some months, and the usual range one for each of the first twelve of all.</summary>
    /// <param name="droughts">One for each column; null where droughts mean nothing.</param>
    public void AddDroughts(IReadOnlyList<Drought?> droughts, int[] months, bool withClasses)
    {
        if (months.Length == 0 || droughts.All(drought => drought is null))
        {
            return;
        }

        Reading Usual(int m, int i, Func<(double Low, double High), double> end) => droughts[i] is { } own
            ? Reading.Plain(
                Quantity.CentimetresPerMetre * end(own.UsualRange(m)), Rounding.Decimals(Quantity.CentimetresPerMetre * own.Deviations[m]))
            : Reading.None;
        Add("drought.estimate", months.Length, (m, i) => Reading.Plain(droughts[i]?.Index[months[m]], 1));
        Add("usual.low", 12, (m, i) => Usual(m, i, range => range.Low));
        Add("usual.high", 12, (m, i) => Usual(m, i, range => range.High));
        if (withClasses)
        {
            Add("drought.class", months.Length, (m, i) =>
                Reading.Plain(Array.IndexOf(DroughtClasses, Drought.ClassOf(droughts[i]?.Index[months[m]] ?? 0)), 0));
        }
    }

    public JsonObject ToJson() => new(tables.Select(table => KeyValuePair.Create(table.Key, (JsonNode?)table.Value.ToJson())));
}

using System.Globalization;
using static MassFlux.Reports.Drawing.Markup;

namespace MassFlux.Reports.Pages;

/// <summary>The part of a report that tells how the result was made. An entry's name in the result's file becomes words.</summary>
internal static class ProvenanceSection
{
    /// <summary>A list beyond the first length is folded away, and one beyond the second is cut, to keep the page small.</summary>
    private const int ShortList = 10, LongestList = 5000;

    private static readonly Dictionary<string, string> Names = new()
    {
        ["history"] = "Command",
        ["source"] = "Made with",
        ["correction_degree1"] = "Degree 1",
        ["correction_c20"] = "Flattening (C₂₀ and C₃₀)",
        ["correction_gia"] = "Glacial isostatic adjustment",
        ["correction_replaced"] = "Coefficients replaced",
        ["max_degree"] = "Highest degree",
        ["gia_error"] = "Error of glacial isostatic adjustment",
        ["love_numbers"] = "Load Love numbers",
        ["residual"] = "Residual of the solver",
    };

    public static void AddTo(Page page, Provenance provenance)
    {
        var entries = provenance.Entries.ToList();
        List<KeyValuePair<string, object>> Take(Predicate<KeyValuePair<string, object>> belongs)
        {
            var taken = entries.FindAll(belongs);
            entries.RemoveAll(belongs);
            return taken;
        }

        AddList(
            page.Heading("Inputs"),
            Take(entry => entry.Key is "source" or "history" or "fields" or "inputs" or "variables" or "observable"));
        AddList(page.Heading("Corrections"), Take(entry => FirstWord(entry.Key) is "correction" or "baseline"));

        // A list of names, such as prior_regions, heads a table of the lists of numbers that share its first word and its length.
        var tables = new List<(KeyValuePair<string, object> Names, List<KeyValuePair<string, object>> Rows)>();
        foreach (var names in entries.FindAll(entry => entry.Value is string && Items(entry.Value).Length > 1))
        {
            int length = Items(names.Value).Length;
            string word = FirstWord(names.Key);
            var rows = Take(entry => entry.Value is double[] numbers && numbers.Length == length && FirstWord(entry.Key) == word);
            if (rows.Count > 0)
            {
                tables.Add((names, rows));
            }
        }

        entries.RemoveAll(entry => tables.Exists(table => table.Names.Key == entry.Key));
        AddList(page.Heading("Settings and estimated parameters"), entries);
        foreach (var (names, rows) in tables)
        {
            page.Html($"<details><summary>{Escape(InWords(names.Key))}</summary>")
                .Table(["", .. Items(names.Value)], rows.Select(row => Items(row.Value).Prepend(InWords(row.Key))))
                .Html("</details>");
        }
    }

    private static void AddList(Page page, List<KeyValuePair<string, object>> entries)
    {
        static string Row(KeyValuePair<string, object> entry)
        {
            string[] items = Items(entry.Value);
            string text = string.Join(entry.Value is string ? "<br>" : ", ", items.Take(LongestList).Select(Escape))
                + (items.Length > LongestList ? $" and {items.Length - LongestList} more" : "");
            return $"<dt>{Escape(InWords(entry.Key))}</dt><dd>"
                + (items.Length > ShortList ? $"<details><summary>{items.Length} entries</summary>{text}</details>" : text)
                + "</dd>\n";
        }

        page.Html(entries.Count == 0 ? "<p>None recorded.</p>" : $"<dl>\n{string.Concat(entries.Select(Row))}</dl>");
    }

    private static string InWords(string name)
    {
        string[] words = name.Split('_');
        words[^1] = words is [_, .., "km" or "cm" or "mm" or "days"] ? $"({words[^1]})" : words[^1];
        string text = string.Join(' ', words).Trim();
        return Names.GetValueOrDefault(name) ?? (text.Length > 0 ? char.ToUpperInvariant(text[0]) + text[1..] : name);
    }

    private static string FirstWord(string name) => name.Split('_')[0];

    private static string[] Items(object value) => value switch
    {
        double number => [Text(number)],
        double[] numbers => Array.ConvertAll(numbers, Text),
        _ => $"{value}".Split('\n'),
    };

    private static string Text(double number) => double.IsPositiveInfinity(number)
        ? "∞"
        : number.ToString(Math.Abs(number) is >= 1e3 and < 1e12 ? "0" : "g3", CultureInfo.InvariantCulture);
}

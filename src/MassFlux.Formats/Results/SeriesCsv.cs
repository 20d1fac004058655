using System.Globalization;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Surface;

namespace MassFlux.Formats.Results;

/// <summary>Series as CSV: a row for each basin or station and each epoch.</summary>
internal static class SeriesCsv
{
    public const string BasinColumns = "time,basin,lwe_cm,sigma_cm,mass_gt,sigma_gt,start,end";

    public static void Write(TextWriter writer, IEnumerable<BasinSeries> basins)
    {
        writer.WriteLine(BasinColumns);
        foreach (var basin in basins)
        {
            for (int k = 0; k < basin.Epochs.Count; k++)
            {
                writer.WriteLine(Row(basin, k));
            }
        }
    }

    public static void Write(TextWriter writer, IReadOnlyList<MonthlySeries> basins)
    {
        string ofDrought = basins[0].Drought is null ? "" : ",climatology_cm,drought_index";
        writer.WriteLine($"{BasinColumns},filled,change_cm,change_sigma_cm{ofDrought}");
        foreach (var basin in basins)
        {
            for (int m = 0; m < basin.IsFilled.Length; m++)
            {
                double[] more =
                [
                    basin.IsFilled[m] ? 1 : 0, 100 * basin.Changes[m], 100 * basin.ChangeSigmas[m],
                    .. basin.Drought is { } drought ? new[] { 100 * drought.Climatology[m], drought.Index[m] } : [],
                ];
                writer.WriteLine($"{Row(basin.Water, m)},{string.Join(',', more.Select(Cell))}");
            }
        }
    }

    public static void Write(TextWriter writer, IEnumerable<UpliftSeries> stations)
    {
        writer.WriteLine("time,station,up_mm,sigma_mm,start,end");
        foreach (var series in stations)
        {
            foreach (var (epoch, height, sigma) in series.Epochs.Zip(series.Heights, series.Sigmas))
            {
                writer.WriteLine(
                    $"{epoch.Middle:s},{Cell(series.Station.Name)},{Cell(1000 * height)},{Cell(1000 * sigma)},"
                    + $"{epoch.Start:s},{epoch.End:s}");
            }
        }
    }

    /// <summary>A column for each series, under the given names.</summary>
    public static void Write(TextWriter writer, Comparison comparison, IEnumerable<string> names)
    {
        writer.WriteLine($"time,{string.Join(',', names.Select(Cell))},start,end");
        foreach (var (k, span) in comparison.Spans.Index())
        {
            var cells = comparison.Values.Select(values => Cell(values[k]));
            writer.WriteLine($"{span.Middle:s},{string.Join(',', cells)},{span.Start:s},{span.End:s}");
        }
    }

    /// <summary>The name that a cell was written for.</summary>
    public static string NameIn(string cell) => cell is ['\'', .. var name] && LooksLikeFormula(name) ? name : cell;

    /// <summary>Quotes where needed, and keeps a spreadsheet from running a name as a formula.</summary>
    public static string Cell(string text)
    {
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        text = LooksLikeFormula(text) ? $"'{text}" : text;
        return text.Any(letter => letter is ',' or ';' or '"') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>Empty for a number that is not known.</summary>
    public static string Cell(double number) => double.IsNaN(number) ? "" : number.ToString("G8", CultureInfo.InvariantCulture);

    /// <summary>The cells of a row between the basin's name and the start of the epoch.</summary>
    public static string Numbers(BasinSeries basin, int k)
    {
        double height = basin.Heights[k];
        double sigma = basin.Sigmas[k];
        double mass = basin.GigatonnesPerMetre;
        return $"{Cell(100 * height)},{Cell(100 * sigma)},{Cell(height * mass)},{Cell(sigma * mass)}";
    }

    private static string Row(BasinSeries basin, int k)
    {
        var epoch = basin.Epochs[k];
        return $"{epoch.Middle:s},{Cell(basin.Name)},{Numbers(basin, k)},{epoch.Start:s},{epoch.End:s}";
    }

    private static bool LooksLikeFormula(string text) => text.TrimStart() is ['=' or '+' or '-' or '@', ..];
}

using System.Globalization;
using MassFlux.Surface;

namespace MassFlux.Formats.Results;

/// <summary>Basin series as CSV: a row for each basin and epoch.</summary>
internal static class SeriesCsv
{
    public static void Write(TextWriter writer, IEnumerable<BasinSeries> basins)
    {
        writer.WriteLine("time,basin,lwe_cm,sigma_cm,mass_gt,sigma_gt,start,end");
        foreach (var basin in basins)
        {
            foreach (var (epoch, height, sigma) in basin.Epochs.Zip(basin.Heights, basin.Sigmas))
            {
                double mass = basin.GigatonnesPerMetre;
                writer.WriteLine(
                    $"{epoch.Middle:s},{Cell(basin.Name)},{Cell(100 * height)},{Cell(100 * sigma)},"
                    + $"{Cell(height * mass)},{Cell(sigma * mass)},{epoch.Start:s},{epoch.End:s}");
            }
        }
    }

    /// <summary>Quotes where needed, and keeps a spreadsheet from running a name as a formula.</summary>
    public static string Cell(string text)
    {
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
        return text.Any(letter => letter is ',' or ';' or '"' or < ' ') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>Empty for a number that is not known.</summary>
    public static string Cell(double number) => double.IsNaN(number) ? "" : number.ToString("G8", CultureInfo.InvariantCulture);
}

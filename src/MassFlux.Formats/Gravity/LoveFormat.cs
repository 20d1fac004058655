using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Gravity;

/// <summary>
/// Rows of a degree and its load Love numbers. Authors order them h, k, l or h, l, k, and label them as they like;
/// but on any Earth, degree 2 has h near −1, k near −0.3 and l near 0, which tells the columns apart.
/// </summary>
internal static class LoveFormat
{
    /// <summary>Whether it could be a row of degree 0, 1 or 2.</summary>
    public static bool IsLowRow(WordLine line) => line.NumberAt(0) is 0 or 1 or 2 && line is { Count: >= 3, IsNumeric: true }
        && !Enumerable.Range(1, line.Count - 1).Any(word => Math.Abs(line.NumberAt(word)) > 1000);

    public static LoveNumbers Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var table = new List<(int Degree, double H, double K)>();
        (int H, int K)? columns = null;
        while (lines.Next())
        {
            // Some tables close with the limit for infinite degree.
            if (lines[0][0] == '#' || lines[0].StartsWith("inf", StringComparison.OrdinalIgnoreCase)
                || (columns is null && !(lines.IsNumeric && lines.Count >= 3 && lines.Number(0, "the degree") >= 2)))
            {
                continue;
            }

            lines.RequireLastNumberWhole();
            int degree = lines.Integer(0, "the degree");
            columns ??= Columns(lines, degree);
            var (h, k) = columns.Value;
            if (table.Count > 0 && degree <= table[^1].Degree)
            {
                throw lines.Error($"degree {degree} follows degree {table[^1].Degree}", "Sort the rows by degree, each once");
            }

            table.Add((degree, lines.Number(h, "h"), lines.Number(k, "k")));
            if (table[^1] is not { H: < 0, K: > -1 and <= 0 })
            {
                throw lines.Error("h is not negative, or k is not between −1 and 0", "Correct the line");
            }
        }

        return table.Count > 0
            ? new(file.Name, table)
            : throw new BadInputException(file.Name, "the table has no degree 2", "Give the whole table");
    }

    private static (int H, int K) Columns(LineReader row, int degree)
    {
        double Value(int word) => row.Number(word, "a Love number");
        int Find(double low, double high) =>
            Enumerable.Range(1, row.Count - 1).FirstOrDefault(word => Value(word) > low && Value(word) < high);
        int h = Find(-1.3, -0.75);
        int k = Find(-0.42, -0.2);
        return degree == 2 && h > 0 && k > 0
            ? (h, k)
            : throw row.Error(
                "there is no degree 2 with h near −1 and k near −0.3", "Give load Love numbers, not tidal ones, from degree 2 or lower");
    }
}

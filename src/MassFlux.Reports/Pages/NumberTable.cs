using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Numerics;
using MassFlux.Reports.Maps;

namespace MassFlux.Reports.Pages;

/// <summary>A number as a page shows it.</summary>
/// <param name="Sigma">NaN if it has none.</param>
/// <param name="Decimals">The digits after the point; negative if there is no number.</param>
internal readonly record struct Reading(double Value, double Sigma, int Decimals)
{
    public static readonly Reading None = new(0, double.NaN, -1);

    /// <summary>From metres to centimetres, with the digits that the sigma leaves; two after the point if there is no sigma.</summary>
    public static Reading Centimetres(Estimate? metres) => metres?.Times(Quantity.CentimetresPerMetre) is var (value, sigma)
        ? new(value, sigma, double.IsNaN(sigma) ? 2 : Rounding.Decimals(sigma))
        : None;

    public static Reading Plain(double? value, int decimals) => value is { } known ? new(known, double.NaN, decimals) : None;
}

/// <summary>
/// Numbers for the page's script, with a column for each place or basin. Each is rounded here and packed as its digits, so the script
/// prints exactly what <see cref="Rounding"/> would. table.js reads it.
/// </summary>
internal sealed record NumberTable(int Rows, int Columns, Func<int, int, Reading> At)
{
    /// <summary>A difference of differences of such numbers still fits in 31 bits.</summary>
    private const double MostDigits = 2.5e8;

    private static readonly double[] Powers = [1, 1e1, 1e2, 1e3, 1e4];

    public JsonObject ToJson()
    {
        var rows = Workers.Map(Rows, Row);
        var parts = Workers.Map(3, part => Pack(Array.ConvertAll(rows, row => row[part])));
        return new() { ["rows"] = Rows, ["columns"] = Columns, ["digits"] = parts[0], ["sigmas"] = parts[1], ["decimals"] = parts[2] };
    }

    /// <summary>
    /// One number if all are the same. Otherwise each less its neighbour, which is much like it, and each row less the one before, since
    /// what sets a place apart from its neighbour lasts.
    /// </summary>
    private static JsonNode Pack(int[][] rows)
    {
        int first = rows[0].FirstOrDefault();
        return Array.TrueForAll(rows, row => !row.AsSpan().ContainsAnyExcept(first)) ? first : Packed.Integers(rows.Select((row, k) =>
        {
            int[] inTime = new int[row.Length];
            TensorPrimitives.Subtract<int>(row, k > 0 ? rows[k - 1] : new int[row.Length], inTime);
            int[] changes = [.. inTime];
            TensorPrimitives.Subtract<int>(inTime.AsSpan(1), inTime.AsSpan(..^1), changes.AsSpan(1));
            return changes;
        }));
    }

    private static int Digits(double number, int decimals) =>
        (int)Math.Clamp(Math.Round(number * Powers[Math.Max(0, decimals)]), -MostDigits, MostDigits);

    /// <summary>The digits of values and sigmas, and the decimals.</summary>
    private int[][] Row(int row)
    {
        int[][] parts = [new int[Columns], new int[Columns], new int[Columns]];
        for (int column = 0; column < Columns; column++)
        {
            var (value, sigma, decimals) = At(row, column);
            parts[0][column] = Digits(value, decimals);
            parts[1][column] = double.IsNaN(sigma) ? -1 : Digits(sigma, decimals);
            parts[2][column] = decimals;
        }

        return parts;
    }
}

using System.Globalization;
using System.Text.Json.Nodes;
using MassFlux.Numerics;
using MassFlux.Reports.Maps;

namespace MassFlux.Reports.Pages;

/// <summary>
/// A table for the page's script, in centimetres. A number is low + step · level, with the low and step of its column. Its level,
/// one of 4096, is two base-64 digits; a sigma needs only one.
/// So a table's size is known beforehand, and the script reads it where it lies (table.js).
/// </summary>
internal static class PackedRows
{
    private const string Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    private const int BytesOfLowAndStep = 24;

    /// <summary>Twenty years of days. Each row also costs its dates.</summary>
    private const int MostRows = 7400;

    /// <summary>The most bytes that a column takes.</summary>
    public static int ColumnBytes(int rows) => 2 * rows + BytesOfLowAndStep;

    /// <summary>Evenly spaced rows, the last among them: all, or as many as fit.</summary>
    public static int[] RowsWithin(double bytesPerColumn, int rows)
    {
        int stride = (int)Math.Ceiling(rows / Math.Clamp(Math.Floor((bytesPerColumn - BytesOfLowAndStep) / 2), 1, MostRows));
        return [.. Enumerable.Range(0, rows).Where(k => (rows - 1 - k) % stride == 0)];
    }

    public static JsonObject Pack(Matrix metres, int digits = 2)
    {
        int topLevel = (1 << 6 * digits) - 1;
        double[] lows = new double[metres.Columns];
        double[] steps = new double[metres.Columns];
        var levels = new char[digits * metres.Rows * metres.Columns];
        Workers.For(metres.Columns, i =>
        {
            double[] column = Array.ConvertAll(metres.CopyColumn(i), value => value * Quantity.CentimetresPerMetre);
            lows[i] = Rounded(column.Min());
            steps[i] = Rounded((column.Max() - column.Min()) / topLevel);
            for (int k = 0, at = digits * i * column.Length; k < column.Length; k++, at += digits)
            {
                int level = steps[i] > 0 ? (int)Math.Clamp(Math.Round((column[k] - lows[i]) / steps[i]), 0, topLevel) : 0;
                levels[at] = Digits[level / 64];
                levels[at + digits - 1] = Digits[level % 64];
            }
        });
        return new()
        {
            ["rows"] = metres.Rows,
            ["digits"] = digits,
            ["lows"] = Json.List(lows),
            ["steps"] = Json.List(steps),
            ["levels"] = new string(levels),
        };
    }

    private static double Rounded(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

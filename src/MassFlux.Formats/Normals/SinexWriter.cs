using System.Globalization;
using MassFlux.Earth;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;
using static MassFlux.Formats.Normals.SinexNormals;

namespace MassFlux.Formats.Normals;

/// <summary>Writes normal equations of residuals as SINEX 2.02, with zeros as the a priori values.</summary>
internal static class SinexWriter
{
    /// <summary>The format has 21 columns for a number, which holds 15 digits.</summary>
    private const string Digits = "0.00000000000000e+00";

    public static void Write(TextWriter writer, Epoch epoch, NormalEquations normals, Coefficient[] parameters, TrackCaveats caveats)
    {
        void Line(FormattableString text) => writer.WriteLine(text.ToString(CultureInfo.InvariantCulture));
        void Block(string title, Action body)
        {
            Line($"+{title}");
            body();
            Line($"-{title}");
        }

        void Values(Func<int, double> value, string tail)
        {
            foreach (var (i, (n, m, isSine)) in parameters.Index())
            {
                Line($" {i + 1,5} {(isSine ? "SN" : "CN"),-6} {n,4} -- {m,4} {Time(epoch.Middle)} ---- 2 {Number(value(i)),21}{tail}");
            }
        }

        // The end of the data stands for the time of making, so that the same input gives the same file.
        Line($"%=SNX 2.02 MFX {Time(epoch.End)} MFX {Time(epoch.Start)} {Time(epoch.End)} C {parameters.Length:00000} 2");
        Block("FILE/COMMENT", () =>
        {
            Line($" earth_gravity_constant {Planet.GM:0.0000000000e+00}\n radius {Planet.Radius:0.0000000000e+00}");

            // One to a line, since a line has only 80 columns.
            foreach (string caveat in caveats.Text.Split('+', StringSplitOptions.RemoveEmptyEntries))
            {
                Line($" {TrackCaveatWords.Key} {caveat}");
            }
        });
        Block(Statistics, () =>
        {
            Line($" {"NUMBER OF OBSERVATIONS",-30} {normals.Observed.Count,22}");
            Line($" {"NUMBER OF UNKNOWNS",-30} {parameters.Length,22}");
            Line($" {"WEIGHTED SQUARE SUM OF O-C",-30} {Number(normals.Observed.SquareSum),22}");
        });
        Block(AprioriBlock, () => Values(_ => 0, " 0.00000e+00"));
        Block(Vector, () => Values(i => normals.RightHandSide[i], ""));
        Block($"{NormalMatrix} L", () =>
        {
            for (int row = 0; row < parameters.Length; row++)
            {
                for (int first = 0; first <= row; first += 3)
                {
                    writer.Write(string.Create(CultureInfo.InvariantCulture, $" {row + 1,5} {first + 1,5}"));
                    foreach (double value in normals.Matrix.Row(row)[first..Math.Min(first + 3, row + 1)])
                    {
                        writer.Write(Number(value).PadLeft(22));
                    }

                    writer.WriteLine();
                }
            }
        });
        Line($"%ENDSNX");
    }

    private static string Number(double value) => value.ToString(Digits, CultureInfo.InvariantCulture);

    private static string Time(DateTime time) =>
        string.Create(CultureInfo.InvariantCulture, $"{time.Year % 100:00}:{time.DayOfYear:000}:{time.TimeOfDay.TotalSeconds:00000}");
}

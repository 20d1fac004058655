using System.Globalization;
using MassFlux.Earth;

namespace MassFlux.Reports.Figures;

internal readonly record struct Tick(double Value, string Text);

/// <summary>The range of an axis, and the round values that are marked along it.</summary>
internal sealed record Scale(AxisKind Kind, double Low, double High)
{
    private static readonly int[] DaySteps = [1, 2, 7, 14], MonthSteps = [1, 2, 3, 6];

    /// <summary>Just wider than the values that it can show.</summary>
    /// <param name="margin">On each side, as a share of their range.</param>
    public static Scale Around(AxisKind kind, IEnumerable<double> values, double margin)
    {
        bool logarithmic = kind == AxisKind.Logarithmic;
        double[] shown = [.. values.Select(value => logarithmic ? Math.Log10(value) : value).Where(double.IsFinite).DefaultIfEmpty()];
        double low = shown.Min();
        double high = shown.Max();
        double padding = high - low > 1e-9 * Math.Abs(high) ? margin * (high - low)
            : kind == AxisKind.Linear && high != 0 ? Math.Abs(high) / 10
            : 1;
        low -= padding;
        high += padding;
        return logarithmic ? new(kind, double.Exp10(low), double.Exp10(high)) : new(kind, low, high);
    }

    /// <summary>The least of 1, 2, 5, 10, 20 and so on, at any power of ten, that is no smaller.</summary>
    public static double RoundStep(double least)
    {
        double power = double.Exp10(Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1.000001 => 1, <= 2.000001 => 2, <= 5.000001 => 5, _ => 10 };
    }

    /// <summary>With a true minus sign, and without the noise of rounding.</summary>
    public static string Number(double value) => (value + 0.0)
        .ToString(value == 0 || Math.Abs(value) is >= 1e-4 and < 1e7 ? "0.##########" : "0.#####e0", CultureInfo.InvariantCulture)
        .Replace('-', '−');

    /// <summary>From 0 at the low end to 1 at the high end; not finite for a value that the axis cannot show.</summary>
    public double Share(double value) =>
        Kind == AxisKind.Logarithmic ? Math.Log(value / Low) / Math.Log(High / Low) : (value - Low) / (High - Low);

    /// <param name="most">About the number that there is room for.</param>
    public IEnumerable<Tick> Ticks(int most) => (Kind switch
    {
        AxisKind.Time => Dates(most),
        AxisKind.Logarithmic when High > 5 * Low => Powers(most),
        _ => Multiples(Low, High, RoundStep((High - Low) / most)).Select(value => new Tick(value, Number(value))),
    }).Where(tick => Share(tick.Value) is >= -1e-9 and <= 1 + 1e-9);

    private static IEnumerable<double> Multiples(double low, double high, double step)
    {
        double first = Math.Floor(low / step);
        return Enumerable.Range(0, (int)(Math.Ceiling(high / step) - first) + 1).Select(i => (first + i) * step);
    }

    private IEnumerable<Tick> Powers(int most)
    {
        double low = Math.Log10(Low);
        double high = Math.Log10(High);
        int[] leading = 3 * (high - low) <= most + 1 ? [1, 2, 5] : [1];
        return Multiples(low, high, Math.Ceiling((high - low) / most))
            .SelectMany(power => leading.Select(digit => digit * double.Exp10(power)))
            .Select(value => new Tick(value, Number(value)));
    }

    private IEnumerable<Tick> Dates(int most)
    {
        const double DaysPerMonth = Epoch.DaysPerYear / 12;
        double least = (High - Low) / most;
        int days = DaySteps.FirstOrDefault(step => step >= least);
        int months = MonthSteps.FirstOrDefault(step => step * DaysPerMonth >= least);
        static Tick At(DateTime time, string layout) =>
            new(Epoch.DaysSinceOrigin(time), time.ToString(layout, CultureInfo.InvariantCulture));
        if (days > 0)
        {
            return Multiples(Low, High, days).Select(day => At(Epoch.AfterOrigin(day), "yyyy-MM-dd"));
        }

        int Month(double day) => 12 * Epoch.AfterOrigin(day).Year + Epoch.AfterOrigin(day).Month - 1;
        return Multiples(Month(Low), Month(High), months > 0 ? months : 12 * RoundStep(Math.Max(1, least / Epoch.DaysPerYear)))
            .Where(month => month is >= 12 and < 12 * 10_000)
            .Select(month => At(new((int)month / 12, (int)month % 12 + 1, 1), months > 0 ? "yyyy-MM" : "yyyy"));
    }
}

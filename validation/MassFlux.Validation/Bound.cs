using System.Globalization;

namespace MassFlux.Validation;

/// <summary>The values that a printed figure allows. Each end has half a unit of the figure's last digit for its rounding.</summary>
internal readonly record struct Bound(string Printed, double Lowest, double Highest)
{
    /// <summary>The percentage of normal errors that lie within one sigma.</summary>
    private const double Honest = 68.27;

    /// <param name="kind">
    /// "max" for an error, which may be smaller; "min" for a skill, which may be greater; "within" for a percentage of errors within one
    /// sigma, which may lie anywhere between the figure and 68 %; and "same" for all else.
    /// </param>
    public static Bound Of(string kind, string printed)
    {
        double value = double.Parse(printed.Replace('−', '-'), CultureInfo.InvariantCulture);
        int decimals = printed.Contains('.') ? printed.Length - printed.IndexOf('.') - 1 : 0;
        double rounding = 0.5 * Math.Pow(10, -decimals);
        return kind switch
        {
            "max" => new(printed, double.NegativeInfinity, value + rounding),
            "min" => new(printed, value - rounding, double.PositiveInfinity),
            "within" => new(printed, Math.Min(value, Honest) - rounding, Math.Max(value, Honest) + rounding),
            "same" => new(printed, value - rounding, value + rounding),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "No such kind of bound."),
        };
    }

    public bool Holds(double measured) => double.IsFinite(measured) && measured >= Lowest && measured <= Highest;

    public override string ToString() =>
        double.IsInfinity(Lowest) ? $"at most {Highest:G6}"
        : double.IsInfinity(Highest) ? $"at least {Lowest:G6}"
        : $"{Lowest:G6} to {Highest:G6}";
}

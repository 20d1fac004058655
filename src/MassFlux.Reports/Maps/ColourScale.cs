using MassFlux.Reports.Drawing;

namespace MassFlux.Reports.Maps;

/// <summary>
/// Colours that darken steadily away from zero, so that colour-blind readers lose nothing. A signed scale runs from brown for less
/// water through white to blue for more, and any other from pale yellow to indigo.
/// </summary>
/// <param name="Limit">The value at the top, and its negative at the bottom of a signed scale. Values beyond get the end's colour.</param>
internal sealed record ColourScale(bool IsSigned, double Limit)
{
    /// <summary>For places without a value. It is on neither scale.</summary>
    public static readonly Colour Missing = Colour.Of(0xcfd1d3);

    /// <summary>Limits are these times a power of ten. Half of each is a round number too.</summary>
    public static readonly IReadOnlyList<double> RoundLimits = [1, 2, 3, 4, 5, 6, 8, 10];

    private static readonly Colour[] Diverging =
        [.. new[] { 0x66230a, 0xb3541b, 0xe2975a, 0xf4d3b2, 0xfafaf8, 0xc0daec, 0x74acd6, 0x2f72b5, 0x12356f }.Select(Colour.Of)];

    private static readonly Colour[] Sequential =
        [.. new[] { 0xfdfbe8, 0xc4e3b4, 0x68bdb4, 0x3185b4, 0x2d4796, 0x1e154d }.Select(Colour.Of)];

    /// <summary>At even steps from the bottom to the top.</summary>
    public IReadOnlyList<Colour> Stops => IsSigned ? Diverging : Sequential;

    public double Bottom => IsSigned ? -Limit : 0;

    /// <summary>Wide enough for all but the largest few values; signed ones, where melting ice dwarfs the rest, lose more.</summary>
    /// <param name="isPolar">Whether the view is of that ice, whose narrow margins must then fit.</param>
    public static ColourScale Fitting(IEnumerable<double> values, bool signed, bool isPolar = false)
    {
        double[] sizes = [.. values.Select(Math.Abs).Where(size => size > 1e-9).Order().DefaultIfEmpty(1)];
        double most = sizes[(int)((!signed ? 0.995 : isPolar ? 0.992 : 0.98) * sizes.Length)];
        double power = double.Exp10(Math.Floor(Math.Log10(most)));
        return new(signed, power * RoundLimits.First(limit => limit * power >= 0.999 * most));
    }

    public Colour Of(double value)
    {
        if (double.IsNaN(value))
        {
            return Missing;
        }

        double position = Math.Clamp((value - Bottom) / (Limit - Bottom), 0, 1) * (Stops.Count - 1);
        int below = Math.Min((int)position, Stops.Count - 2);
        return Stops[below].Towards(Stops[below + 1], position - below);
    }
}

using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>The state of the Earth that counts as no water: the mean over a period, or a given field.</summary>
public sealed class Baseline
{
    private Baseline()
    {
    }

    /// <summary>2004 to 2009, as the official products have it, where the data cover those years; otherwise all epochs.</summary>
    public static Baseline Default { get; } = new();

    internal Epoch? Period { get; private init; }

    internal GravityModel? Field { get; private init; }

    internal DateTime? Date { get; private init; }

    /// <summary>The mean of the epochs whose middles lie in a period.</summary>
    public static Baseline MeanOver(Epoch period) => new() { Period = period };

    /// <summary>A static field, or another solution.</summary>
    /// <param name="date">When the field holds, which GIA is counted from. By default its own date, or else the start of 2008.</param>
    public static Baseline Of(GravityModel field, DateTime? date = null) => new() { Field = field, Date = date };
}

namespace MassFlux.Analysis;

/// <summary>What a series measures. A centimetre of water and a centimetre of uplift cannot be subtracted.</summary>
internal enum Measure
{
    Unknown,

    /// <summary>A length of which nothing more is known.</summary>
    Length,
    Water,
    SnowWater,
    SnowDepth,
    Uplift,
    Stage,
    Mass,
    Discharge,

    /// <summary>Anything else. It is comparable only under the same symbol.</summary>
    Other,
}

/// <param name="Symbol">Empty where the source states none.</param>
/// <param name="Size">In metres, kilograms or m³/s. A pressure counts as the height of water that exerts it.</param>
internal sealed record Unit(Measure Measure, string Symbol, double Size)
{
    public static Unit Unknown { get; } = new(Measure.Unknown, "", 1);

    public static Unit WaterCentimetres { get; } = new(Measure.Water, "cm", 1e-2);

    public static Unit SnowWaterMillimetres { get; } = new(Measure.SnowWater, "mm", 1e-3);

    public static Unit UpliftMillimetres { get; } = new(Measure.Uplift, "mm", 1e-3);

    public static Unit Gigatonnes { get; } = new(Measure.Mass, "Gt", 1e12);

    public static Unit CubicMetresPerSecond { get; } = new(Measure.Discharge, "m3/s", 1);

    public bool IsStated => Symbol.Length > 0;

    public bool IsLength => Measure is >= Measure.Length and <= Measure.Stage;

    /// <summary>What turns values into another unit; null if the two measure different things. A unit not stated is the other's.</summary>
    public double? FactorTo(Unit other)
    {
        bool alike = (Measure, other.Measure) switch
        {
            (Measure.Unknown, _) or (_, Measure.Unknown) => true,
            (Measure.Length, _) or (_, Measure.Length) => IsLength && other.IsLength,
            (Measure.Water or Measure.SnowWater, Measure.Water or Measure.SnowWater) => true,
            (Measure.Other, Measure.Other) => Symbol == other.Symbol,
            var (mine, theirs) => mine == theirs,
        };
        return !alike ? null : IsStated && other.IsStated ? Size / other.Size : 1;
    }
}

using MassFlux.Earth;

namespace MassFlux.Estimation;

/// <summary>
/// The constraints of Sabaka et al. (2010, section 2.2). Any two tiles of a region, at any two epochs, should have the same height,
/// with the weight λ exp(2 − d/D − t/T); and no epoch should have a uniform layer over the globe, with the weight λ.
/// </summary>
public sealed record Constraints
{
    /// <summary>In square metres. The paper's λ is for heights in centimetres, so divide it by this.</summary>
    public const double SquareCentimetre = 1e-4;

    /// <summary>λ per square metre; null to estimate it.</summary>
    public double? Damping { get; init; }

    /// <summary>D in metres.</summary>
    public double Length { get; init; } = 200e3;

    /// <summary>T in days.</summary>
    public double Time { get; init; } = 10;

    /// <summary>T in days for the ocean of a hybrid.</summary>
    public double OceanTime { get; init; } = 20;

    /// <summary>Whether only the epochs of one calendar month are tied together, as Rowlands et al. (2010) had it.</summary>
    public bool WithinMonth { get; init; }

    /// <summary>Z (eq. 27), between the epochs' middles.</summary>
    internal Matrix TimeWeights(IReadOnlyList<Epoch> epochs) => Matrix.Of(epochs.Count, epochs.Count, (i, j) =>
    {
        var a = epochs[i].Middle;
        var b = epochs[j].Middle;
        return WithinMonth && (a.Year, a.Month) != (b.Year, b.Month) ? 0 : Weight(Math.Abs((a - b).TotalDays) / Time);
    });

    /// <summary>exp(1 − x), with zero for what would only slow the arithmetic by underflowing.</summary>
    internal static double Weight(double separation) => separation < 70 ? Math.Exp(1 - separation) : 0;
}

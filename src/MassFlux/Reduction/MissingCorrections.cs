using MassFlux.Earth;
using MassFlux.Observations;

namespace MassFlux.Reduction;

/// <summary>The errors that a centre's own solutions keep where a technical note or the pole-tide correction is missing.</summary>
internal static class MissingCorrections
{
    /// <summary>
    /// GRACE's own C₂₀ wanders about that of laser ranging by this much, and its C₃₀ by this much since the loss of an accelerometer.
    /// </summary>
    private const double OwnC20Sigma = 1e-10, OwnC30Sigma = 3e-11;

    /// <summary>The mean pole of RL05 drifts from the secular one by some 30 mas in a decade, and each mas moves C₂₁ by 1.5e-12.</summary>
    private const double PoleTideSigma = 1e-10;

    /// <param name="span">That of the observations.</param>
    /// <param name="replacesC30">Whether C₃₀ comes from a note, where that has it.</param>
    public static IEnumerable<UncorrectedTerms> OfZonals(Corrections corrections, Epoch span, bool replacesC30)
    {
        if (corrections.C20 is null)
        {
            yield return new([(2, 0, false)], OwnC20Sigma, span);
        }

        if (span.End > FieldCorrections.SingleAccelerometer && !(replacesC30 && corrections.C20?.Gives(3, 0) == true))
        {
            yield return new([(3, 0, false)], OwnC30Sigma, new(FieldCorrections.SingleAccelerometer, span.End));
        }
    }

    public static IEnumerable<UncorrectedTerms> OfPoleTide(IReadOnlyList<GravityModel> fields) =>
        fields.Where(field => field.Release <= 5).Select(field => field.Epoch!.Value).ToList() is { Count: > 0 } early
            ? [new([(2, 1, false), (2, 1, true)], PoleTideSigma, Epoch.Covering(early))]
            : [];
}

using MassFlux.Earth;

namespace MassFlux.Observations;

/// <summary>What must be done to observations of gravity before they tell of water alone. Each part may be left out.</summary>
/// <param name="Degree1">The geocentre's motion, from TN-13.</param>
/// <param name="C20">C₂₀ and C₃₀ from laser ranging, from TN-14, or C₂₀ alone, from TN-11.</param>
/// <param name="Gia">
/// Glacial isostatic adjustment. By default whole fields lose <see cref="GiaRates.Ice6G"/>, and residuals lose none.
/// </param>
public sealed record Corrections(TechnicalNote? Degree1 = null, TechnicalNote? C20 = null, GiaRates? Gia = null)
{
    /// <summary>Further models of GIA. They are not removed; their spread, with the first, is the error of a trend.</summary>
    public IReadOnlyList<GiaRates> OtherGia { get; init; } = [];

    /// <summary>The model of the ocean that the centre took from its fields. It is put back at sea, less its mean over the ocean.</summary>
    public IReadOnlyList<GravityModel> Gad { get; init; } = [];

    internal bool HasNotes => Degree1 is not null || C20 is not null;

    /// <summary>These, with others in the place of those that are left out.</summary>
    internal Corrections Or(Corrections others) => new(Degree1 ?? others.Degree1, C20 ?? others.C20, Gia ?? others.Gia)
    {
        OtherGia = Gia is null ? others.OtherGia : OtherGia,
        Gad = Gad.Count > 0 ? Gad : others.Gad,
    };
}

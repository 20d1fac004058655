using MassFlux.Estimation.Bases;
using MassFlux.Numerics;

namespace MassFlux.Estimation.Daily;

/// <summary>The most that a Kalman run holds, which is either while it tunes or while it solves.</summary>
/// <param name="PatchRows">Zero if nothing is tuned.</param>
internal sealed record DailyMemory(KalmanPrior Prior, bool FilterOnly, bool IsSampled, bool IsAdaptive, int PatchRows)
{
    /// <summary>The patches' covariances, or, with many tiles, the partials of a full patch on each core.</summary>
    public static double OfTuning(int patchRows, double tiles)
    {
        double fullRows = patchRows == 0 ? 0 : Math.Max(patchRows, PatchLayout.GlobalRows);
        double atOnce = Math.Min(Workers.Available, PatchLayout.Patches);
        double whileFitting = patchRows * (PatchLayout.Patches * 7.5 * patchRows + 3 * atOnce * tiles);
        double whileForming = 4.2 * atOnce * fullRows * tiles;
        return sizeof(double) * Math.Max(whileFitting, whileForming);
    }

    /// <summary>An arc's partials on each core, and a batch of rows.</summary>
    public static double OfObservations(double unknowns) => sizeof(double) * unknowns * (2300 + 700 * Workers.Available);

    public static double TilesOfDegree(int degree) => 1.2 * 41253 / Math.Pow(Math.Clamp(120.0 / degree, 1, 8), 2);

    /// <summary>For normal equations that are made from tracks over the globe, one epoch at a time.</summary>
    public static void RequireForNormals(int degree, double tunedDays)
    {
        double OfDegree(int n) => Math.Max(
            OfTuning(tunedDays > 0 ? PatchLayout.GlobalRowsIn(tunedDays) : 0, TilesOfDegree(n)),
            2 * SymmetricMatrix.BytesFor((n + 1) * (n + 1)) + OfObservations((n + 1) * (n + 1)));
        MemoryBudget.Require(
            OfDegree(degree), $"Degree {degree}", $"Lower {Setting.Harmonics}", MemoryBudget.LowerDegrees(degree, OfDegree));
    }

    public void Require(Basis basis)
    {
        string job = $"A daily run on {basis.Size} unknowns";
        if (basis is HarmonicBasis { Harmonics.MaxDegree: var degree })
        {
            double OfDegree(int n) => Bytes((n + 1) * (n + 1), TilesOfDegree(n), onHarmonics: true);
            MemoryBudget.Require(OfDegree(degree), job, $"Lower {Setting.Harmonics}", MemoryBudget.LowerDegrees(degree, OfDegree));
            return;
        }

        double OfShare(double share) => Bytes(share * basis.Size, share * basis.Size, onHarmonics: false);
        MemoryBudget.Require(
            OfShare(1),
            job,
            $"Raise {Setting.Tiles}, or set {Setting.Region} or {Setting.CoastMargin}",
            MemoryBudget.Coarser("tiles", OfShare));
    }

    private double Bytes(double unknowns, double tiles, bool onHarmonics)
    {
        double ofSolver = FilterOnly ? 2 : IsSampled ? 2.4 : 4;
        double matrices = Prior.Matrices(ofSolver, onHarmonics, IsAdaptive);
        return Math.Max(OfTuning(PatchRows, tiles), matrices * sizeof(double) * unknowns * unknowns + OfObservations(unknowns));
    }
}

using MassFlux.Hydrology.Land;

namespace MassFlux.Hydrology.Calibrating;

/// <summary>A parameter that calibration may move, and its bounds. The search sees it on a scale without ends.</summary>
internal sealed record FreeParameter(LandParameter Parameter, double Least, double Most)
{
    private static readonly FreeParameter[] Everywhere =
    [
        new(LandParameter.PrecipitationFactor, 0.7, MostPrecipitation),
        new(LandParameter.EvaporationFactor, 0.5, 2),
        new(LandParameter.RootDepth, 0.3, 5),
        new(LandParameter.MostSaturated, 0.02, 0.9),
        new(LandParameter.Decay, 0.3, 8),
        new(LandParameter.AquiferShare, 0.02, 0.95),
        new(LandParameter.AquiferResidence, 15, 700),
        new(LandParameter.RiverSpeed, 0.03, 2),
    ];

    private static readonly FreeParameter[] WithSnow =
        [new(LandParameter.MeltFactor, 1, 7), new(LandParameter.Forest, 0.05, 1), new(LandParameter.IceSlowing, 0.05, 0.95)];

    private static readonly FreeParameter[] WithoutSnow = [new(LandParameter.RiverLoss, 0.002, 0.5), new(LandParameter.Baseflow, 0.3, 100)];

    public const double MostPrecipitation = 1.6;

    public static IEnumerable<FreeParameter> For(bool hasSnow) => [.. Everywhere, .. hasSnow ? WithSnow : WithoutSnow];

    /// <summary>A logistic curve between the logarithms of the bounds.</summary>
    public double ValueAt(double place) => Least * Math.Pow(Most / Least, 1 / (1 + Math.Exp(-place)));

    /// <summary>A value at or beyond a bound is put well inside it, where the search can still move it.</summary>
    public double PlaceOf(double value)
    {
        double share = Math.Clamp(Math.Log(value / Least) / Math.Log(Most / Least), 0.1, 0.9);
        return Math.Log(share / (1 - share));
    }
}

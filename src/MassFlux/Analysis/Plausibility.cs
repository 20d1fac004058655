using MassFlux.Surface;

namespace MassFlux.Analysis;

/// <summary>The last guard against a file that was misread, or is not what it says: maps that cannot be water.</summary>
internal static class Plausibility
{
    /// <summary>
    /// Metres. Real anomalies pass a metre on ice and in a few floodplains, and a model's whole storage hardly passes five.
    /// </summary>
    private const double Anomaly = 1, WholeStorage = 5;

    /// <summary>Of the land.</summary>
    private const double MostShare = 1.0 / 3;

    /// <summary>Square metres. Less land may be all ice or all lake.</summary>
    private const double Continent = 5e12;

    public static Provenance Of(MassSeries series)
    {
        var tiling = series.Tiling;
        double[] land = tiling.AreasInside(Regions.Land.Except(IceAndLakes.Ice));
        double area = land.Sum();
        double limit = (series.Processing.IsProduct ? WholeStorage : Anomaly) * (area < Continent ? 20 : 1);
        for (int k = 0; k < series.Epochs.Count; k++)
        {
            var map = series.Heights.RowRange(k, 1).Row(0);
            double beyond = 0;
            for (int tile = 0; tile < land.Length; tile++)
            {
                beyond += Math.Abs(map[tile]) > limit ? land[tile] : 0;
            }

            if (beyond > MostShare * area)
            {
                string cause = series.Processing.IsProduct
                    ? "Likely the unit is wrong, or a mark for no value is not declared."
                    : "Likely an input still holds the static field, has another one than the rest, or is in another unit; or it is "
                        + "noise that no prior holds back.";
                return Provenance.Warning(FormattableString.Invariant(
                    $"The map of {series.Epochs[k].InWords} has more than {limit} m on {100 * beyond / area:0} % of the land, ")
                    + $"which cannot be water. {cause}");
            }
        }

        return Provenance.None;
    }
}

using MassFlux.Surface;
using MassFlux.Surface.Atlas;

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

    /// <summary>A value within so many of its sigmas of zero is noise that the result owns up to.</summary>
    private const double Sigmas = 4;

    /// <summary>Null if the maps can be water.</summary>
    public static DoubtfulInput? Of(MassSeries series)
    {
        var sigmas = new Lazy<Func<int, double[]>>(() => series.Errors.ThroughAverages(tiles => tiles));
        var tiling = series.Tiling;
        double[] land = tiling.AreasInside(Regions.Land.Except(IceAndLakes.Ice));
        double area = land.Sum();
        double limit = (series.Processing.IsProduct ? WholeStorage : Anomaly) * (area < Continent ? 20 : 1);
        for (int k = 0; k < series.Epochs.Count; k++)
        {
            var map = series.Heights.RowRange(k, 1);
            double Beyond(double[]? sigma)
            {
                double sum = 0;
                for (int tile = 0; tile < land.Length; tile++)
                {
                    double size = Math.Abs(map[0, tile]);
                    sum += size > limit && !(size < Sigmas * sigma?[tile]) ? land[tile] : 0;
                }

                return sum;
            }

            if (Beyond(null) > MostShare * area && Beyond(sigmas.Value(k)) is var beyond && beyond > MostShare * area)
            {
                return new(
                    FormattableString.Invariant($"The map of {series.Epochs[k].InWords} has more than {limit} m ")
                        + FormattableString.Invariant($"on {100 * beyond / area:0} % of the land, which cannot be water"),
                    series.Processing.IsProduct
                        ? "Correct the variable's units or its _FillValue"
                        : "Check that the inputs share one static field and one unit");
            }
        }

        return null;
    }
}

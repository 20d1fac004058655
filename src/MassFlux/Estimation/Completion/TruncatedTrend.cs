using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Errors;

namespace MassFlux.Estimation.Completion;

/// <summary>
/// The error of a trend on harmonics that comes from where they end. What a series has not yet converged to is taken to be as large as
/// the difference between its sum and Fejér's mean of it, which weighs degree n with 1 − n/N.
/// </summary>
internal static class TruncatedTrend
{
    public static MassSeries WithTruncatedTrend(this MassSeries series, Omissions omissions)
    {
        if (series.Harmonic is not { } solution || !series.Errors.AreKnown || !SeasonalTerms.AreAllResolvedBy(series.Epochs))
        {
            return series;
        }

        var trend = SeasonalLeastSquares.AllOr(fewest: 0, series.Epochs).Fit(solution.Coefficients).RowRange(SeasonalTerms.Trend, 1);
        trend.ScaleColumns([.. solution.Harmonics.Terms.Select(term => (double)term.Degree / solution.Harmonics.MaxDegree)]);
        var middle = Epoch.Covering(series.Epochs).Middle;
        var inTime = omissions.InTime(series.Epochs, 1, (epoch, _) => (epoch.Middle - middle).TotalDays / Epoch.DaysPerYear);
        var limitation = new Limitation(
            LimitationKind.Smoothing,
            $"The maps end at degree {solution.Harmonics.MaxDegree}, so a trend at a coast leaks to sea, and its sigma is wide. "
                + "Mascons keep it on land");
        return series.With(series.NativeErrors.Plus(new RandomStream(8).UnitDraws(ErrorSamples.KeptDraws, 1) * trend, inTime))
            .With(Provenance.Limited(limitation));
    }
}

using MassFlux.Observations.Tracks;
using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>Whether the background models leave only water and noise in a day's residuals, and what else they are known to leave.</summary>
internal static class BackgroundCheck
{
    /// <summary>What a field of a lower degree leaves out of the Earth's is more than the noise of the ranging.</summary>
    public const int LeastUsefulDegree = 120;

    /// <summary>In m/s: ten times what water and noise leave.</summary>
    public const double PoorRms = 5e-6;

    /// <summary>In m/s: twice what they leave. Beyond it the finer field shows, which is no noise and so is in no sigma.</summary>
    private const double PoorRmsOfShortField = 1e-6;

    public static TrackCaveats Caveats(Background background, bool hasDealiasing)
    {
        ForceKind[] apart = [ForceKind.OceanTides, ForceKind.Dealiasing, ForceKind.Accelerometer];
        return (background.OceanTides is null ? TrackCaveats.HoldsOceanTides : 0)
            | (hasDealiasing ? 0 : TrackCaveats.HoldsAtmosphereAndOcean)
            | (background.Without.Except(apart).Any() ? TrackCaveats.HoldsOtherForces : 0)
            | (background.Field.Variations.Count > 0 ? TrackCaveats.LacksTrendsAndSeasons : 0);
    }

    /// <exception cref="BadInputException">The day's Earth orientation is only predicted.</exception>
    public static void RequireMeasuredOrientation(Background background, DateTime day)
    {
        if (background.Orientation.Predicts(day))
        {
            throw new BadInputException(
                background.Orientation.Source,
                $"the Earth orientation of {day:yyyy-MM-dd} is only predicted, and its error would pass for water",
                "Download the current finals2000A.all or C04 series from the IERS");
        }
    }

    /// <summary>
    /// Large residuals are right where a force of gravity is left in on request, or where they are white noise, which the estimators
    /// measure. Any others come from a wrong model.
    /// </summary>
    /// <exception cref="BadInputException">They are far larger than water makes them.</exception>
    public static void RequireExplained(DayResiduals residuals, Background background)
    {
        double[] values = Array.ConvertAll(residuals.Samples, sample => sample.Value);
        double white = FittedArc.Rms(values.Skip(2).Select((value, i) => values[i] - 2 * values[i + 1] + value)) / Math.Sqrt(6);
        if (background.Without.Any(force => force != ForceKind.Accelerometer) || residuals.Rms < 3 * white)
        {
            return;
        }

        string size = FormattableString.Invariant($"the residuals of {1e6 * residuals.Rms:0.0} µm/s RMS are far more than water causes");
        int degree = Math.Min(background.MaxDegree, background.Field.MaxDegree);
        if (degree < LeastUsefulDegree && residuals.Rms > PoorRmsOfShortField)
        {
            throw new BadInputException(
                background.Field.Source,
                $"with this field to degree {degree}, {size}",
                $"Use a static field of degree {LeastUsefulDegree} or more, and do not lower {Setting.MaxDegree}");
        }

        if (residuals.Rms > PoorRms)
        {
            throw new BadInputException(background.Field.Source, size, "Check the models, and give both satellites' accelerometer data");
        }
    }
}

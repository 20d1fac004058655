namespace MassFlux.Jobs;

/// <summary>Refuses a setting that no input could make sense of, before any work is done. One that is not given passes.</summary>
internal static class Ranges
{
    public static void Require(Setting setting, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new BadInputException(null, $"{given} is not between {least} and {most}", $"Change {setting}");
        }
    }

    public static void RequireDegree(int? degree, int most = 180) => Require(Setting.MaxDegree, degree, 2, most);

    public static void RequireInterval(int? days) => Require(Setting.Interval, days, 1, 366);

    public static void RequireGridStep(double? degrees)
    {
        if (degrees is { } step && !GridSteps.IsValid(step))
        {
            throw new BadInputException(
                null, $"{step} degrees is not a step that divides 180 and is a multiple of 0.125", $"Change {Setting.Grid}");
        }
    }
}

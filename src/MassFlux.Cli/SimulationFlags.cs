using System.CommandLine;
using System.Globalization;
using MassFlux.Earth;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Simulation;

namespace MassFlux.Cli;

/// <summary>The flags of simulate whose values need parsing.</summary>
internal static class SimulationFlags
{
    private const int MostDays = 36525;

    public static Option<Mission?> Mission() =>
        Flags.Parsed<Mission?>("--mission", "NAME", "grace, grace-fo, or two-pair (polar and at 70 degrees) [default: grace]", text =>
            Simulation.Mission.All.FirstOrDefault(mission => mission.Name.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"'{text}' is no mission. Use grace, grace-fo or two-pair."));

    public static Option<DateTime?> From() =>
        Flags.Parsed<DateTime?>("--from", "DATE", "The first day [default: that of --water, or one early in the mission]", text =>
            Dates.Parse(text).Start is { Year: >= 1900 and <= 2200 } start
                ? start
                : throw new FormatException($"'{text}' is not between 1900 and 2200."));

    public static Option<int?> Days() =>
        Flags.Parsed<int?>("--days", "N", "The number of days [default: 30, or fewer where --water ends]", text =>
            Number(text) is >= 1 and <= MostDays and var days && double.IsInteger(days)
                ? (int)days
                : throw new FormatException($"'{text}' is no whole number from 1 to {MostDays}."));

    public static Option<double?> Step() => Flags.Parsed<double?>("--step", "SECONDS", "The time between samples [default: 5]", text =>
        Number(text) is >= 0.1 and <= 600 and var step && Math.Abs(Math.IEEERemainder(TrackSample.SecondsPerDay, step)) < 1e-6
            ? step
            : throw new FormatException($"'{text}' is no number of seconds from 0.1 to 600 that divides a day."));

    public static Option<Observable[]> Observables() =>
        Repeated("--observable", "NAME", "potential_difference (the default), los_gravity or range_rate", text =>
            Enum.GetValues<Observable>().Where(observable => TracksFormat.ColumnName(observable) == text).ToList() is [var named]
                ? named
                : throw new FormatException($"'{text}' cannot be simulated. Use potential_difference, los_gravity or range_rate."));

    public static Option<double?> Noise() => Flags.Parsed<double?>(
        "--noise",
        "SIGMA",
        "The white noise of the first observable, in its unit; others get the like [default: 0.001 m2/s2, 1e-9 m/s2 or 1.3e-7 m/s]",
        text => Number(text) is >= 0 and var sigma ? sigma : throw new FormatException($"'{text}' is no number of 0 or more."));

    public static Option<Epoch[]> Gaps() => Repeated("--gap", "FROM/TO", "Days without data, both ends included", text =>
        Dates.ParsePeriod(text) ?? Dates.Parse(text));

    /// <summary>Each value makes its flood from the simulation's first midnight.</summary>
    public static Option<Func<DateTime, Flood>[]> Floods() => Repeated<Func<DateTime, Flood>>(
        "--flood",
        "LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS",
        "Add a Gaussian bump that peaks at noon of that day (the first is 1); radius and duration are one sigma",
        text => Array.ConvertAll(text.Split(','), Number) is
            [>= -360 and <= 360, >= -90 and <= 90, >= 20 and <= 20_000, not double.NaN, >= -MostDays and <= MostDays, > 0] parts
            ? start => new(parts[0], parts[1], parts[2] * 1000, parts[3] / 1000, start.AddDays(parts[4] - 0.5), parts[5])
            : throw new FormatException(
                $"'{text}' is no flood. Write LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS, such as -60,-5,400,200,15,2, "
                + "with a radius of 20 km or more and a positive duration."));

    public static Option<ulong?> Seed() => Flags.Parsed<ulong?>("--seed", "N", "For synthetic water and noise [default: 1]", text =>
        ulong.TryParse(text, CultureInfo.InvariantCulture, out ulong seed)
            ? seed
            : throw new FormatException($"'{text}' is no whole number of 0 or more."));

    /// <summary>NaN for whatever is no finite number.</summary>
    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : double.NaN;

    /// <summary>A flag that may be given several times.</summary>
    public static Option<T[]> Repeated<T>(string name, string helpName, string description, Func<string, T> parse) => new(name)
    {
        Description = $"{description}; may be repeated",
        HelpName = helpName,
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            try
            {
                return [.. result.Tokens.Select(token => parse(token.Value))];
            }
            catch (FormatException error)
            {
                result.AddError($"{name}: {error.Message}");
                return [];
            }
        },
    };
}

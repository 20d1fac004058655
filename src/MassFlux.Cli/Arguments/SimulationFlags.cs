using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Jobs;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags of simulate whose values need parsing.</summary>
internal static class SimulationFlags
{
    private const int MostDays = 36525;

    public static Option<Mission?> Mission() =>
        Flags.Parsed<Mission?>(
            "--mission",
            "NAME",
            "Choose the mission: grace, grace-fo, or two-pair, which adds a pair inclined at 70 degrees [default: grace]",
            text => Flags.Named(text, Simulation.Mission.All, mission => mission.Name));

    public static Option<DateTime?> From() =>
        Flags.Parsed<DateTime?>(
            "--from",
            "DATE",
            "Start on this day [default: the first day of --water, or a day early in the mission]",
            text => Flags.ParseDate(text).Start is { Year: >= 1900 and <= 2200 } start
                ? start
                : throw new FormatException($"'{text}' is not between 1900 and 2200."));

    public static Option<int?> Days() =>
        Flags.Whole("--days", "N", "Simulate this many days [default: 30, or fewer if --water ends earlier]", 1, MostDays);

    public static Option<double?> Step() => Flags.Number(
        "--step",
        "SECONDS",
        "Set the time between samples [default: 5]",
        step => step is >= 0.1 and <= 600 && Math.Abs(Math.IEEERemainder(TimeSpan.SecondsPerDay, step)) < 1e-6,
        "number of seconds from 0.1 to 600 that divides a day");

    public static Option<Observable[]> Observables() =>
        Flags.Repeated(
            "--observable", "NAME", "Simulate potential_difference (the default), los_gravity or range_rate", ObservationFlags.Named);

    public static Option<double?> Noise() => Flags.Number(
        "--noise",
        "SIGMA",
        "Add white noise with this sigma, in the first observable's unit. The noise of the others is scaled to match "
            + "[default: 0.001 m2/s2, 1e-9 m/s2 or 1.3e-7 m/s]",
        sigma => sigma >= 0,
        "number of 0 or more");

    public static Option<Epoch[]> Gaps() =>
        Flags.Repeated("--gap", "FROM/TO", "Leave these days without data, both ends included", Epoch.Parse);

    public static Option<PassingFlood[]> Floods() => Flags.Repeated<PassingFlood>(
        "--flood",
        "LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS",
        "Add a Gaussian flood that peaks at noon on DAY, counted from 1. Its radius and duration are one sigma",
        text => Flags.NumbersIn(text) is
            [>= -360 and <= 360, >= -90 and <= 90, >= 20 and <= 20_000, not double.NaN, >= -MostDays and <= MostDays, > 0] parts
            ? new(parts[0], parts[1], parts[2] * 1000, parts[3] / 1000, parts[4], parts[5])
            : throw new FormatException(
                $"'{text}' does not describe a flood. Write LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS, such as -60,-5,400,200,15,2, "
                + "with a radius of 20 km or more and a positive duration."));
}

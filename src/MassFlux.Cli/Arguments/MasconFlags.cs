using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that choose how mascons are estimated: Sabaka's constraints and hybrid, and the solver's limits.</summary>
internal sealed class MasconFlags
{
    private const double Auto = 0;

    private readonly Option<double?> damping = Flags.Parsed<double?>(
        "--damping",
        "LAMBDA",
        "Use Sabaka's constraints, with this weight per cm², such as 1e-4, or auto [default with --length, --time or --within-month: auto]",
        text => text == "auto" ? Auto : Positive(text, "", "weight such as 1e-4, or the word auto"));

    private readonly Option<double?> length =
        Flags.Length("--length", "Use Sabaka's constraints, with this correlation distance D [default: 200km]", allowZero: false);

    private readonly Option<double[]?> time = Flags.Parsed<double[]?>(
        "--time",
        "DAYS[,DAYS]",
        "Use Sabaka's constraints, with this correlation time T. With --hybrid, give one for the land and one for the ocean "
            + "[default: 10d, or 10d,20d with --hybrid]",
        text => [.. text.Split(',', 2).Select(part => Positive(part, "d", "time in days, such as 20d"))]);

    private readonly Option<bool> withinMonth =
        Flags.Switch("--within-month", "Use Sabaka's constraints, and tie only the epochs of the same calendar month");

    private readonly Option<bool> hybrid =
        Flags.Switch("--hybrid", "Take the land from a run without the forward model, and the ocean from a run with it");

    private readonly Option<bool> keepEarthquakes = Flags.Switch("--keep-earthquakes", "Leave the great earthquakes in the maps");

    private readonly Option<Earthquake[]> earthquakes = Flags.Repeated(
        "--earthquake", "DAY,LON,LAT,MAGNITUDE", "Also remove this earthquake, whose place is the middle of its rupture", ParseEarthquake);

    private readonly Option<double?> tolerance = Flags.Number(
        "--tolerance",
        "SHARE",
        "Stop the solver at this relative residual [default: 0.001]",
        share => share is > 0 and < 1,
        "positive number below 1");

    private readonly Option<int?> maxIterations =
        Flags.Whole("--max-iterations", "N", "Fail if the solver needs more iterations than this [default: 1000]", 1, 1_000_000);

    private readonly Option<double?> memory = Flags.Size(
        "--memory",
        "Limit the memory for each process's normal matrices, such as 8GB. The rest are read from disk [default: the free memory]");

    private readonly Option<string> scratch =
        Flags.Text("--scratch", "DIR", "Keep the matrices that do not fit the memory in this folder [default: the output's folder]");

    public List<Option> All =>
        [damping, length, time, withinMonth, hybrid, keepEarthquakes, earthquakes, tolerance, maxIterations, memory, scratch];

    /// <summary>Tells a command which of the flags go together.</summary>
    public void AddRules(Command command, Option forwardModel)
    {
        command.OnlyWith(forwardModel, hybrid);
        command.Exclude(earthquakes, keepEarthquakes);
        command.Validators.Add(result =>
        {
            if (!result.Has(hybrid) && result.GetResult(time)?.Tokens is [var token] && token.Value.Contains(','))
            {
                result.AddError("--time takes two times only with --hybrid.");
            }
        });
    }

    /// <summary>Null where no flag asks for them.</summary>
    private Constraints? ReadConstraints(ParseResult parsed)
    {
        if (!new Option[] { withinMonth, damping, length, time }.Any(parsed.Has))
        {
            return null;
        }

        var defaults = new Constraints();
        double[] times = parsed.GetValue(time) ?? [];
        return new()
        {
            Damping = parsed.GetValue(damping) is > Auto and var given ? given / Constraints.SquareCentimetre : null,
            Length = parsed.GetValue(length) ?? defaults.Length,
            Time = times.FirstOrDefault(defaults.Time),
            OceanTime = times.LastOrDefault(defaults.OceanTime),
            WithinMonth = parsed.GetValue(withinMonth),
        };
    }

    public MasconsJob Read(ParseResult parsed, MasconsJob job) => job with
    {
        Constraints = ReadConstraints(parsed),
        IsHybrid = parsed.GetValue(hybrid),
        Earthquakes = parsed.GetValue(keepEarthquakes) ? [] : [.. job.Earthquakes, .. parsed.GetValue(earthquakes) ?? []],
        Tolerance = parsed.GetValue(tolerance),
        MaxIterations = parsed.GetValue(maxIterations),
        MemoryBytes = parsed.GetValue(memory),
        ScratchFolder = parsed.GetValue(scratch),
    };

    private static Earthquake ParseEarthquake(string text)
    {
        if (text.Split(',', 2) is [var date, var rest] && Flags.NumbersIn(rest) is [var longitude, var latitude, var magnitude])
        {
            var day = Flags.ParseDate(date);
            if (day.End == day.Start.AddDays(1) && Math.Abs(longitude) <= 360 && Math.Abs(latitude) < 90 && magnitude is >= 6 and <= 10)
            {
                return new("own", day.Middle, longitude, latitude, magnitude);
            }
        }

        throw new FormatException(
            $"'{text}' is not a day, longitude, latitude and magnitude from 6 to 10, such as 2023-02-06,37.2,37.6,7.8.");
    }

    private static double Positive(string text, string unit, string what) =>
        Flags.Quantity(text, (unit, 1)) is > 0 and var number ? number : throw new FormatException($"'{text}' is not a positive {what}.");
}

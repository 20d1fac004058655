using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;
using static MassFlux.Hydrology.Meteorology.ForcingVariable;

namespace MassFlux.Hydrology.Meteorology;

/// <summary>Where and when forcing is wanted.</summary>
/// <param name="Span">What lies outside is not kept. Null keeps all.</param>
internal sealed record ForcingRequest(LandDomain Domain, LandParameters Parameters, Epoch? Span, int StepsPerDay)
{
    /// <summary>Null to tell it from the files.</summary>
    public Accumulation? Accumulation { get; init; }
}

/// <summary>What a reanalysis' amount of rain or radiation is the sum over.</summary>
public enum Accumulation
{
    /// <summary>One hour, as in ERA5 and in any mean of its hours.</summary>
    Hour,

    /// <summary>Three, as in its ensemble.</summary>
    ThreeHours,

    /// <summary>The whole step from one map to the next.</summary>
    Step,

    /// <summary>The time since the last midnight, as in ERA5-Land.</summary>
    SinceMidnight,
}

/// <summary>The weather as it was given, over the cells of a domain. It must have temperature and precipitation.</summary>
internal sealed class Forcing
{
    /// <summary>The days of a gap that is bridged: in temperature and precipitation, and in what can be estimated instead.</summary>
    private const double LongestGap = 3, LongestOtherGap = 0.25;

    /// <summary>Of the days. The precipitation is then short by no more than a gauge's own error.</summary>
    private const double MostTakenAsDry = 0.05;

    private static readonly ForcingVariable[][] Temperatures = [[Temperature], [MinimumTemperature, MaximumTemperature]];
    private static readonly ForcingVariable[][] Precipitations = [[Precipitation], [Rainfall, Snowfall]];

    /// <summary>What is estimated where none of its sets of variables is given.</summary>
    private static readonly (string Name, ForcingVariable[][] Sets, string Method)[] Optional =
    [
        ("shortwave radiation", [[Shortwave]], "from the sun's height and the rain (Hargreaves and Samani 1982)"),
        ("longwave radiation", [[Longwave]], "from temperature, humidity and cloud (Prata 1996)"),
        ("humidity", [[SpecificHumidity], [RelativeHumidity], [DewPoint]], "from the night's temperature (Allen et al. 1998)"),
        ("wind", [[Wind], [EastWind, NorthWind]], "as 2 m/s at 2 m (Allen et al. 1998)"),
    ];

    private readonly Provenance provenance;
    private readonly Dictionary<ForcingVariable, ForcingField> fields;

    /// <param name="ofSource">How the fields were read.</param>
    public Forcing(string source, IReadOnlyDictionary<ForcingVariable, ForcingField> fields, Provenance ofSource)
    {
        provenance = ofSource.With("forcing", source);
        Source = source;
        this.fields = fields.ToDictionary();
        var spared = fields.Keys.ToDictionary(variable => variable, DaysWithoutNeedOf);
        foreach (var (variable, field) in fields)
        {
            double longest = variable.IsTemperature || variable.IsAmount ? LongestGap : LongestOtherGap;
            double days = field.FillGaps(longest, withZeros: variable.IsPrecipitation, spared[variable]);
            if (variable.IsPrecipitation && days > Math.Max(LongestGap, MostTakenAsDry * field.Days.Count()))
            {
                throw new BadInputException(
                    source,
                    FormattableString.Invariant($"the {variable.Name} has gaps of {days:0.#} days in all, too many to count as dry"),
                    "Write 0 where it was dry, and fill the other gaps or add stations");
            }

            if (days > 0)
            {
                string filling = variable.IsPrecipitation ? "count as dry" : "are interpolated";
                provenance = provenance.WithWarning(
                    FormattableString.Invariant($"The forcing's {variable.Name} has gaps of {days:0.##} days in all, which {filling}."));
            }
        }

        foreach (var (name, sets) in new[] { ("temperature", Temperatures), ("precipitation", Precipitations) })
        {
            if (!sets.Any(set => set.All(fields.ContainsKey)))
            {
                throw new BadInputException(
                    source, $"the forcing has no {name}", "Add it, under one of the names that docs/formats.md lists");
            }
        }
    }

    /// <summary>What messages call it.</summary>
    public string Source { get; }

    /// <summary>Whether the files leave a doubt about what their amounts are sums over.</summary>
    public bool HasGuessedSums { get; init; }

    /// <summary>Metres, for each cell.</summary>
    public IReadOnlyList<double>? Elevations { get; init; }

    /// <summary>From the first to the last day with temperature and precipitation.</summary>
    public Epoch Extent() => fields.Values.SelectMany(field => field.Days).Distinct().Where(IsComplete).ToList() is { Count: > 0 } days
        ? new(Epoch.AfterOrigin(days.Min()), Epoch.AfterOrigin(days.Max() + 1))
        : throw new BadInputException(Source, "no whole day has temperature and precipitation for all cells", "Add the missing times");

    /// <summary>The field of a variable, if it has the whole of a day.</summary>
    public ForcingField? On(int day, ForcingVariable variable) =>
        fields.TryGetValue(variable, out var field) && field.Has(day) ? field : null;

    /// <summary>The period, with the unbroken run of days before it.</summary>
    /// <exception cref="BadInputException">A day of the period is missing.</exception>
    public Epoch Covering(Epoch period)
    {
        int first = ForcingField.DayNumber(period.Start);
        int[] missing = [.. Enumerable.Range(first, (int)period.Days).Where(day => !IsComplete(day))];
        if (missing is [var earliest, ..])
        {
            throw new BadInputException(
                Source,
                FormattableString.Invariant($"the forcing does not cover the period {period}: {missing.Length} days are missing, and the ")
                    + FormattableString.Invariant($"first, {Epoch.AfterOrigin(earliest):yyyy-MM-dd}, has no ")
                    + (Has(earliest, Temperatures) ? "precipitation" : "temperature"),
                $"Add those days, or change {Setting.Period}");
        }

        while (IsComplete(first - 1))
        {
            first--;
        }

        return new(Epoch.AfterOrigin(first), period.End);
    }

    /// <summary>For each cell, over the whole years of a span that the forcing covers, or over all of a shorter one.</summary>
    public double[] MeanTemperatures(Epoch span) => Means(span, Temperatures, areParts: false);

    /// <summary>Likewise, in mm a year.</summary>
    public double[] YearlyPrecipitation(Epoch span) =>
        Array.ConvertAll(Means(span, Precipitations, areParts: true), rate => rate * Physics.SecondsPerDay * Epoch.DaysPerYear);

    /// <summary>Says where the forcing is from, which gaps are filled, and what is estimated in a period.</summary>
    public Provenance Describe(Epoch period)
    {
        var warnings = new List<Message>();
        var estimated = new List<string>();
        foreach (var (name, sets, method) in Optional)
        {
            int days = Enumerable.Range(ForcingField.DayNumber(period.Start), (int)period.Days).Count(day => !Has(day, sets));
            if (days > 0)
            {
                estimated.Add(name);
                warnings.Add($"The forcing has no {name}{(days < period.Days ? $" on {days} days" : "")}, so it is estimated {method}.");
            }
        }

        warnings.AddRange(WeatherChecks.Of(this, period));
        return provenance.With(new([], warnings)).With("estimated", estimated.Count > 0 ? string.Join(", ", estimated) : "nothing");
    }

    /// <summary>The days on which other variables tell the same, and better than a bridge over a gap would.</summary>
    private HashSet<int> DaysWithoutNeedOf(ForcingVariable variable) =>
    [
        .. from sets in Optional.Select(item => item.Sets).Append(Temperatures).Append(Precipitations)
           where sets.Any(set => set.Contains(variable))
           from set in sets
           where !set.Contains(variable) && set.All(fields.ContainsKey)
           from day in fields[set[0]].Days
           where Has(day, [set])
           select day,
    ];

    /// <param name="areParts">Whether the variables of a set add up, and are not averaged.</param>
    private double[] Means(Epoch span, ForcingVariable[][] sets, bool areParts)
    {
        int days = (int)(span.Days < Weather.DaysPerYear ? span.Days : span.Days - span.Days % Weather.DaysPerYear);
        var maps = (
            from day in Enumerable.Range(ForcingField.DayNumber(span.Start), days)
            let set = sets.First(set => Has(day, [set]))
            from variable in set
            from map in fields[variable].On(day)
            select (Cells: map, Weight: 1.0 / (days * fields[variable].BinsPerDay * (areParts ? 1 : set.Length)))).ToList();
        return Vectors.Of(maps[0].Cells.Length, cell => maps.Sum(map => map.Weight * map.Cells[cell]));
    }

    private bool IsComplete(int day) => Has(day, Temperatures) && Has(day, Precipitations);

    private bool Has(int day, ForcingVariable[][] sets) => sets.Any(set => set.All(variable => On(day, variable) is not null));
}

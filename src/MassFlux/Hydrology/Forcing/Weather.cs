using System.Runtime.CompilerServices;
using MassFlux.Earth;
using static MassFlux.Hydrology.ForcingVariable;
using static MassFlux.Hydrology.LaneMath;
using Lanes = System.Numerics.Vector<double>;

namespace MassFlux.Hydrology;

/// <summary>Turns forcing into the <see cref="Air"/> of every step: it spreads daily values over the day, and estimates the rest.</summary>
internal sealed class Weather
{
    public const int DaysPerYear = 365;

    /// <summary>With fewer cells, a day takes less time than to wake a thread for it.</summary>
    private const int WorthPreparing = 100;

    private const double KeptBytes = 200e6;

    private readonly Forcing forcing;
    private readonly Sun sun;
    private readonly int cells;
    private readonly Lanes[] standardPressure, precipitationFactor;
    private readonly Lock gate = new();

    /// <summary>By day of the forcing, the oldest first. The spin-up repeats a year, and the smoother each of its windows.</summary>
    private readonly OrderedDictionary<DateTime, Lazy<Air[][]>> recent = [];

    /// <exception cref="BadInputException">The forcing does not cover the period.</exception>
    public Weather(Forcing forcing, LandDomain domain, LandParameters parameters, Epoch period, int stepsPerDay)
    {
        (this.forcing, sun, cells) = (forcing, new(domain.Cells), domain.Cells.Count);
        (Known, StepsPerDay) = (forcing.Covering(period), stepsPerDay);
        parameters = parameters.Else(LandParameter.Elevation, cell => forcing.Elevations?[cell] ?? 0);
        standardPressure = Packed(cells, cell => Estimates.Pressure(parameters[LandParameter.Elevation, cell]));
        precipitationFactor = Packed(cells, cell => parameters[LandParameter.PrecipitationFactor, cell]);
    }

    /// <summary>The days that the forcing has. Where they make a year, its first year also stands for all the years before.</summary>
    public Epoch Known { get; }

    public int StepsPerDay { get; }

    /// <summary>By step and pack. The members go through the days side by side, and the next day is made ready meanwhile.</summary>
    public Air[][] On(DateTime day)
    {
        Lazy<Air[][]> steps;
        lock (gate)
        {
            steps = Kept(day, out _);
            if (day.AddDays(1) < Known.End && cells >= WorthPreparing && Kept(day.AddDays(1), out bool isNew) is var coming && isNew)
            {
                // A failure stays in the Lazy, and is thrown when that day is asked for.
                _ = Task.Run(() => coming.Value);
            }
        }

        return steps.Value;
    }

    private Lazy<Air[][]> Kept(DateTime day, out bool isNew)
    {
        var source = day.AddDays(Math.Max(0, Math.Ceiling((Known.Start - day).TotalDays / DaysPerYear)) * DaysPerYear);
        isNew = !recent.ContainsKey(source);
        if (isNew)
        {
            double most = Math.Clamp(KeptBytes / (Unsafe.SizeOf<Air>() * StepsPerDay * PacksFor(cells)), 3, DaysPerYear + 1);
            if (recent.Count >= most)
            {
                recent.RemoveAt(0);
            }

            recent[source] = Later(source);
        }

        return recent[source];
    }

    private Lazy<Air[][]> Later(DateTime day) => new(() => Compute(day));

    private Air[][] Compute(DateTime day)
    {
        var given = new Day(this, ForcingField.DayNumber(day));
        var (lowest, highest) = (given.Mean(MinimumTemperature), given.Mean(MaximumTemperature));
        bool hasExtremes = lowest is not null && highest is not null;
        var mean = given.Mean(Temperature) ?? Each(p => 0.5 * (lowest![p] + highest![p]));
        var range = hasExtremes ? Each(p => Max(highest![p] - lowest![p], 0))
            : given.IsSubdaily(Temperature) ? given.Range(Temperature)
            : Each(_ => All(Estimates.DailyRange));

        var irradiance = sun.Irradiance(day, StepsPerDay);
        var top = Average(irradiance);
        var clearness = Clearness(given, range, top);
        var dailyVapour = DailyVapour(given, mean, range);

        // The daily wave of temperature fades with the sun: it is whole from 100 W/m² on.
        var amplitude = hasExtremes ? Each(p => 0.5 * range[p]) : Each(p => 0.5 * range[p] * Min(top[p] / 100, 1));
        var sunshine = given.Mean(Shortwave) is { } measured ? Each(p => Min(measured[p] * Inverse(top[p]), 1)) : clearness;
        return [.. Enumerable.Range(0, StepsPerDay).Select(step =>
        {
            var wave = sun.Warmth(step, StepsPerDay);
            var temperature = given.IsSubdaily(Temperature) ? given.At(Temperature, step)! : Each(p => mean[p] + amplitude[p] * wave[p]);
            var shortwave = given.IsSubdaily(Shortwave) ? given.At(Shortwave, step)! : Each(p => sunshine[p] * irradiance[step][p]);
            return Step(given, step, temperature, shortwave, clearness, dailyVapour);
        })];
    }

    /// <summary>Measured sunlight tells of the clouds only where the sun is well up.</summary>
    private Lanes[] Clearness(Day given, Lanes[] range, Lanes[] top)
    {
        var falling = given.Mean(Precipitation) ?? Sum(given.Mean(Rainfall)!, given.Mean(Snowfall)!);
        var estimated = Each(p => Estimates.Clearness(range[p], falling[p] * Physics.SecondsPerDay));
        return given.Mean(Shortwave) is { } measured
            ? Each(p => Where(top[p] > 50, measured[p] * Inverse(top[p]), estimated[p]))
            : estimated;
    }

    /// <summary>The vapour pressure from a daily relative humidity, or else with the dew point at the night's temperature.</summary>
    private Lanes[] DailyVapour(Day given, Lanes[] mean, Lanes[] range) => given.Mean(RelativeHumidity) is { } percent
        ? Each(p => 0.01 * percent[p] * Physics.SaturationOverWater(mean[p]).Pressure)
        : Each(p => Physics.SaturationOverWater(mean[p] - 0.5 * range[p]).Pressure);

    private Air[] Step(Day given, int step, Lanes[] temperature, Lanes[] shortwave, Lanes[] clearness, Lanes[] dailyVapour)
    {
        var pressure = given.At(Pressure, step) ?? standardPressure;
        var vapour = given.At(SpecificHumidity, step) is { } q
            ? Each(p => q[p] * pressure[p] / (Physics.VapourRatio + (1 - Physics.VapourRatio) * q[p]))
            : given.At(DewPoint, step) is { } dew ? Each(p => Physics.SaturationOverWater(dew[p]).Pressure)
            : given.IsSubdaily(RelativeHumidity) && given.At(RelativeHumidity, step) is { } percent
                ? Each(p => 0.01 * percent[p] * Physics.SaturationOverWater(temperature[p]).Pressure)
            : dailyVapour;
        var (u, v) = (given.At(EastWind, step), given.At(NorthWind, step));
        var wind = given.At(Wind, step) ?? (u is null || v is null ? null : Each(p => Sqrt(u[p] * u[p] + v[p] * v[p])));
        var (snowfall, longwave) = (given.At(Snowfall, step), given.At(Longwave, step));
        var falling = given.At(Precipitation, step) ?? Sum(given.At(Rainfall, step)!, snowfall!);

        var air = new Air[temperature.Length];
        for (int p = 0; p < air.Length; p++)
        {
            var snow = snowfall is null ? falling[p] * Estimates.SnowShare(temperature[p]) : Min(snowfall[p], falling[p]);
            air[p] = new(temperature[p], vapour[p], wind?[p] ?? All(Estimates.Wind), pressure[p])
            {
                Rain = precipitationFactor[p] * (falling[p] - snow),
                Snow = precipitationFactor[p] * snow,
                Shortwave = Max(shortwave[p], 0),
            };
            air[p].Longwave = longwave?[p] ?? Estimates.Longwave(air[p], clearness[p]);
        }

        return air;
    }

    private Lanes[] Each(Func<int, Lanes> ofPack)
    {
        var packs = new Lanes[PacksFor(cells)];
        for (int p = 0; p < packs.Length; p++)
        {
            packs[p] = ofPack(p);
        }

        return packs;
    }

    private Lanes[] Sum(Lanes[] first, Lanes[] second) => Each(p => first[p] + second[p]);

    private Lanes[] Average(Lanes[][] steps) => Array.ConvertAll(steps.Aggregate(Sum), sum => sum / steps.Length);

    /// <summary>What the forcing gives for one day, by pack; null where it gives nothing.</summary>
    private sealed class Day(Weather weather, int number)
    {
        private readonly Dictionary<ForcingVariable, Lanes[][]?> read = new(ReferenceEqualityComparer.Instance);

        public bool IsSubdaily(ForcingVariable variable) => Bins(variable)?.Length > 1;

        public Lanes[]? At(ForcingVariable variable, int step) => Bins(variable)?[IsSubdaily(variable) ? step : 0];

        public Lanes[]? Mean(ForcingVariable variable) => Bins(variable) is { } bins ? weather.Average(bins) : null;

        public Lanes[] Range(ForcingVariable variable) => weather.Each(p =>
            Bins(variable)!.Select(bin => bin[p]).Aggregate(Max) - Bins(variable)!.Select(bin => bin[p]).Aggregate(Min));

        private Lanes[][]? Bins(ForcingVariable variable) => read.TryGetValue(variable, out var bins)
            ? bins
            : read[variable] = weather.forcing.On(number, variable)?.On(number).Select(bin => Packed(bin.Length, cell => bin[cell]))
                .ToArray();
    }
}

using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Hydrology.Calibrating;

/// <summary>A value that holds in a gauged basin, but for the gauged ones inside it.</summary>
internal sealed record FittedValue(int Basin, LandParameter Parameter, double Value);

/// <summary>
/// Fits a few parameters of each gauged basin to the monthly flows and to the observed storage of one period. Ungauged basins inherit
/// those of the gauged one around them, or else of the largest. A seeded Latin hypercube gives the starts of <see cref="Marquardt"/>.
/// </summary>
internal sealed class Calibration
{
    /// <summary>For the weather of the period, which every trial needs again.</summary>
    private const double KeptBytes = 700e6;

    private const int FewestMonths = 6, Samples = 24, Iterations = 8, MostStarts = 4;

    /// <summary>Days of single cells that the search may run, if it has more than one start.</summary>
    private const double Work = 2.5e8;

    /// <summary>
    /// The misfit is Σ (1 − NSE) over the gauges, plus these squared times the same of the storage, and the squared departures.
    /// </summary>
    private const double StorageWeight = 0.3, DepartureWeight = 0.04;

    /// <summary>kg/m² in the basin's mean, from which snow and ice shape its flow.</summary>
    private const double Snowy = 20;

    private readonly LandSetup setup;
    private readonly RiverGauge[] gauges;
    private readonly List<StorageObservation> storage;
    private readonly (int Basin, FreeParameter Free)[] unknowns;
    private readonly int[] gaugeOfCell;
    private readonly double[] defaults;

    /// <exception cref="BadInputException">A gauge is of no use in the period, or there is nothing to fit.</exception>
    public Calibration(CatchmentModel model, Epoch period, IEnumerable<RiverGauge> gauges, IEnumerable<StorageObservation> storage)
    {
        setup = model.Setup.During(period, Math.Min(KeptBytes, MemoryBudget.Available / 4));
        var domain = setup.Domain;
        this.gauges = [.. gauges.Select(gauge => RequireMonths(gauge, period)).OrderBy(gauge => domain.Basins[gauge.Basin].Area)];
        this.storage = [.. storage.Where(item => item.Days.Start >= period.Start && item.Days.End <= period.End)];
        gaugeOfCell = [.. domain.Cells.Select(
            (_, cell) => (Array.Find(this.gauges, gauge => domain.IsIn(cell, gauge.Basin)) ?? this.gauges[^1]).Basin)];
        var plain = Trial.Run(setup, [setup.Parameters], Progress.None)[0];
        Array.ForEach(this.gauges, gauge => RequireRain(gauge, plain.Rain(gauge.Basin)));
        unknowns = [..
            from gauge in this.gauges
            from free in FreeParameter.For(plain.MostSnow(gauge.Basin) > Snowy)
            where !model.Given.Contains(free.Parameter)
            select (gauge.Basin, free)];
        if (unknowns.Length == 0)
        {
            throw new BadInputException(
                null, "The table of parameters already fixes every parameter that could be calibrated", "Leave some of its rows out");
        }

        defaults = Array.ConvertAll(unknowns, unknown =>
            unknown.Free.PlaceOf(
                domain.CellsOf(unknown.Basin).DefaultIfEmpty().Average(cell => setup.Parameters[unknown.Free.Parameter, cell])));
    }

    /// <returns>The parameters of all cells, and the values that were fitted, those of the largest basin last.</returns>
    public (LandParameters Parameters, FittedValue[] Values) Run(ulong seed, Progress progress)
    {
        double[][] Residuals(IReadOnlyList<double[]> points)
        {
            // Beside the kept weather, the collector would let earlier trials pile up to as much again.
            GC.Collect();
            return [.. Trial.Run(setup, [.. points.Select(point => Apply(ValuesAt(point)))], progress).Zip(points, Misfits)];
        }

        double perStart = Iterations * (unknowns.Length + 4) * Trial.Days(setup) * Math.Max(setup.Cells, 40);
        int starts = (int)Math.Clamp(Work / perStart, 1, MostStarts);
        double[][] samples = [defaults, .. Hypercube(new(seed))];
        var best = samples.Zip(Residuals(samples))
            .OrderBy(sample => sample.Second.SumOfSquares())
            .Take(starts)
            .Select((sample, i) =>
                new Marquardt(Residuals).Descend(sample.First, Iterations, share => progress.Report(0.1 + 0.9 * (i + share) / starts)))
            .MinBy(end => end.Squares);

        // Four digits are what the table keeps, and so what a later run gets.
        static double Rounded(double value) => Math.Round(value, 3 - (int)Math.Floor(Math.Log10(value)));
        var values = Array.ConvertAll(ValuesAt(best.Point), fitted => fitted with { Value = Rounded(fitted.Value) });
        return (Apply(values), values);
    }

    private static RiverGauge RequireMonths(RiverGauge gauge, Epoch period)
    {
        var own = gauge.Within(period);
        return own.Months.Count >= FewestMonths && own.Months.DistinctBy(item => item.Flow).Count() > 1
            ? own
            : throw new BadInputException(
                gauge.Source,
                $"the gauge has data for {own.Months.Count} months of the period {period}, "
                    + $"but calibration needs at least {FewestMonths} with different flows; "
                + $"it covers {Epoch.Covering(gauge.Months.Select(item => item.Month))}",
                $"Change {Setting.Calibration}");
    }

    private void RequireRain(RiverGauge gauge, double rain)
    {
        double flow = gauge.Months.Average(item => item.Flow);
        if (flow > FreeParameter.MostPrecipitation * rain || gauge.Months.Any(item => item.Flow < 0))
        {
            throw new BadInputException(
                gauge.Source,
                FormattableString.Invariant($"the flow averages {flow:0} m3/s, which the {rain:0} m3/s of precipitation on ")
                + $"{setup.Domain.Basins[gauge.Basin].Name} cannot supply, or it is negative",
                "Check its unit, and that it is this basin's gauge");
        }
    }

    private static IEnumerable<double> Scaled(double[] model, double[] observed, double weight)
    {
        double mean = observed.Average();
        double scale = weight / Math.Sqrt(observed.Sum(value => (value - mean) * (value - mean)));
        return double.IsFinite(scale) ? model.Zip(observed, (own, seen) => scale * (own - seen)) : [];
    }

    /// <summary>Each unknown takes each of equal steps within two units of its default once (McKay et al. 1979).</summary>
    private IEnumerable<double[]> Hypercube(RandomStream random)
    {
        int[][] steps = Array.ConvertAll(defaults, _ => Enumerable.Range(0, Samples).OrderBy(_ => random.Uniform()).ToArray());
        return Enumerable.Range(0, Samples)
            .Select(k => Vectors.Of(defaults.Length, i => defaults[i] + 4 * ((steps[i][k] + 0.5) / Samples - 0.5)));
    }

    private FittedValue[] ValuesAt(double[] point) =>
        [.. unknowns.Zip(point, (unknown, place) => new FittedValue(unknown.Basin, unknown.Free.Parameter, unknown.Free.ValueAt(place)))];

    private LandParameters Apply(FittedValue[] values) => values.Aggregate(setup.Parameters, (others, fitted) =>
        others.With(fitted.Parameter, cell => gaugeOfCell[cell] == fitted.Basin ? fitted.Value : others[fitted.Parameter, cell]));

    private double[] Misfits(Trial trial, double[] point)
    {
        var misfits = point.Zip(defaults, (place, usual) => DepartureWeight * (place - usual)).ToList();
        foreach (var (_, basin, months) in gauges)
        {
            misfits.AddRange(Scaled([.. months.Select(item => trial.Flow(basin, item.Month))], [.. months.Select(item => item.Flow)], 1));
            if (storage.Count > 2)
            {
                double[] observed = [.. storage.Select(item => item.Values[basin])];
                double[] model = [.. storage.Select(item => trial.Storage(basin, item.Days))];
                double offset = observed.Average() - model.Average();
                misfits.AddRange(Scaled(Array.ConvertAll(model, value => value + offset), observed, StorageWeight));
            }
        }

        return [.. misfits];
    }
}

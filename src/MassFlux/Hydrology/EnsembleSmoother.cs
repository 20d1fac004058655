using MassFlux.Earth;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Meteorology;
using MassFlux.Numerics;

namespace MassFlux.Hydrology;

/// <summary>
/// The ensemble Kalman smoother of Forman et al. (2012), section 3, for any <see cref="IWaterModel"/>. Copies of the members forecast
/// each observation's window; the members themselves then go through it, and take an equal part of their increments each day.
/// Unlike the paper's, its windows follow the observations' own spans, and its covariances are localised.
/// </summary>
public sealed class EnsembleSmoother
{
    private readonly Vector3D[] cells;
    private readonly Matrix weights;

    /// <param name="cells">Where the model's cells lie, in degrees.</param>
    /// <param name="basinWeights">For each basin, the share of its area in each cell.</param>
    /// <exception cref="ArgumentException">There is no basin, or one has not a weight for each cell, or only zeros.</exception>
    public EnsembleSmoother(IReadOnlyList<(double Longitude, double Latitude)> cells, IReadOnlyList<IReadOnlyList<double>> basinWeights)
    {
        Require(
            basinWeights.Count > 0 && basinWeights.All(basin => basin.Count == cells.Count && basin.Any(weight => weight != 0)),
            "Each basin needs a weight for each cell, and not all may be zero.");
        this.cells = [.. cells.Select(cell => Ellipsoid.Position(cell.Longitude, cell.Latitude))];
        weights = Matrix.Of(basinWeights.Count, cells.Count, (basin, cell) => basinWeights[basin][cell]);
    }

    /// <summary>Metres beyond which cells are taken as uncorrelated; infinite for no localisation. The default is 1500 km.</summary>
    public double LocalisationRadius { get; init; } = DefaultRadius;

    /// <summary>Of the perturbations of the observations.</summary>
    public ulong Seed { get; init; }

    /// <summary>Stops a run at the end of the next day, with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal static double DefaultRadius => 1500e3;

    /// <summary>Takes the members through a period, and returns an update for each observation that was used.</summary>
    /// <param name="members">In their state at the start of the period.</param>
    /// <param name="period">From midnight to midnight.</param>
    /// <param name="observations">
    /// Of whole storage, not anomalies. Those that reach beyond the period, or that end no later than an earlier one, are passed over.
    /// Where two overlap, the second corrects only the days that follow the first.
    /// </param>
    /// <param name="afterDay">Is called when all members have finished a day for good.</param>
    /// <exception cref="BadInputException">There are fewer than two members.</exception>
    /// <exception cref="ArgumentException">The sizes of the members or of the observations do not fit the cells and basins.</exception>
    public IReadOnlyList<WindowUpdate> Run(
        IReadOnlyList<IWaterModel> members, Epoch period, IEnumerable<StorageObservation> observations, Action<DateTime>? afterDay = null)
    {
        RequireEnsemble(members.Count);
        var usable = Usable(observations, period);
        int size = members[0].Water.Length;
        Require(period.Start.TimeOfDay == TimeSpan.Zero && period.End.TimeOfDay == TimeSpan.Zero, "The period must be whole days.");
        Require(LocalisationRadius > 0, "The radius of localisation must be positive.");
        Require(size % cells.Length == 0 && members.All(member => member.Water.Length == size), "Each store needs a value for each cell.");
        Require(usable.TrueForAll(Fits), "Each observation needs a finite value for each basin, and a finite covariance between them.");

        var update = new EnsembleUpdate(weights, Localisation.Between(cells, LocalisationRadius));
        var random = new RandomStream(Seed);
        var updates = new List<WindowUpdate>();
        var past = new List<(DateTime Day, Matrix Storage)>();
        var today = period.Start;
        void AdvanceTo(DateTime end, Matrix? daily)
        {
            for (; today < end; today = today.AddDays(1))
            {
                var storage = Advance(members, today, daily, null);
                if (daily is not null)
                {
                    past.Add((today, storage));
                }

                afterDay?.Invoke(today);
            }
        }

        foreach (var observation in usable)
        {
            var span = observation.Days;
            AdvanceTo(span.Start, null);
            var window = new Epoch(today, span.End);
            var (states, predicted) = Forecast(members, window, span.Days);

            // The days that the span shares with earlier windows have been run for good.
            past.RemoveAll(item => item.Day < span.Start);
            past.ForEach(item => predicted.Add(item.Storage, 1 / span.Days));

            var increments = update.Increments(states, predicted, observation, random.Branch(ForcingField.DayNumber(span.End)));
            var scatter = SymmetricMatrix.Gram(EnsembleUpdate.Anomalies(predicted));
            double[] spread = Vectors.Of(weights.Rows, basin => Math.Sqrt(scatter[basin, basin] / (members.Count - 1)));
            updates.Add(new(observation, window, EnsembleUpdate.Mean(predicted), spread, EnsembleUpdate.Mean(increments)));
            increments.Scale(1 / window.Days);
            AdvanceTo(window.End, increments);
        }

        AdvanceTo(period.End, null);
        return updates;
    }

    internal static void RequireEnsemble(int members)
    {
        if (members < 2)
        {
            throw new BadInputException(
                null, $"An ensemble of {members} has no spread, so there must be at least two members", "Use more, such as 64");
        }
    }

    /// <summary>In order of time, those that lie in the period and each have a day that is their own.</summary>
    internal static List<StorageObservation> Usable(IEnumerable<StorageObservation> observations, Epoch period)
    {
        var usable = new List<StorageObservation>();
        foreach (var observation in observations.OrderBy(item => item.Days.Start).ThenBy(item => item.Days.End))
        {
            var span = observation.Days;
            var reached = usable.Count > 0 ? usable[^1].Days.End : period.Start;
            if (span.Start >= period.Start && span.End <= period.End && span.End > reached)
            {
                usable.Add(observation);
            }
        }

        return usable;
    }

    private static void Require(bool holds, string sentence)
    {
        if (!holds)
        {
            throw new ArgumentException(sentence);
        }
    }

    private bool Fits(StorageObservation observation) =>
        observation.Values.Count == weights.Rows
        && observation.Covariance.GetLength(0) == weights.Rows && observation.Covariance.GetLength(1) == weights.Rows
        && observation.Values.Concat(observation.Covariance.Cast<double>()).All(double.IsFinite);

    /// <summary>The members' mean water over a window, and its part in their basins' mean storage over so many days.</summary>
    private (Matrix States, Matrix Predicted) Forecast(IReadOnlyList<IWaterModel> members, Epoch window, double observedDays)
    {
        var copies = Workers.Map(members.Count, m => members[m].Copy());
        var states = new Matrix(members.Count, members[0].Water.Length);
        var predicted = new Matrix(members.Count, weights.Rows);
        for (var day = window.Start; day < window.End; day = day.AddDays(1))
        {
            predicted.Add(Advance(copies, day, null, states), 1 / observedDays);
        }

        states.Scale(1 / window.Days);
        return (states, predicted);
    }

    /// <summary>Returns each member's storage in each basin at the end of the day.</summary>
    /// <param name="sums">Gains each member's water.</param>
    private Matrix Advance(IReadOnlyList<IWaterModel> members, DateTime day, Matrix? increments, Matrix? sums)
    {
        Cancellation.ThrowIfCancellationRequested();
        var storage = new Matrix(members.Count, weights.Rows);
        Workers.For(members.Count, m =>
        {
            members[m].Advance(day, increments is null ? [] : increments.Row(m));
            var water = members[m].Water;
            sums?.Row(m).AddScaled(water, 1);
            for (int basin = 0; basin < weights.Rows; basin++)
            {
                for (int first = 0; first < water.Length; first += cells.Length)
                {
                    storage[m, basin] += water.Slice(first, cells.Length).Dot(weights.Row(basin));
                }
            }
        });
        return storage;
    }
}

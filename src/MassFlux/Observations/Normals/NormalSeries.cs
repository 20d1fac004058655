using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations.Tracks;

namespace MassFlux.Observations.Normals;

/// <summary>Published normal equations that make up one series, in order of time.</summary>
internal sealed class NormalSeries : ObservationSeries
{
    private readonly PublishedNormals[] sets;
    private readonly ObservationSettings settings;

    /// <summary>Those that have been asked for; null for a set that does not determine one.</summary>
    private readonly Dictionary<PublishedNormals, double[]?> solutions = new(ReferenceEqualityComparer.Instance);

    public NormalSeries(IEnumerable<PublishedNormals> published, ObservationSettings settings)
    {
        sets = [.. published.OrderBy(set => set.Epoch.Middle)];
        this.settings = settings;
        if (Array.TrueForAll(sets, set => set.Observations == 0))
        {
            throw new BadInputException(sets[0].Name, "neither this nor any other input has an observation", "Check how they were made");
        }

        if (Array.Find(sets, set => set.Observations > 0)!.HidesWholeField())
        {
            sets = [.. sets.Where(set => set.Observations > 0).Select(set => set.Solved())];
        }

        foreach (var (first, second) in sets.Zip(sets.Skip(1)))
        {
            RequireDistinct(first, second);
            RequireAlike(first, second);
        }
    }

    public IReadOnlyList<PublishedNormals> Sets => sets;

    public int MaxDegree => sets.Max(set => set.MaxDegree);

    /// <summary>The degree asked for; by default 60, or the equations' own if that is lower.</summary>
    public int WorkingDegree(int? wanted) => wanted > MaxDegree
        ? throw new BadInputException(
            null, $"The normal equations end at degree {MaxDegree}, short of {wanted}", $"Lower {Setting.MaxDegree}")
        : wanted ?? Math.Min(DefaultDegree, MaxDegree);

    /// <summary>Sets of the same span are added up, and so are those of one interval.</summary>
    public StokesNormals ToDegree(int maxDegree)
    {
        var harmonics = new Harmonics(maxDegree, minDegree: 2);

        // The producer's choice of an a priori field must not matter, so what is cut off a whole field is held at its mean.
        bool isCut = sets.Any(set => set.Parameters.Any(parameter => parameter?.Degree is < 2 || parameter?.Degree > maxDegree));
        var held = isCut && sets[0].IsWhole ? MeanOfSolutions(Array.FindAll(sets, set => set.MaxDegree == MaxDegree), MaxDegree) : null;
        List<EpochObservations> epochs = [.. sets
            .GroupBy(set => set.Epoch, set => set.On(harmonics, held))
            .Select(same => EpochObservations.Sum(same.Key, harmonics.Count, [.. same]))];
        if (settings.Interval is { } days)
        {
            epochs = EpochObservations.Grouped(epochs, EpochSteps.Every(epochs.ConvertAll(epoch => epoch.Epoch), days));
        }

        var provenance = Provenance.None
            .With("observable", "normal equations")
            .With(sets.Aggregate(TrackCaveats.None, (all, set) => all | set.Caveats).Describe())
            .With("observations", sets.Sum(set => (double)set.Observations));
        if (Array.Find(sets, set => set.MaxDegree > maxDegree) is { } higher)
        {
            string values = held is null ? "a priori" : "mean";
            provenance = provenance.WithWarning(
                $"{higher.Name} goes to degree {higher.MaxDegree}. Coefficients above {maxDegree} are held at their {values} values.");
        }

        return new(harmonics, epochs)
        {
            UnitSigma = settings.NoiseSigma,
            MeanField = sets[0].IsWhole ? period => MeanField(period, harmonics, held) : null,
            Provenance = provenance,
        };
    }

    /// <summary>Two missions may have the same span. Otherwise a span inside another is the same data, grouped in another way.</summary>
    private static void RequireDistinct(PublishedNormals first, PublishedNormals second)
    {
        static IEnumerable<double> Numbers(PublishedNormals set) => set.RightHandSide.Concat(set.Solution ?? []);
        static bool IsSame((double First, double Second) pair) => Math.Abs(pair.First - pair.Second) <= 1e-12 * Math.Abs(pair.First);
        bool shareTheirData = first.Epoch == second.Epoch
            ? first.Observations > 0 && Numbers(first).Zip(Numbers(second)).All(IsSame)
            : first.Epoch.DaysSharedWith(second.Epoch) > 0.9 * Math.Min(first.Epoch.Days, second.Epoch.Days);
        if (shareTheirData)
        {
            throw new BadInputException(
                second.Name, $"these normal equations have the same observations as {first.Name}", "Give only one of them");
        }
    }

    private static void RequireAlike(PublishedNormals first, PublishedNormals second)
    {
        if (first.IsWhole != second.IsWhole)
        {
            throw new BadInputException(
                second.Name,
                $"this file and {first.Name} do not match: one is for the whole field, and the other for residuals",
                "Give files of one kind");
        }
    }

    /// <summary>The solution of all the equations together.</summary>
    private static StokesField JointSolution(PublishedNormals[] sets, Harmonics harmonics, StokesField? held)
    {
        var highest = sets.MaxBy(set => set.MaxDegree)!;
        var field = highest.Field(highest.Apriori!, harmonics.MaxDegree);
        int[] places = harmonics.PlacesIn(field.Harmonics);
        var sum = new NormalEquations(harmonics.Count);
        foreach (var set in sets)
        {
            set.On(harmonics, held).Add(sum, field.Values.At(places));
        }

        try
        {
            double[] correction = Cholesky.Consuming(sum.Matrix).Solve(Matrix.Column(sum.RightHandSide)).CopyColumn(0);
            field.Values.AsSpan().AddScaled(StokesField.Of(harmonics, correction).Values, 1);
            return field;
        }
        catch (NotPositiveDefiniteException error)
        {
            throw new BadInputException(
                null,
                $"The normal equations do not determine {Coefficient.At(error.Row, harmonics)} of a mean field",
                $"Give a static field as {Setting.Baseline}",
                error);
        }
    }

    /// <summary>The mean of the sets' own solutions, or where one has none their joint solution.</summary>
    private StokesField MeanField(Epoch period, Harmonics harmonics, StokesField? held)
    {
        var inside = Array.FindAll(sets, set => period.Contains(set.Epoch.Middle));
        if (sets.Length == 1 || inside.Length == 0)
        {
            string cause =
                sets.Length == 1 ? "a single field minus its own mean is zero" : $"neither this nor another input lies in {period}";
            throw new BadInputException(sets[0].Name, cause, $"Give a static field as {Setting.Baseline}, or more epochs");
        }

        return MeanOfSolutions(inside, harmonics.MaxDegree) ?? JointSolution(inside, harmonics, held);
    }

    /// <summary>Null if one of the sets has no solution of that degree.</summary>
    private StokesField? MeanOfSolutions(PublishedNormals[] some, int maxDegree)
    {
        var mean = new StokesField(maxDegree);
        foreach (var set in some)
        {
            if (set.MaxDegree < maxDegree || SolutionOf(set) is not { } solution)
            {
                return null;
            }

            mean.Values.AsSpan().AddScaled(set.Field(solution, maxDegree).Values, 1.0 / some.Length);
        }

        return mean;
    }

    private double[]? SolutionOf(PublishedNormals set) =>
        solutions.TryGetValue(set, out double[]? known) ? known : solutions[set] = set.OwnSolution();
}

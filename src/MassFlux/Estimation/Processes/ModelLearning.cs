using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Estimation.Processes;

/// <summary>
/// Learns a process model from the output of geophysical models (Kurtenbach et al. 2012, section 2.2). The sources are taken to be
/// independent, so their covariances add. Each is regularised as far as makes its last fifth likeliest, given the rest of it.
/// </summary>
internal sealed record ModelLearning(Basis Basis)
{
    public const int HighestOrder = 3;

    private const int FewestSteps = 12;

    private static readonly double[] Tapers = [double.PositiveInfinity, 3000e3, 1200e3, 500e3], SeparableShares = [0.5, 0, 0.2, 0.8, 1];

    public int Order { get; init; } = 1;

    /// <summary>The days in a step; by default the sources' own.</summary>
    public int? Interval { get; init; }

    /// <summary>The model of Kurtenbach et al. (2009) instead: B = I, and a Q that is the same everywhere.</summary>
    public bool RandomWalk { get; init; }

    public ProcessModel Learn(IReadOnlyList<ModelSource> sources, Provenance record, IProgress<double>? progress = null)
    {
        double tiles = Basis.Domain.All.Count;
        double size = Basis.Size;
        MemoryBudget.Require(
            8 * (tiles * tiles * (Order + 2) + size * size * (3 * Order * Order + 6 * Order + 10)),
            $"A model of {size} unknowns",
            "Use lower --harmonics or --order, larger --tiles, or a --region");
        var steps = sources.Select(source => source.Steps(Interval)).ToList();
        double stepDays = CommonStep(sources, steps);
        Matrix[] sum = [.. Enumerable.Range(0, Order + 1).Select(_ => new Matrix(Basis.Size, Basis.Size))];
        var chosen = new List<Choice>();
        foreach (var (source, own) in sources.Zip(steps))
        {
            bool[] present = [.. own.Select(step => step.Members.Length > 0)];
            var anomalies = source.Anomalies(Basis, own);
            if (!(anomalies.Dot(anomalies) > 0))
            {
                throw new BadInputException(source.Name, "the water does not vary on the model's tiles", "Check the variable and --region");
            }

            chosen.Add(RandomWalk ? new(double.PositiveInfinity, 0, 1) : Choose(anomalies, present));
            using var products = new LagProducts(anomalies, present.Count(has => has), Order);
            var lags = new LagCovariances(Basis, products, chosen[^1].Taper).Blend(chosen[^1].Separable, chosen[^1].Isotropic);
            Array.ForEach([.. sum.Zip(lags)], pair => pair.First.Add(pair.Second));
            progress?.Report((double)chosen.Count / sources.Count);
        }

        record.Set("sources", string.Join('\n', sources.Select(source => source.Name)));
        record.Set("source_steps", [.. steps.Select(own => (double)own.Count(step => step.Members.Length > 0))]);
        record.Set("taper_km", [.. chosen.Select(choice => double.IsFinite(choice.Taper) ? choice.Taper / 1e3 : 0)]);
        record.Set("separable_share", [.. chosen.Select(choice => choice.Separable)]);
        record.Set("isotropic_share", [.. chosen.Select(choice => choice.Isotropic)]);
        return new("the learned model", RandomWalk ? Walk(sum) : Autoregression.FromCovariances(sum), Basis, stepDays, LacksSeasons: true);
    }

    /// <summary>A step of x(t) − x(t − 1) has the variance 2 (Σ₀ − Σ₁).</summary>
    private static Autoregression Walk(Matrix[] lags) => new(
        Matrix.Identity(lags[0].Rows),
        SymmetricMatrix.Of(lags[0].Rows, (i, j) => 2 * (lags[0][i, j] - lags[1][i, j])),
        new(lags[0]));

    private static double CommonStep(IReadOnlyList<ModelSource> sources, List<List<(Epoch Epoch, int[] Members)>> steps)
    {
        double[] days = [.. steps.Select(own => EpochSteps.UsualDays(own.Select(step => step.Epoch)))];
        foreach (var (i, source) in sources.Index())
        {
            if (steps[i].Count(step => step.Members.Length > 0) is < FewestSteps and var count)
            {
                throw new BadInputException(
                    source.Name, $"the series has {count} steps, and {FewestSteps} are the fewest", "Give a longer one");
            }

            if (Math.Abs(days[i] / days[0] - 1) > 0.1)
            {
                throw new BadInputException(
                    source.Name,
                    FormattableString.Invariant($"its time step is {days[i]:G3} days, and that of {sources[0].Name} {days[0]:G3}"),
                    "Average them alike with --interval");
            }
        }

        return days[0];
    }

    /// <summary>One setting after the other, each keeping the best so far.</summary>
    private Choice Choose(Matrix anomalies, bool[] present)
    {
        int count = present.Count(has => has);
        int split = Enumerable.Range(0, present.Length).Where(k => present[k]).ElementAt(count * 4 / 5);
        var states = Basis.FromDomain(anomalies);
        int[] tested = [.. Enumerable.Range(split, present.Length - split).Where(k => present[k])];
        var now = Matrix.Of(Basis.Size, tested.Length, (i, k) => states[tested[k], i]);
        var before = Matrix.Of(Order * Basis.Size, tested.Length, (i, k) => states[tested[k] - Order + i / Basis.Size, i % Basis.Size]);

        // The real world varies where a model does not, so the isotropic share fades only when the series outgrows the state.
        double least = 0.02 * Basis.Size / (Basis.Size + count);
        (Choice Choice, LagCovariances? Lags, double Misfit) best = (new(0, SeparableShares[0], least), null, double.PositiveInfinity);
        void Try(Choice choice, LagCovariances lags)
        {
            var process = Autoregression.FromCovariances(lags.Blend(choice.Separable, choice.Isotropic));
            var misses = now.Copy();
            var factor = Cholesky.Consuming(process.Noise);
            misses.AddProduct(process.Transitions, before, -1);
            factor.WhitenInPlace(misses);
            double misfit = factor.LogDeterminant + misses.Dot(misses) / misses.Columns;
            best = misfit < best.Misfit ? (choice, lags, misfit) : best;
        }

        using var products = new LagProducts(anomalies.RowRange(0, split), count - tested.Length, Order);
        Array.ForEach(Tapers, taper => Try(best.Choice with { Taper = taper }, new(Basis, products, taper)));
        Array.ForEach(SeparableShares[1..], share => Try(best.Choice with { Separable = share }, best.Lags!));
        Array.ForEach([Math.Sqrt(0.3 * least), 0.3], share => Try(best.Choice with { Isotropic = share }, best.Lags!));
        return best.Choice;
    }

    private readonly record struct Choice(double Taper, double Separable, double Isotropic);
}

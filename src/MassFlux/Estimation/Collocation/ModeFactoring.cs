using System.Numerics;
using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Makes <see cref="ModeFactors"/>, each in the memory of the one before. Single precision takes half the time and memory, and serves
/// until a factorisation loses too many of its digits.
/// </summary>
/// <param name="isSingle">False to work in double precision from the start.</param>
internal sealed class ModeFactoring(bool isSingle)
{
    /// <summary>A pivot that is a smaller share of its diagonal element has under three digits left in single precision.</summary>
    private const double LeastPivot = 1e-4;

    /// <summary>The storage of the matrices, by their place in a factoring.</summary>
    private readonly Dictionary<int, object> room = [];

    /// <summary>No matrix gets less storage than this order needs, so that a growing one takes its memory only once.</summary>
    public int LeastOrder { get; set; }

    /// <summary>Whether the factors are to get the <see cref="ProcessCovariances{T}"/>, which speed up the solution of fields.</summary>
    public bool KeepsProcesses { get; set; }

    /// <param name="changing">A pattern whose covariance <see cref="Refactor"/> may then change at little cost; null for none.</param>
    public ModeFactors Factor(TileLoading loading, TimeModes modes, MasconModel model, Progress progress, int? changing = null)
    {
        if (isSingle)
        {
            try
            {
                var single = new ModeFactors<float>(loading, modes, model, [], loading.Single, TileLoading.SingleScale);
                return Factor(single, changing, progress);
            }
            catch (NotPositiveDefiniteException)
            {
                LeaveSinglePrecision();
            }
        }

        return Factor(new ModeFactors<double>(loading, modes, model, [], loading, 1), changing, progress);
    }

    /// <summary>The latest factors, for a model that differs from theirs only in the changing pattern and in its values.</summary>
    public ModeFactors Refactor(ModeFactors factors, MasconModel model, int changing)
    {
        try
        {
            return factors is ModeFactors<float> single
                ? Refactor(single with { Model = model }, changing)
                : Refactor((ModeFactors<double>)factors with { Model = model }, changing);
        }
        catch (NotPositiveDefiniteException) when (isSingle)
        {
            LeaveSinglePrecision();
            return Factor(factors.Loading, factors.Modes, model, Progress.None, changing);
        }
    }

    private static double[] Only(double[] variances, Func<int, bool> isKept) =>
        Vectors.Of(variances.Length, c => isKept(c) ? variances[c] : 0);

    private void LeaveSinglePrecision()
    {
        isSingle = false;
        room.Clear();
        GC.Collect();
    }

    /// <summary>
    /// A pattern has variance in its own group and those before it. What those groups hold besides is kept in further matrices.
    /// </summary>
    private ModeFactors<T> Factor<T>(ModeFactors<T> empty, int? changing, Progress progress)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var groups = empty.Modes.Groups;
        var prior = empty.Model.Prior;
        var wanted = groups.Select((group, g) => (Rows: empty.RowsOf(g), group.Variances)).ToList();
        wanted.AddRange([.. wanted.Take(changing + 1 ?? 0).Select(one => (one.Rows, Only(one.Variances, c => c != changing)))]);
        int firstProcess = wanted.Count;
        var extent = KeepsProcesses ? ProcessCovariances<T>.ExtentIn(empty) : null;
        for (int process = prior.Patterns; extent is var (_, rows) && process < prior.Components.Count; process++)
        {
            wanted.Add((rows, Vectors.Of(prior.Components.Count, c => c == process ? 1 : 0)));
        }

        RequireRoom<T>([.. wanted.Select(one => one.Rows.Count)]);
        var targets = wanted.Select((one, place) => Target<T>(one.Rows, one.Variances, place)).ToList();
        SignalCovariance<T>.Fill(empty.Scaled, prior, targets, progress.Part(0, 0.7));
        return empty with
        {
            Groups = Finish(empty, targets[..groups.Count], progress.Part(0.7, 1)),
            Processes = extent is var (firstMode, used)
                ? new(firstMode, used.PlacesIn(empty.Loading.Harmonics), targets[firstProcess..].ConvertAll(one => one.Matrix.Mirrored()))
                : null,
        };
    }

    private ModeFactors<T> Refactor<T>(ModeFactors<T> factors, int changing)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var groups = factors.Modes.Groups;
        var targets = Enumerable.Range(0, changing + 1)
            .Select(g => Target<T>(factors.RowsOf(g), Only(groups[g].Variances, c => c == changing), g))
            .ToList();
        SignalCovariance<T>.Fill(factors.Scaled, factors.Model.Prior, targets, Progress.None);
        foreach (var (g, target) in targets.Index())
        {
            target.Matrix.Add(Target<T>(target.Rows, [], groups.Count + g).Matrix);
        }

        return factors with { Groups = [.. Finish(factors, targets, Progress.None), .. factors.Groups.Skip(targets.Count)] };
    }

    /// <summary>Storage that is too small is given up first. The job's estimate cannot know how many coefficients will be kept.</summary>
    private void RequireRoom<T>(int[] orders)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int[] lacking = [.. Enumerable.Range(0, orders.Length)
            .Where(place => !(room.GetValueOrDefault(place) is SymmetricMatrix<T> own && own.Order >= orders[place]))];
        if (lacking.Length == 0)
        {
            return;
        }

        Array.ForEach(lacking, place => room.Remove(place));
        int OrderAt(int place) => Math.Max(orders[place], LeastOrder);
        MemoryBudget.RequireMore(
            lacking.Sum(place => SymmetricMatrix<T>.BytesFor(OrderAt(place))),
            "Solving for all the degrees that hold water",
            $"Lower {Setting.MaxDegree}");
        Array.ForEach(lacking, place => room[place] = SymmetricMatrix<T>.Uninitialised(OrderAt(place)));
    }

    private SignalTarget<T> Target<T>(Harmonics rows, double[] variances, int place)
        where T : unmanaged, IFloatingPointIeee754<T> => new(rows, variances, ((SymmetricMatrix<T>)room[place]).Block(0, rows.Count));

    /// <summary>Adds the noise to the signal of the first groups, and factors them.</summary>
    private IFactor[] Finish<T>(ModeFactors<T> model, List<SignalTarget<T>> signals, Progress progress)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (modes, squared) = (model.Modes, model.Scale * model.Scale);
        var factors = new IFactor[signals.Count];
        var factored = progress.Counter(signals.Count);
        Workers.ForWholeJobs(signals.Count, group =>
        {
            var (kept, _, matrix) = signals[group];
            int[] rows = kept.PlacesIn(model.Loading.Harmonics);
            double VarianceOf(CoefficientNoise noise) => squared * modes.VarianceIn(modes.Groups[group], noise.Variances);
            model.Model.Observations.AddNoise(matrix, squared * model.Model.VarianceFactors[group], VarianceOf, rows);
            double[] diagonal = Vectors.Of(rows.Length, i => double.CreateTruncating(matrix[i, i]));
            factors[group] = new ScaledCholesky<T>(Cholesky<T>.Consuming(matrix), model.Scale, rows);
            var (row, share) = diagonal.Select((whole, i) => Math.Pow(double.CreateTruncating(matrix[i, i]), 2) / whole).Index()
                .MinBy(pivot => pivot.Item);
            if (isSingle && share < LeastPivot)
            {
                throw new NotPositiveDefiniteException(row, share);
            }

            factored();
        });
        return factors;
    }
}

using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Priors;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Surface;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// The mascon estimator of a series of fields once it is tuned, as lists of numbers that a result can keep. It is linear, and can be
/// given any other fields of the same epochs.
/// </summary>
internal sealed class KeptEstimator(IReadOnlyDictionary<string, double[]> lists)
{
    private const int OfEarthquake = 6;

    public static Dictionary<string, double[]> Lists(MasconModel model, MasconProblem problem, EarthquakeEstimation? earthquakes)
    {
        var (prior, observations, varianceFactors) = model;
        var zero = problem.Omissions.Zero.ToHashSet();
        static IEnumerable<double> All(Matrix matrix) => Enumerable.Range(0, matrix.Rows).SelectMany(i => matrix.Row(i).ToArray());
        var lists = new Dictionary<string, double[]>
        {
            ["prior_sigmas"] = [.. prior.Components.SelectMany(component => component.Fields).SelectMany(field => field.Sigmas)],
            ["prior_lengths"] = [.. prior.Components.SelectMany(component => component.LocalLengths)],
            ["noise"] = [.. ((OrderCovariance)observations.Noise).ByOrder.SelectMany(All)],
            ["noise_factors"] = varianceFactors,
            ["weights"] = observations.Weights,
            ["own_noise"] =
                [.. observations.CoefficientNoises.SelectMany(own => own.Variances.Prepend(own.IndexIn(observations.Harmonics)))],
            ["baseline_shares"] = observations.BaselineShares ?? [],
            ["zero"] = [.. observations.Epochs.Select(epoch => zero.Contains(epoch) ? 1.0 : 0)],
            ["top_degrees"] = [.. (model.Useful ?? []).SelectMany(kept => Vectors.Of(kept.MaxDegree + 1, order => kept.TopOf(order)))],
            ["uneven_noise"] = model.Uneven is var (byDegree, byOrder) ? [.. All(byDegree), .. All(byOrder)] : [],
            ["earthquakes"] = [.. problem.Earthquakes.SelectMany(one => (double[])
                [Epoch.DaysSinceOrigin(one.Time), one.Longitude, one.Latitude, one.Magnitude, one.Depth, one.Length])],
            ["earthquake_variances"] = earthquakes?.Variances ?? [],
        };
        return lists.Where(list => list.Value.Length > 0).ToDictionary();
    }

    /// <summary>The heights that it makes of some fields, with a row for each epoch.</summary>
    /// <param name="fields">A row for each coefficient from degree 0, and a column for each of the result's epochs.</param>
    /// <exception cref="InvalidDataException">The lists do not fit the result.</exception>
    public Matrix Estimate(MassSeries result, Matrix fields, StoppingRule stopping, Progress progress)
    {
        var basis = new TileBasis(Domain.Of(result.Tiling), result.Love);
        var observations = Observations(result.Epochs, fields, result.Processing.MaxDegree!.Value);
        var loading = MasconTuning.TopLoading(basis, observations.Harmonics.MaxDegree, ofFields: true);
        var prior = Prior(new(basis.Tiling), observations);
        var modes = TimeModes.Of(observations, prior.Components);
        int orders = observations.Harmonics.MaxDegree + 1;
        var model = new MasconModel(prior, observations, List("noise_factors", modes.Groups.Count));
        if (lists.ContainsKey("top_degrees"))
        {
            var tops = List("top_degrees", modes.Groups.Count * orders).Chunk(orders);
            var both = Matrix.Over(List("uneven_noise", 2 * fields.Columns * orders), 2 * fields.Columns, orders);
            var excess = new UnevenNoise(new(prior, modes, loading), modes, model)
                .Excess(new(both.RowRange(0, fields.Columns), both.RowRange(fields.Columns, fields.Columns)));
            model = model with
            {
                Observations = observations.Less(excess),
                Useful = [.. tops.Select(own => observations.Harmonics.Trimmed(order => (int)own[order]))],
            };
        }

        var factors = new ModeFactoring(isSingle: true) { KeepsProcesses = true }.Factor(loading, modes, model, progress.Part(0, 0.6));
        var problem = new MasconProblem(basis, model.Observations, stopping, progress.Part(0.6, 1))
        {
            Earthquakes = [.. lists.GetValueOrDefault("earthquakes", []).Chunk(OfEarthquake).Select(ToEarthquake)],
            Omissions = new()
            {
                Zero =
                [.. result.Epochs.Zip(List("zero", fields.Columns)).Where(pair => pair.Second > 0).Select(pair => pair.First)]
            },
        };
        if (problem.Earthquakes.Count > 0)
        {
            var earthquakes = new EarthquakeEstimation(problem, modes);
            List("earthquake_variances", earthquakes.Variances.Length).CopyTo(earthquakes.Variances, 0);
            factors = factors with
            {
                Model =
                model with { Observations = model.Observations.Less(earthquakes.Improve(factors, varianceSteps: 0)) }
            };
        }

        return CollocationSolver.Heights(problem, factors).Heights;
    }

    private static Earthquake ToEarthquake(double[] numbers) =>
        numbers is [var days, var longitude, var latitude, var magnitude, var depth, var length]
            ? new("", Epoch.Origin.AddDays(days), longitude, latitude, magnitude, depth) { Length = length }
            : throw new InvalidDataException("earthquakes");

    private StokesSeries Observations(IReadOnlyList<Epoch> epochs, Matrix fields, int degree)
    {
        int[] sizes = [.. Enumerable.Range(0, degree + 1).Select(order => degree - OrderCovariance.FirstDegreeOf(order) + 1)];
        double[] blocks = List("noise", sizes.Sum(size => size * size));
        Matrix Block(int size, int order)
        {
            int start = sizes.Take(order).Sum(earlier => earlier * earlier);
            return Matrix.Over(blocks[start..(start + size * size)], size, size);
        }

        var noise = new OrderCovariance([.. sizes.Select(Block)]);
        var terms = noise.Harmonics.Terms.ToList();
        CoefficientNoise Own(double[] numbers) => numbers.Length == epochs.Count + 1 && numbers[0] >= 0 && numbers[0] < terms.Count
            ? new(terms[(int)numbers[0]].Degree, terms[(int)numbers[0]].Order, terms[(int)numbers[0]].IsSine, numbers[1..])
            : throw new InvalidDataException("own_noise");
        double[]? shares = lists.ContainsKey("baseline_shares") ? List("baseline_shares", epochs.Count) : null;
        return new(
            epochs,
            fields,
            noise,
            List("weights", epochs.Count),
            [.. lists.GetValueOrDefault("own_noise", []).Chunk(epochs.Count + 1).Select(Own)],
            shares);
    }

    private WaterPrior Prior(PriorRegions regions, StokesSeries observations)
    {
        var guess = WaterPrior.FirstGuess(regions, observations.Epochs, withOffset: observations.BaselineShares is null);
        int fields = guess.Components[0].Fields.Count();
        var sigmas = List("prior_sigmas", guess.Components.Count * fields * regions.Tiling.Count).Chunk(regions.Tiling.Count).Chunk(fields);
        var lengths =
            List("prior_lengths", guess.Components.Count * regions.Tiling.RegionNames.Count).Chunk(regions.Tiling.RegionNames.Count);
        return guess with
        {
            Components = [.. guess.Components.Zip(sigmas, lengths).Select(kept => kept.First with
            {
                Local = new(new MaternCorrelation(regions.Neighbours, region => kept.Third[region]), kept.Second[0]),
                Wide = [.. kept.First.Wide.Zip(kept.Second.Skip(1), (field, own) => new SpatialCovariance(field.Correlation, own))],
            })],
        };
    }

    private double[] List(string name, int length) =>
        lists.GetValueOrDefault(name) is { } list && list.Length == length ? list : throw new InvalidDataException(name);
}

using MassFlux.Earth;
using MassFlux.Estimation.Collocation;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Orbits;
using MassFlux.Simulation;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using MassFlux.Tests.Support;
using static MassFlux.Tests.Support.Literal;

namespace MassFlux.Tests.Estimation;

/// <summary>The solver against the same problem written out as one dense matrix over all epochs.</summary>
[Trait("Speed", "Slow")]
public class CollocationTests
{
    private const int Degree = 4;

    private static readonly Tiling Tiling = Tiling.Split(TileScheme.Parse("equal-area:30").Cells(), Regions.BuiltIn);
    private static readonly TileLoading Loading = new(Tiling, new(Degree), LoveNumbers.HanWahr);

    [Theory]
    [InlineData(30, true)]
    [InlineData(30, false)]
    [InlineData(6, true)]
    [InlineData(1, false)]
    public void Solve_UnevenWeightsAndGaps_EqualsTheDenseSolutionAndItsSigmas(int months, bool unknownStaticField)
    {
        var observations = Observations(months, unknownStaticField);
        var prior = WaterPrior.FirstGuess(new(Tiling), observations.Epochs, withOffset: !unknownStaticField);
        var modes = TimeModes.Of(observations, prior.Components);
        var model = new MasconModel(prior, observations, Vectors.Of(modes.Groups.Count, _ => 1));
        var factors = new ModeFactoring(isSingle: true).Factor(Loading, modes, model, Progress.None);
        var system = new CollocationSystem(factors);
        ConjugateGradients.Solve(system, factors.Data, new(1e-11, 500));

        var (expected, variances) = Dense(prior, observations, Matrix.Identity(observations.Epochs.Count));
        Plain.AssertClose(expected, system.Heights, 1e-6);

        // The sampled sigmas are an approximation, and have a scatter of their own.
        var samples = ErrorSimulation.Run(factors, truth: prior);
        var errors = samples.Through(draws => draws);
        var ratios = Enumerable.Range(0, expected.Rows)
            .SelectMany(k => errors(k).Select((sigma, i) => sigma / Math.Sqrt(variances[k, i])));
        Assert.InRange(ratios.Median(), 0.9, 1.1);
        Assert.InRange(ratios.Average(ratio => ratio is > 0.75 and < 1.33 ? 1 : 0), 0.95, 1);
        if (months == 30)
        {
            AssertTrendSigmas(prior, observations, samples);
        }
    }

    /// <summary>The exact product is held to the dense solution above. The later modes use fewer coefficients than the first.</summary>
    [Theory]
    [InlineData(20, false)]
    [InlineData(60, true)]
    public void ApplyRoughly_WithOrWithoutTheProcessesMatrices_EqualsTheExactProduct(int months, bool hasMatrices)
    {
        var observations = Observations(months, unknownStaticField: true);
        var prior = WaterPrior.FirstGuess(new(Tiling), observations.Epochs, withOffset: false);
        var modes = TimeModes.Of(observations, prior.Components);
        var model = new MasconModel(prior, observations, Vectors.Of(modes.Groups.Count, _ => 1))
        {
            Useful = [.. modes.Groups.Select(group => Loading.Harmonics.Trimmed(order => Degree - (group.First > 0 ? order % 2 : 0)))],
        };
        var factors = new ModeFactoring(isSingle: true) { KeepsProcesses = true }.Factor(Loading, modes, model, Progress.None);
        Assert.Equal(hasMatrices, Assert.IsType<ModeFactors<float>>(factors).Processes is not null);

        var system = new CollocationSystem(factors);
        var unknowns = system.Precondition(factors.Data);
        Plain.AssertClose(system.Precondition(system.Apply(unknowns)), system.Precondition(system.ApplyRoughly(unknowns)), 1e-3);
    }

    /// <summary>With almost no noise, the covariance of more coefficients than there are tiles is singular in single precision.</summary>
    [Theory]
    [InlineData(1, typeof(ModeFactors<float>))]
    [InlineData(1e-5, typeof(ModeFactors<double>))]
    public void Factors_ByTheDigitsThatTheyLose_AreInSingleOrDoublePrecision(double noise, Type expected)
    {
        var coarse = Tiling.Whole(TileScheme.Parse("icosahedron:0").Cells());
        var observations = Observations(6, unknownStaticField: true);
        observations = observations with { Noise = OrderCovariance.Simulate(TandemOrbit.Grace, Degree).Scaled((_, _) => 100 * noise) };
        var prior = WaterPrior.FirstGuess(new(coarse), observations.Epochs, withOffset: false);
        var modes = TimeModes.Of(observations, prior.Components);
        var model = new MasconModel(prior, observations, Vectors.Of(modes.Groups.Count, _ => 1));
        var loading = new TileLoading(coarse, Loading.Harmonics, LoveNumbers.HanWahr);
        Assert.IsType(expected, new ModeFactoring(isSingle: true).Factor(loading, modes, model, Progress.None));
    }

    /// <summary>Coefficients that a group does not use count as if their noise were without bound.</summary>
    [Fact]
    public void Refactor_ANewTrendOnSomeOfTheCoefficients_SolvesTheirOwnEquations()
    {
        var observations = Observations(30, unknownStaticField: true);
        var prior = WaterPrior.FirstGuess(new(Tiling), observations.Epochs, withOffset: false);
        var modes = TimeModes.Of(observations, prior.Components);
        var kept = Loading.Harmonics.Trimmed(order => order == 1 ? Degree : Degree - 1);
        var model =
            new MasconModel(prior, observations, Vectors.Of(modes.Groups.Count, _ => 1)) { Useful = [.. modes.Groups.Select(_ => kept)] };
        var factoring = new ModeFactoring(isSingle: false);
        var first = factoring.Factor(Loading, modes, model, Progress.None, changing: 0);
        var local = prior.Components[0].Local;
        var trend =
            prior.Components[0] with { Local = new(local.Correlation, [.. local.Sigmas.Select((sigma, i) => sigma * (1 + i % 3))]) };
        prior = prior with { Components = [trend, .. prior.Components.Skip(1)] };
        var factors = factoring.Refactor(first, model with { Prior = prior }, changing: 0);

        var onTiles = new Matrix(Tiling.Count, Loading.Harmonics.Count);
        foreach (var (component, variance) in prior.Components.Zip(modes.Groups[0].Variances))
        {
            component.AddProduct(Loading.ApplyTransposed(Matrix.Identity(onTiles.Columns)), variance, onTiles);
        }

        var whole = new SymmetricMatrix(Loading.Apply(onTiles));
        observations.AddNoise(whole, 1, noise => modes.VarianceIn(modes.Groups[0], noise.Variances));
        int[] rows = kept.PlacesIn(Loading.Harmonics);
        var solution = factors.Data.ColumnRange(0, 1).Copy();
        var expected = Plain.Solve(whole.ToMatrix().RowsAt(rows).ColumnsAt(rows), solution.RowsAt(rows));
        factors[0].SolveInPlace(solution);
        Plain.AssertClose(expected, solution.RowsAt(rows), 1e-7);
        Assert.Equal(rows.Length, solution.CopyColumn(0).Count(value => value != 0));
    }

    /// <summary>A trend's error rests on the correlation between epochs.</summary>
    private static void AssertTrendSigmas(WaterPrior prior, StokesSeries observations, ErrorSamples samples)
    {
        var design = SeasonalTerms.Design(observations.Epochs);
        var toTrend = Plain.Solve(design.Transposed * design, design.Transposed).RowRange(SeasonalTerms.Trend, 1);
        var variances = Dense(prior, observations, toTrend).Variances;

        double[] weights = [.. samples.Modes!.SquaredWeights(toTrend.RowRange(0, 1)).Row(0).ToArray().Select(Math.Sqrt)];
        double[] sigmas = (samples with { Weights = Matrix.Column(weights).Transposed }).Through(draws => draws)(0);
        Assert.InRange(sigmas.Select((sigma, tile) => sigma / Math.Sqrt(variances[0, tile])).Median(), 0.85, 1.15);
    }

    private static StokesSeries Observations(int months, bool unknownStaticField)
    {
        var random = new RandomStream(9);
        var epochs = Level2Simulation.Months(Samples.Day(2010), months).Where((_, k) => k % 7 != 3).ToList();
        var values = Matrix.Of(Loading.Harmonics.Count, epochs.Count, (i, _) => i == 0 ? 0 : 1e-10 * random.Normal());
        CoefficientNoise Own(int n, int m, bool isSine, double sigma) =>
            new(n, m, isSine, Vectors.Of(epochs.Count, k => sigma * sigma * (1 + k % 2)));
        return new(
            epochs,
            values,
            OrderCovariance.Simulate(TandemOrbit.Grace, Degree).Scaled((_, _) => 30),
            Vectors.Of(epochs.Count, _ => Math.Exp(random.Normal())),
            [Own(0, 0, false, 1e-13), Own(1, 0, false, 5e-11), Own(1, 1, false, 5e-11), Own(1, 1, true, 5e-11), Own(2, 0, false, 2e-11)],
            unknownStaticField ? Vectors.Of(epochs.Count, k => k < 2 ? 0.5 : 0) : null);
    }

    /// <summary>m = Σ Aᵀ (A Σ Aᵀ + C)⁻¹ y. An unknown static field is removed by taking each epoch less the last.</summary>
    /// <param name="sums">Of the epochs, one to a row: what is wanted.</param>
    private static (Matrix Heights, Matrix Variances) Dense(WaterPrior prior, StokesSeries observations, Matrix sums)
    {
        int epochs = observations.Epochs.Count, n = observations.Harmonics.Count, differences = observations.BaselineShares is null ? 0 : 1;
        var contrast = Matrix.Of(epochs - differences, epochs, (j, k) => k == j ? 1 : k == epochs - 1 ? -differences : 0);
        var baseline = sums * Matrix.Of(epochs, epochs, (j, k) => (j == k ? 1 : 0) - (observations.BaselineShares?[k] ?? 0));
        var loading = Loading.Apply(Matrix.Identity(Tiling.Count));
        Matrix Seen(Func<int, double> variance) =>
            contrast * Matrix.Of(epochs, epochs, (j, k) => j == k ? variance(k) : 0) * contrast.Transposed;

        var covariance = Kronecker(Seen(k => 1 / observations.Weights[k]), observations.Noise.Multiply(Matrix.Identity(n)));
        foreach (var own in observations.CoefficientNoises)
        {
            int index = own.IndexIn(observations.Harmonics);
            covariance.Add(Kronecker(Seen(k => own.Variances[k]), Matrix.Of(n, n, (i, j) => i == index && j == index ? 1 : 0)));
        }

        Matrix cross = new(sums.Rows * Tiling.Count, covariance.Rows), variances = new(sums.Rows, Tiling.Count);
        foreach (var component in prior.Components)
        {
            Matrix space = new(Tiling.Count, Tiling.Count), time = component.InTime * component.InTime.Transposed;
            component.AddProduct(Matrix.Identity(Tiling.Count), 1, space);
            covariance.Add(Kronecker(contrast * time * contrast.Transposed, loading * space * loading.Transposed));
            cross.Add(Kronecker(baseline * time * contrast.Transposed, space * loading.Transposed));
            var own = baseline * time * baseline.Transposed;
            variances.Add(Matrix.Of(sums.Rows, Tiling.Count, (k, i) => own[k, k] * space[i, i]));
        }

        var data = contrast * observations.Values.Transposed;
        var gain = Plain.Solve(covariance, cross.Transposed).Transposed.Copy();
        var heights = gain * Matrix.Of(covariance.Rows, 1, (i, _) => data[i / n, i % n]);
        return (
            Matrix.Of(sums.Rows, Tiling.Count, (k, i) => heights[k * Tiling.Count + i, 0]),
            Matrix.Of(
                sums.Rows,
                Tiling.Count,
                (k, i) => variances[k, i] - gain.Row(k * Tiling.Count + i).Dot(cross.Row(k * Tiling.Count + i))));
    }
}

using System.Numerics;
using MassFlux.Numerics;
using MassFlux.Numerics.Kernels;
using MassFlux.Reduction;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation.Collocation;

/// <summary>
/// Samples of an estimate's error. In each group of time modes, water is drawn from the <see cref="DoubtedPrior"/>, observed with noise and
/// estimated again; what the estimate misses is a sample. It holds the leakage and the lost detail as well as the noise. The modes
/// are taken as independent, which the closed loop shows to be good enough.
/// </summary>
internal sealed class ErrorSimulation
{
    private readonly MasconModel model;
    private readonly TimeModes modes;
    private readonly TileLoading loading;
    private readonly RandomStream random = new(2);

    /// <summary>For each component, its draws on the tiles and their Stokes coefficients.</summary>
    private readonly (Matrix<float> Heights, Matrix Stokes)[] water;

    private readonly ErrorModes inTime;

    /// <param name="truth">What the water is drawn from; by default the doubted prior.</param>
    public ErrorSimulation(MasconModel model, TimeModes modes, TileLoading loading, int draws, WaterPrior? truth = null)
    {
        this.model = model;
        this.modes = modes;
        this.loading = loading;
        truth ??= DoubtedPrior.Of(model.Prior);
        water = Workers.Map(truth.Components.Count, c =>
        {
            var heights = truth.Components[c].Draw(random.Branch(c), draws);
            return (heights, loading.Apply(heights.As<double>()));
        });

        // An error grows with the prior's variance where the data are weak and not at all where they are strong; the root is between.
        var synthesis = model.Observations.LessBaseline(modes.FromModes);
        synthesis.ScaleColumns(Vectors.Of(modes.Count, mode => Math.Pow(modes.RelativeVariance(mode), 0.25)));
        inTime = new(synthesis, [.. modes.Groups.SelectMany((group, g) => Enumerable.Repeat(g, group.Count))]);
        Weights = Matrix.Of(synthesis.Rows, modes.Groups.Count, (k, g) =>
            Math.Sqrt(synthesis.Row(k).Slice(modes.Groups[g].First, modes.Groups[g].Count).SumOfSquares()));
    }

    /// <summary>What each group counts for in each epoch's error; a row for each epoch.</summary>
    public Matrix Weights { get; }

    /// <summary>Those that were taken from the observations.</summary>
    public EarthquakeEstimation? Earthquakes { get; init; }

    /// <summary>The error of the GIA model that was removed.</summary>
    public GiaError? Gia { get; init; }

    /// <summary>The errors of the estimator that has the model for its prior.</summary>
    public static ErrorSamples Run(
        ModeFactors factors, EarthquakeEstimation? earthquakes = null, GiaError? gia = null, WaterPrior? truth = null)
    {
        var simulation = new ErrorSimulation(factors.Model, factors.Modes, factors.Loading, ErrorSamples.KeptDraws, truth)
        {
            Earthquakes = earthquakes,
            Gia = gia,
        };
        return factors.InPrecision(new Estimating(simulation));
    }

    /// <param name="subtractEstimate">Gets a group's number, its observed fields, which it may overwrite, and their water.</param>
    public ErrorSamples Run(Action<int, Matrix, Matrix> subtractEstimate)
    {
        var groups = new Matrix[modes.Groups.Count];
        Workers.ForWholeJobs(groups.Length, g =>
        {
            using var scratch = new Scratch();
            var error = scratch.Borrow(loading.TileCount, water[0].Heights.Columns);
            subtractEstimate(g, Observe(g, error), error);
            groups[g] = error.Transposed.Copy();
        });

        // A trend passes through the estimator as the other water of its mode does.
        Matrix AsWater(Matrix fields)
        {
            var negative = new Matrix(loading.TileCount, fields.Columns);
            subtractEstimate(model.Prior.IndexOf(WaterPrior.Trend) ?? 0, fields, negative);
            negative.Scale(-1);
            return negative.Transposed;
        }

        return new(groups, Weights) { Modes = inTime, GiaTrends = Gia?.Maps(loading.Harmonics, AsWater), GroupDetail = Detail() };
    }

    /// <summary>The groups use the same draws, each turned by its number, so that those at one place in the list are independent.</summary>
    private static void AddTurned<T>(Matrix<T> target, Matrix<T> draws, double factor, int turn)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int rest = draws.Columns - turn;
        target.ColumnRange(0, rest).Add(draws.ColumnRange(turn, rest), factor);
        target.ColumnRange(rest, turn).Add(draws.ColumnRange(0, turn), factor);
    }

    private Matrix Detail()
    {
        var inside =
            Matrix.SideBySide([.. model.Prior.Components.Select(component => Matrix.Column(component.InsideTiles(model.Prior.Tiling)))]);
        return Matrix.Of(modes.Groups.Count, inside.Rows, (g, tile) => Math.Sqrt(inside.Row(tile).Dot(modes.Groups[g].Variances)));
    }

    /// <summary>Sets the heights to a group's water, and gives their fields with noise.</summary>
    private Matrix Observe(int g, Matrix heights)
    {
        var group = modes.Groups[g];
        var observations = model.Observations;
        var noises = random.Branch(-1 - g);
        int draws = heights.Columns;

        using var scratch = new Scratch();
        var sum = scratch.Zeros<float>(heights.Rows, draws);
        var observed = new Matrix(loading.Harmonics.Count, draws);
        foreach (var (drawn, variance) in water.Zip(group.Variances).Where(pair => pair.Second > 0))
        {
            AddTurned(sum, drawn.Heights, Math.Sqrt(variance), g % draws);
            AddTurned(observed, drawn.Stokes, Math.Sqrt(variance), g % draws);
        }

        heights.ConvertFrom(sum);
        observed.Add(observations.Noise.Draw(noises, draws), Math.Sqrt(model.VarianceFactors[g]));
        foreach (var noise in observations.CoefficientNoises)
        {
            observed.RowRange(noise.IndexIn(observations.Harmonics), 1)
                .Add(noises.Normal(1, draws), Math.Sqrt(modes.VarianceIn(group, noise.Variances)));
        }

        if (Earthquakes is not null)
        {
            observed.Add(Earthquakes.DrawErrors(group, noises, draws));
        }

        return observed;
    }

    private sealed class Estimating(ErrorSimulation simulation) : ITileWork<ErrorSamples>
    {
        public ErrorSamples Run<T>(ModeFactors<T> factors)
            where T : unmanaged, IFloatingPointIeee754<T> => simulation.Run((g, observed, error) =>
        {
            using var scratch = new Scratch();
            var onTiles = scratch.Borrow<T>(error.Rows, error.Columns);
            var rest = scratch.Borrow<T>(error.Rows, error.Columns);
            factors[g].SolveInPlace(observed);
            factors.Scaled.ApplyTransposed(observed.As<T>(-1 / factors.Scale), onTiles);
            rest.ConvertFrom(error);
            Workers.InOrder(error.Columns, KernelSet<T>.Unit, (first, count) => factors.Model.Prior
                .AddProduct(onTiles.ColumnRange(first, count), factors.Modes.Groups[g].Variances, rest.ColumnRange(first, count)));
            error.ConvertFrom(rest);
        });
    }
}

using MassFlux.Earth;
using MassFlux.Estimation.Completion;
using MassFlux.Estimation.Filtering;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Reduction;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Loading;

namespace MassFlux.Estimation;

/// <summary>Maps by smoothing the fields themselves (Wahr et al. 1998): the baseline that other methods are held against.</summary>
public sealed record ClassicFilter
{
    /// <summary>Metres at which the Gaussian falls to a half; zero for none.</summary>
    public double Radius { get; init; } = 300e3;

    /// <summary>Whether to remove the correlated errors first, after Swenson and Wahr (2006).</summary>
    public bool Destripes { get; init; }

    /// <inheritdoc cref="Mascons.MaxDegree"/>
    public int? MaxDegree { get => Reducer.MaxDegree; init => Reducer = Reducer with { MaxDegree = value }; }

    /// <inheritdoc cref="Mascons.Love"/>
    public LoveNumbers Love { get; init; } = LoveNumbers.HanWahr;

    /// <inheritdoc cref="Mascons.Corrections"/>
    public Corrections Corrections { get => Reducer.Corrections; init => Reducer = Reducer with { Corrections = value }; }

    /// <inheritdoc cref="Mascons.Baseline"/>
    public Baseline Baseline { get => Reducer.Baseline; init => Reducer = Reducer with { Baseline = value }; }

    internal Reducer Reducer { get; init; } = new();

    /// <param name="observations">Level-2 fields.</param>
    /// <exception cref="BadInputException">They are something else, a setting does not fit them, or the memory is too small.</exception>
    public MassSeries Estimate(ObservationSeries observations)
    {
        if (Radius is not (0 or (>= 10e3 and <= 10_000e3)))
        {
            throw new BadInputException(null, "The radius is not between 10km and 10000km", $"Give, say, 300km as {Setting.Gaussian}");
        }

        if (observations is not FieldSeries fields)
        {
            throw new BadInputException(null, "Only gravity fields can be filtered", "Give these inputs to mascons or kalman");
        }

        // The fields as they were read, their noise and its draws, and the cells that the maps are shown on.
        double bytes = MemoryBudget.OfMaps + sizeof(double) * fields.Fields.Sum(field => 3.3 * field.Coefficients.Values.Length);
        int degree = Reducer.MaxDegree ?? ObservationSeries.DefaultDegree;
        double Bytes(int n) =>
            bytes + sizeof(double) * (n + 1.0) * (n + 1) * (2 * fields.Fields.Count + 4 * ErrorSamples.KeptDraws) + (n > 90 ? 1e8 : 0);
        MemoryBudget.Require(Bytes(degree), $"Degree {degree}", $"Lower {Setting.MaxDegree}", MemoryBudget.LowerDegrees(degree, Bytes));
        var reduced = (Reducer.For(fields) with { TakesFiltered = true }).Reduce(fields);
        var series = reduced.Fields!;
        var harmonics = new Harmonics(series.Harmonics.MaxDegree, reduced.HasDegree1 ? 1 : 2);
        var filtered = Filtering(series.Harmonics, harmonics);
        var solution = new HarmonicSolution(harmonics, filtered(series.Values), Errors(series, filtered), Love);
        var omissions = reduced.Omissions;
        var provenance = Provenance.Of(reduced.Provenance, Love.Describe(harmonics.MaxDegree), Describe());
        var maps = new MassSeries(solution, series.Epochs, provenance)
            .With(reduced.Processing with { Estimator = EstimatorKind.ClassicFilter, GaussianRadius = Radius, IsDestriped = Destripes })
            .WithGiaError(omissions.Gia)
            .WithKept(Earthquake.Great, omissions, coversThem: false)
            .WithMissingCorrections(omissions);
        return OceanRestoration.Of(maps, omissions, coversAbsence: false);
    }

    /// <summary>From a column of all coefficients for each field, to a row of the filtered ones.</summary>
    internal Func<Matrix, Matrix> Filtering(Harmonics given, Harmonics kept)
    {
        var gaussian = new GaussianFilter(Radius, kept.MaxDegree);
        IFieldFilter[] steps = Destripes ? [new DestripingFilter(), gaussian] : [gaussian];
        var byBlock = Workers.Map(kept.Blocks.Count, w =>
            steps.Select(step => step.For(kept.Blocks[w])).Aggregate((before, next) => next * before));
        return columns =>
        {
            var rows = new Matrix(columns.Columns, kept.Count);
            foreach (var (block, filter) in kept.Blocks.Zip(byBlock))
            {
                var own = columns.RowRange(given.IndexOf(block.FirstDegree, block.Order, block.IsSine), block.Count);
                rows.ColumnRange(block.Start, block.Count).SetProduct(own.Transposed, filter.Transposed);
            }

            return rows;
        };
    }

    /// <summary>The noise of the satellites, which varies by epoch, and that of the notes, through the filter.</summary>
    private static ErrorSamples Errors(StokesSeries series, Func<Matrix, Matrix> filtered)
    {
        var random = new RandomStream(1);
        var ofSatellites = filtered(series.Noise.Draw(random, ErrorSamples.KeptDraws));
        var ofTerms = new Matrix(series.Harmonics.Count, ErrorSamples.KeptDraws);
        foreach (var noise in series.CoefficientNoises)
        {
            double sigma = Math.Sqrt(noise.Variances.Average());
            ofTerms.RowRange(noise.IndexIn(series.Harmonics), 1).Add(random.Normal(1, ofTerms.Columns), sigma);
        }

        var ofNotes = filtered(ofTerms);
        double[] MeanSquares(Matrix draws) => Vectors.Of(draws.Columns, i => draws.CopyColumn(i).SumOfSquares() / draws.Rows);
        double[] usual = MeanSquares(ofSatellites);
        double[] steady = MeanSquares(ofNotes);
        int epochs = series.Epochs.Count;
        return new([ofSatellites, ofNotes], Matrix.Of(epochs, 2, (k, group) => group == 0 ? 1 / Math.Sqrt(series.Weights[k]) : 1))
        {
            TileSigmas = Matrix.Of(epochs, usual.Length, (k, i) => Math.Sqrt(usual[i] / series.Weights[k] + steady[i])),
        };
    }

    private Provenance Describe() => Provenance.None
        .With("estimator", Destripes ? "destriping and Gaussian smoothing" : "Gaussian smoothing")
        .With("gaussian_radius_km", Radius / 1e3)
        .With(Provenance.Limited(new Limitation(
            LimitationKind.Smoothing,
            "Smoothing damps the water and spreads it across coasts and borders. The sigmas cover the noise, but not this leakage")));
}

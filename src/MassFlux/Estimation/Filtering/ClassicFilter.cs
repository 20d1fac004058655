using MassFlux.Earth;
using MassFlux.Estimation.Completion;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Estimation.Filtering;

/// <summary>Maps by smoothing the fields themselves: the baseline that other methods are held against.</summary>
/// <param name="Radius">Of the Gaussian, in metres; zero for none.</param>
internal sealed record ClassicFilter(Reducer Reducer, LoveNumbers Love, double Radius, bool Destripes)
{
    public MassSeries Apply(FieldSeries fields)
    {
        // The fields as they were read, their noise and its draws, and the cells that the maps are shown on.
        double bytes = MemoryBudget.OfMaps + sizeof(double) * fields.Fields.Sum(field => 3.3 * field.Coefficients.Values.Length);
        int degree = Reducer.MaxDegree ?? ObservationSeries.UsualDegree;
        double Bytes(int n) =>
            bytes + sizeof(double) * (n + 1.0) * (n + 1) * (2 * fields.Fields.Count + 4 * ErrorSamples.KeptDraws) + (n > 90 ? 1e8 : 0);
        MemoryBudget.Require(Bytes(degree), $"Degree {degree}", $"Lower {Setting.MaxDegree}", MemoryBudget.LowerDegrees(degree, Bytes));
        var reduced = (Reducer with { TakesFiltered = true }).Reduce(fields);
        var series = reduced.Fields!;
        var harmonics = new Harmonics(series.Harmonics.MaxDegree, reduced.HasDegree1 ? 1 : 2);
        double[] weights = Smoothing.GaussianWeights(Radius, harmonics.MaxDegree);
        var byWave = Workers.Map(harmonics.Waves.Count, w =>
        {
            var wave = harmonics.Waves[w];
            var filter = Destripes ? Smoothing.Destriping(wave) : Matrix.Identity(wave.Count);
            filter.ScaleRows(weights.AsSpan(wave.FirstDegree));
            return filter;
        });

        // From a column of all coefficients for each field, to a row of the filtered ones.
        Matrix Filtered(Matrix columns)
        {
            var rows = new Matrix(columns.Columns, harmonics.Count);
            foreach (var (wave, filter) in harmonics.Waves.Zip(byWave))
            {
                var own = columns.RowRange(series.Harmonics.IndexOf(wave.FirstDegree, wave.Order, wave.IsSine), wave.Count);
                rows.ColumnRange(wave.Start, wave.Count).SetProduct(own.Transposed, filter.Transposed);
            }

            return rows;
        }

        var solution = new HarmonicSolution(harmonics, Filtered(series.Values), Errors(series, Filtered), Love);
        var omissions = reduced.Omissions;
        var maps = new MassSeries(solution, series.Epochs, Provenance.Of(reduced.Provenance, Love.Describe(harmonics.MaxDegree), Describe()))
            .With(reduced.Processing)
            .WithGiaError(omissions.Gia)
            .WithKept(Earthquake.Great, omissions, coversThem: false)
            .WithMissingCorrections(omissions);
        return OceanRestoration.Of(maps, omissions, coversAbsence: false);
    }

    /// <summary>The noise of the satellites, which varies by epoch, and that of the notes, through the filter.</summary>
    private static ErrorSamples Errors(StokesSeries series, Func<Matrix, Matrix> filtered)
    {
        var random = new RandomStream(1);
        var ofSatellites = filtered(series.Noise.Draw(random, ErrorSamples.KeptDraws));
        var singles = new Matrix(series.Harmonics.Count, ErrorSamples.KeptDraws);
        foreach (var noise in series.CoefficientNoises)
        {
            double sigma = Math.Sqrt(noise.Variances.Average());
            singles.RowRange(noise.IndexIn(series.Harmonics), 1).Add(random.Normal(1, singles.Columns), sigma);
        }

        var ofNotes = filtered(singles);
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
            "Smoothing damps the water and spreads it across coasts and borders. The sigmas hold the noise, and not that")));
}

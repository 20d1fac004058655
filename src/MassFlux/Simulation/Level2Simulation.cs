using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Fields;
using MassFlux.Orbits;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;

namespace MassFlux.Simulation;

/// <summary>Monthly fields as a centre would publish them, with the technical notes that go with them.</summary>
internal sealed record Level2Simulation(IReadOnlyList<GravityModel> Fields, Corrections Corrections)
{
    private const double GeocentreSigma = 4.5e-11, LaserRangingSigma = 1.5e-11;

    /// <summary>Brings the stripes to the size of real ones, a few 1e-12 for a coefficient.</summary>
    private const double NoiseLevel = 0.2;

    /// <summary>Another orbit than the one that the estimator assumes.</summary>
    private static readonly TandemOrbit Orbit = new(490e3, 89, 190e3);

    public static List<Epoch> Months(DateTime first, int count) =>
        [.. Enumerable.Range(0, count).Select(month => new Epoch(first.AddMonths(month), first.AddMonths(month + 1)))];

    /// <summary>
    /// The noise varies from month to month, one month in twelve is three times worse, and the stated sigmas know nothing of that.
    /// </summary>
    /// <param name="heights">Metres; a row for each epoch.</param>
    public static Level2Simulation Observe(Tiling tiling, IReadOnlyList<Epoch> epochs, Matrix heights, int maxDegree, ulong seed)
    {
        var random = new RandomStream(seed);
        var covariance = OrderCovariance.Simulate(Orbit, maxDegree);
        var signal = new TileLoading(tiling, covariance.Harmonics, LoveNumbers.HanWahr, tolerance: 1e-6).Apply(heights.Transposed.Copy());
        var sigmas = new StokesField(
            covariance.Harmonics, [.. covariance.Harmonics.Terms.Select(term => NoiseLevel * covariance.Sigma(term.Degree, term.Order))]);
        var noise = covariance.Draw(random, epochs.Count);
        var fields = new List<GravityModel>();
        var geocentre = new List<NoteValue>();
        var oblateness = new List<NoteValue>();
        foreach (var (k, epoch) in epochs.Index())
        {
            var field = new StokesField(covariance.Harmonics, signal.CopyColumn(k));
            (field[0, 0], field[2, 0]) = (1, field[2, 0] + StokesField.TypicalZeroTideC20);
            NoteValue Measured(int n, int m, bool isSine, double sigma) =>
                new(epoch, n, m, isSine, field[n, m, isSine] + sigma * random.Normal(), sigma);
            geocentre.AddRange(
                [Measured(1, 0, false, GeocentreSigma), Measured(1, 1, false, GeocentreSigma), Measured(1, 1, true, GeocentreSigma)]);
            oblateness.Add(Measured(2, 0, false, LaserRangingSigma));

            field[1, 0] = field[1, 1] = field[1, 1, isSine: true] = 0;
            field.Values.AsSpan()
                .AddScaled(noise.CopyColumn(k), NoiseLevel * Math.Exp(0.2 * random.Normal()) * (random.Uniform() < 1.0 / 12 ? 3 : 1));
            fields.Add(new($"simulated field of {epoch}", field, sigmas) { Epoch = epoch });
        }

        return new(
            fields,
            new(
                new("simulated", "TN-13", geocentre),
                new("simulated", "TN-14", oblateness),
                GiaRates.None));
    }
}

using MassFlux.Earth;
using MassFlux.Numerics;
using MassFlux.Orbits;

namespace MassFlux.Observations.Level1B;

/// <summary>An arc of one satellite or of a pair, with its observations and their misfits.</summary>
/// <param name="rangeRates">At each moment, or NaN; null for a satellite alone.</param>
internal sealed class FittedArc(Moment[] moments, SatelliteArc[] satellites, double[]? rangeRates)
{
    /// <summary>Orbits from GPS are smoothed, so their samples count as independent only this many seconds apart.</summary>
    private const double OrbitMemory = 60;

    /// <summary>In metres and m/s: the least misfits that can be outliers.</summary>
    private const double LeastStray = 0.3, LeastSpike = 0.3e-6;

    private readonly double[] seconds = Array.ConvertAll(moments, moment => moment.Seconds);
    private bool[][] strays = Array.ConvertAll(satellites, _ => new bool[moments.Length]);
    private bool[] spikes = new bool[moments.Length];

    public Moment[] Moments => moments;

    public SatelliteArc[] Satellites => satellites;

    /// <summary>The range rates that are given, outliers included.</summary>
    public int RangeRateCount { get; } = rangeRates?.Count(double.IsFinite) ?? 0;

    /// <summary>Of the distances between the given and the fitted positions, in metres, without outliers.</summary>
    public double OrbitRms => Rms(satellites.Zip(strays).SelectMany(pair => Distances(pair.First).Where((_, i) => !pair.Second[i])));

    public int StrayPositions => strays.Sum(left => left.Count(stray => stray));

    public double RangeRateRms => Rms(Residuals().Select(residual => residual.Value));

    public static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Select(value => value * value).DefaultIfEmpty().Average());

    /// <summary>Observed less computed range rates, without outliers.</summary>
    public IEnumerable<(int Moment, double Value)> Residuals() =>
        RangeRateMisfits().Index().Where(misfit => !double.IsNaN(misfit.Item) && !spikes[misfit.Index]);

    /// <summary>Judges every sample anew, so one that a gross error had dragged along comes back.</summary>
    /// <returns>Whether the outliers changed.</returns>
    public bool Screen()
    {
        bool[] oldSpikes = spikes;
        bool[][] oldStrays = strays;
        spikes = Spikes.In(seconds, RangeRateMisfits(), LeastSpike);
        strays = Array.ConvertAll(satellites, satellite =>
        {
            double[] distances = Distances(satellite);
            double limit = Math.Max(LeastStray, 5 * distances.Median());
            return Array.ConvertAll(distances, distance => distance > limit);
        });
        return !spikes.SequenceEqual(oldSpikes) || strays.Zip(oldStrays).Any(pair => !pair.First.SequenceEqual(pair.Second));
    }

    /// <param name="positionSigma">Of one coordinate, in metres.</param>
    public List<PartialNormals> Normals(double positionSigma, double rangeRateSigma)
    {
        double step = (seconds[^1] - seconds[0]) / (seconds.Length - 1);
        double weight = Math.Sqrt(Math.Min(1, step / OrbitMemory)) / positionSigma;
        List<PartialNormals> parts = [.. satellites.Zip(strays, (satellite, left) => OfPositions(satellite, left, weight))];
        return rangeRates is null ? parts : [.. parts, OfRangeRates(1 / rangeRateSigma)];
    }

    private static double[] Distances(SatelliteArc satellite) =>
        [.. satellite.Observed.Zip(satellite.States, (observed, state) => (observed - state.Position).Length)];

    private static PartialNormals OfPositions(SatelliteArc satellite, bool[] leftOut, double weight)
    {
        using var scratch = new Scratch();
        var columns = scratch.Borrow(satellite.Unknowns.Length + 1, 3 * leftOut.Length);
        for (int j = 0; j < columns.Rows; j++)
        {
            var column = columns.Row(j);
            bool isMisfit = j == columns.Rows - 1;
            for (int i = 0; i < leftOut.Length; i++)
            {
                var value = isMisfit ? satellite.Observed[i] - satellite.States[i].Position : satellite.Partials[j][i].Position;
                (column[3 * i], column[3 * i + 1], column[3 * i + 2]) = value * (leftOut[i] ? 0 : weight);
            }
        }

        return new(satellite.Unknowns, SymmetricMatrix.Gram(columns.Transposed));
    }

    private PartialNormals OfRangeRates(double weight)
    {
        var a = satellites[0];
        var b = satellites[1];
        using var scratch = new Scratch();
        var rows = scratch.Zeros(seconds.Length, a.Unknowns.Length + b.Unknowns.Length + 1);
        foreach (var (i, misfit) in Residuals())
        {
            var gradient = Ranging.RateGradient(a.States[i], b.States[i]) * weight;
            var row = rows.Row(i);
            for (int j = 0; j < row.Length - 1; j++)
            {
                row[j] = j < a.Unknowns.Length ? -gradient.Dot(a.Partials[j][i]) : gradient.Dot(b.Partials[j - a.Unknowns.Length][i]);
            }

            row[^1] = weight * misfit;
        }

        return new([.. a.Unknowns, .. b.Unknowns], SymmetricMatrix.Gram(rows));
    }

    private double[] RangeRateMisfits() => Vectors.Of(seconds.Length, i =>
        rangeRates is null ? double.NaN : rangeRates[i] - Ranging.Rate(satellites[0].States[i], satellites[1].States[i]));
}

using MassFlux.Numerics;
using MassFlux.Observations.Tracks;

namespace MassFlux.Simulation;

/// <summary>
/// The noise of simulated tracks. Coloured noise has the white noise's power times about 1 + (2 mHz / f)² + (f / 30 mHz)²: red from the
/// accelerometers, level below once per revolution, and blue from the ranging.
/// </summary>
/// <param name="Sigma">Of the white noise on a potential difference, in m²/s².</param>
internal sealed record SimulatedNoise(double Sigma, bool Coloured = false)
{
    /// <summary>Metres: the RMS of the potential differences of land water over that of its line-of-sight gravity.</summary>
    private const double PotentialPerGravity = 1e6;

    /// <summary>Metres a second, of a low orbit: a potential difference over the range rate that it causes.</summary>
    private const double Speed = 7600;

    private const double RedCorner = 2e-3, BlueCorner = 30e-3, RedMemorySeconds = 900;

    public static SimulatedNoise Default { get; } = new(1e-3);

    public static SimulatedNoise None { get; } = new(0);

    /// <summary>From a sigma in the unit of an observable.</summary>
    public static SimulatedNoise Of(Observable observable, double sigma, bool coloured) => new(sigma * Scale(observable), coloured);

    /// <summary>In the observable's unit, and about the same share of the signal for each.</summary>
    public double SigmaOf(Observable observable) => Sigma / Scale(observable);

    /// <summary>A day of evenly spaced noise. It does not depend on which other days are drawn, yet joins on to the day before.</summary>
    public double[] Draw(Observable observable, RandomStream random, int day, int count)
    {
        double[] White(int part, int ofDay) => random.Branch((int)observable).Branch(part).Branch(ofDay).Normal(count, 1).CopyColumn(0);
        double[] noise = White(0, day);
        if (Coloured)
        {
            double step = TrackSample.SecondsPerDay / count;
            double memory = Math.Exp(-step / RedMemorySeconds);
            double[] innovations = White(1, day);
            double[] ranges = [White(2, day - 1)[^1], .. White(2, day)];
            double red = White(1, day - 1).Aggregate((state, innovation) => memory * state + innovation);
            for (int i = 0; i < count; i++)
            {
                red = memory * red + innovations[i];
                noise[i] += Math.Tau * RedCorner * step * red + (ranges[i + 1] - ranges[i]) / (Math.Tau * BlueCorner * step);
            }
        }

        return Array.ConvertAll(noise, value => value * SigmaOf(observable));
    }

    private static double Scale(Observable observable) => observable switch
    {
        Observable.LosGravity => PotentialPerGravity,
        Observable.RangeRate => Speed,
        _ => 1,
    };
}

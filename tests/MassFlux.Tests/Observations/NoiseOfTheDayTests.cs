using MassFlux.Numerics;
using MassFlux.Observations.Tracks;
using MassFlux.Simulation;

namespace MassFlux.Tests.Observations;

public class NoiseOfTheDayTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(0.5)]
    public void Of_ADayOfWhiteNoise_HasItsVariance(double sigma)
    {
        var noise = new NoiseOfTheDay(TrackNoise.White(1), Day(1, seed: 1)).Of(Day(sigma, seed: 2));
        Assert.Equal(1, noise.Variances.Sum() / (sigma * sigma), 0.1);
    }

    private static List<MeasuredArc> Day(double sigma, ulong seed)
    {
        var random = new RandomStream(seed);
        return [.. Enumerable.Range(0, 32).Select(k => new MeasuredArc(
            Arc.Along(Mission.Grace.Pairs[0], 2700 * k, 5, 540), Vectors.Of(540, _ => sigma * random.Normal()), Vectors.Of(540, _ => 1)))];
    }
}

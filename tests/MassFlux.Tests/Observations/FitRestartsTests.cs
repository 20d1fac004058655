using MassFlux.Numerics;
using MassFlux.Observations.Tracks;

namespace MassFlux.Tests.Observations;

public class FitRestartsTests
{
    /// <summary>A wave of 1 µm/s and ten minutes under noise of 0.1 µm/s, with steps of 1 µm/s.</summary>
    [Theory]
    [InlineData]
    [InlineData(5, 300, 840)]
    public void Split_OfSmoothRangeRatesWithSteps_CutsAtTheStepsAlone(params int[] steps)
    {
        var noise = new RandomStream(1).Normal(1, 1000);
        TrackSample[] run = [.. Enumerable.Range(0, 1000).Select(i => new TrackSample(
            5 * i, default, default, 1e-6 * (Math.Sin(Math.Tau * i / 120) + steps.Count(step => i >= step) + 0.1 * noise[0, i])))];

        Assert.Equal([0, .. steps], FitRestarts.Split([run]).Select(part => (int)part[0].Seconds / 5));
    }
}

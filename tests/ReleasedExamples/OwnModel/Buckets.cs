using MassFlux.Hydrology;

namespace OwnModel;

/// <summary>One member of an ensemble: in each cell a store that rain fills, and that drains in proportion to what it holds.</summary>
internal sealed class Buckets(double[] water, int member) : IWaterModel
{
    /// <summary>kg/m², at which the mean rain and the drainage balance.</summary>
    public const double MeanStorage = MeanRain * DrainageDays;

    private const double MeanRain = 6;
    private const double DrainageDays = 90;

    public Buckets(int cells, int member)
        : this([.. Enumerable.Repeat(MeanStorage * (0.8 + 0.4 * new Random(member).NextDouble()), cells)], member)
    {
    }

    public ReadOnlySpan<double> Water => water;

    public void Advance(DateTime day, ReadOnlySpan<double> increment)
    {
        // The rain follows from the member and the month alone, so that a copy gets the same.
        double rain = 2 * MeanRain * new Random(100_000 * member + 12 * day.Year + day.Month).NextDouble();
        for (int cell = 0; cell < water.Length; cell++)
        {
            water[cell] += rain - water[cell] / DrainageDays;
            water[cell] += increment.IsEmpty ? 0 : increment[cell];
        }
    }

    public IWaterModel Copy() => new Buckets([.. water], member);
}

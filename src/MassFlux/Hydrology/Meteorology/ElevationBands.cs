using MassFlux.Numerics;

namespace MassFlux.Hydrology.Meteorology;

/// <summary>
/// The heights within a cell, as a valley and three bands above it. They are the lowest 40 %, and the next 30, 20 and 10 %, of a normal
/// distribution. In flat country the valley is the whole cell.
/// </summary>
/// <param name="Spread">The standard deviation of the heights, in metres.</param>
internal readonly record struct ElevationBands(double Spread)
{
    public const int Count = 3;

    private static readonly double[] Shares = [0.3, 0.2, 0.1], Deviations = [0.13, 0.88, 1.75];

    /// <summary>From zero at a spread of 60 m, which is under half a kelvin, to one at 240 m.</summary>
    public double Steepness => Math.Clamp((Spread - 60) / 180, 0, 1);

    public double ValleyShare => 1 - Steepness * Shares.Sum();

    /// <summary>Metres above the cell's mean, so negative.</summary>
    public double ValleyHeight => -Spread * Steepness * Shares.Dot(Deviations) / ValleyShare;

    /// <summary>The valley's precipitation over the cell's mean.</summary>
    public double ValleyFactor => Estimates.Orographic(ValleyHeight) / MeanFactor;

    private double MeanFactor
    {
        get
        {
            double sum = ValleyShare * Estimates.Orographic(ValleyHeight);
            for (int band = 0; band < Count; band++)
            {
                sum += Share(band) * Estimates.Orographic(Spread * Deviations[band]);
            }

            return sum;
        }
    }

    public double Share(int band) => Steepness * Shares[band];

    /// <summary>K by which a band is colder than the valley.</summary>
    public double Cooling(int band) => Estimates.LapseRate * (Spread * Deviations[band] - ValleyHeight);

    /// <summary>The share of the cell's precipitation that falls on a band.</summary>
    public double Catch(int band) => Share(band) * Estimates.Orographic(Spread * Deviations[band]) / MeanFactor;
}

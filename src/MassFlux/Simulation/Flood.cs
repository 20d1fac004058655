using MassFlux.Earth;
using MassFlux.Surface.Geometry;

namespace MassFlux.Simulation;

/// <summary>A passing bump of water, H exp(−d²/2R²) exp(−(t − t₀)²/2T²), after section 6 of Ramillien et al. (2015).</summary>
/// <param name="Radius">R in metres.</param>
/// <param name="Height">H in metres.</param>
/// <param name="DurationDays">T.</param>
internal sealed record Flood(double Longitude, double Latitude, double Radius, double Height, DateTime Peak, double DurationDays)
{
    /// <summary>Beyond this many radii the bump is under 2e-8 of its height.</summary>
    private const double Reach = 6;

    /// <summary>The mean over each tile at t₀.</summary>
    public double[] PeakHeights(Tiling tiling)
    {
        var centre = Ellipsoid.Position(Longitude, Latitude).Direction;
        double reach = double.RadiansToDegrees(Reach * Radius / Planet.Radius);
        var heights = new double[tiling.Count];
        foreach (var (row, run) in tiling.Map.Runs.Where(item => Math.Abs(Raster.Latitude(item.Row + 0.5) - Latitude) < reach))
        {
            double width = (double)(run.East - run.West) / Raster.UnitsPerDegree;
            int count = (int)Math.Ceiling(width * Raster.RowsPerDegree);
            double share = Raster.Area(row, run.West, run.East) / count / tiling.Tiles[run.Zone].Area;
            for (int i = 0; i < count; i++)
            {
                double longitude = (double)run.West / Raster.UnitsPerDegree + (i + 0.5) * width / count;
                var place = Ellipsoid.Position(longitude, Raster.Latitude(row + 0.5));
                double distance = Planet.Radius * Math.Acos(Math.Clamp(place.Direction.Dot(centre), -1, 1));
                heights[run.Zone] += Height * share * Math.Exp(-0.5 * Math.Pow(distance / Radius, 2));
            }
        }

        return heights;
    }

    /// <summary>The mean over an epoch of the factor in time.</summary>
    public double ShareOfPeak(Epoch epoch)
    {
        double Integral(DateTime time) => MathNet.Numerics.SpecialFunctions.Erf((time - Peak).TotalDays / DurationDays / Math.Sqrt(2));
        return DurationDays * Math.Sqrt(Math.PI / 2) * (Integral(epoch.End) - Integral(epoch.Start)) / epoch.Days;
    }
}

using MassFlux.Earth;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Hydrology.Rivers;

/// <summary>Where basins drain: at the places that are given, or else towards the sea.</summary>
internal static class Outlets
{
    /// <summary>Metres by which a gauge may miss the outline of its basin.</summary>
    private const double Tolerance = 25e3;

    /// <summary>
    /// The outlet of each basin, if it has one. A gauge stands on a border, and so touches several basins: it serves the smallest that
    /// is still free, and gives that up if another gauge has no choice.
    /// </summary>
    /// <exception cref="BadInputException">An outlet is far from all basins, or those that it touches have others.</exception>
    public static Vector3D?[] Assign(LandDomain domain, IReadOnlyList<(double Longitude, double Latitude)> outlets)
    {
        int[][] touched = [.. outlets.Select(outlet => Touched(domain, outlet))];
        var served = new int?[domain.Basins.Count];
        bool Serve(int outlet, HashSet<int> tried)
        {
            foreach (int basin in touched[outlet].OrderBy(basin => served[basin] is not null))
            {
                if (tried.Add(basin) && (served[basin] is not { } other || Serve(other, tried)))
                {
                    served[basin] = outlet;
                    return true;
                }
            }

            return false;
        }

        for (int outlet = 0; outlet < outlets.Count; outlet++)
        {
            if (!Serve(outlet, []))
            {
                string basin = domain.Basins[touched[outlet][0]].Name;
                throw new BadInputException(
                    null, $"{Name(outlets[outlet])} is the second for the basin '{basin}'", "Give only one outlet for each basin");
            }
        }

        return [.. served.Select(k => k is { } i ? Ellipsoid.Position(outlets[i].Longitude, outlets[i].Latitude) : (Vector3D?)null)];
    }

    public static Vector3D NearestToTheSea(IReadOnlyList<Vector3D> places)
    {
        if (places is [var only])
        {
            return only;
        }

        Vector3D[] coast = [.. from item in Regions.Land.Map.Runs
                               from end in (int[])[item.Run.West, item.Run.East]
                               where end is not (Raster.West or Raster.East)
                               select Ellipsoid.Position((double)end / Raster.UnitsPerDegree, Raster.Latitude(item.Row + 0.5))];

        // A place is nearer to the sea than another by no more than lies between them, which rules most out unmeasured.
        var measured = new List<(Vector3D Place, double Distance)>();
        (Vector3D Place, double Distance) best = (places[0], double.PositiveInfinity);
        foreach (var place in places)
        {
            if (!measured.Exists(other => other.Distance - (other.Place - place).Length > best.Distance))
            {
                double distance = coast.Min(point => (point - place).Length);
                measured.Add((place, distance));
                if (distance < best.Distance)
                {
                    best = (place, distance);
                }
            }
        }

        return best.Place;
    }

    /// <summary>The smallest first. An outlet that touches none counts for the nearest, up to two cells away.</summary>
    private static int[] Touched(LandDomain domain, (double Longitude, double Latitude) outlet)
    {
        double[] distances = [.. domain.Basins.Select(basin => Distance(basin.Footprint, outlet.Longitude, outlet.Latitude))];
        double nearest = distances.Min();
        double twoCells = 2 * Planet.Radius * double.DegreesToRadians(domain.Grid.Step);
        if (!(nearest < twoCells))
        {
            throw new BadInputException(null, $"{Name(outlet)} lies outside the basins", "Give its longitude first, and then its latitude");
        }

        double reach = nearest < Tolerance ? Tolerance : nearest + 1;
        return [.. Enumerable.Range(0, distances.Length).Where(b => distances[b] < reach).OrderBy(b => domain.Basins[b].Area)];
    }

    /// <summary>Metres to the middle line of the nearest row of a footprint.</summary>
    private static double Distance(Footprint footprint, double longitude, double latitude)
    {
        var place = Ellipsoid.Position(longitude, latitude);
        return footprint.Map.Runs.Min(item =>
        {
            double west = (double)item.Run.West / Raster.UnitsPerDegree;
            double east = (double)item.Run.East / Raster.UnitsPerDegree;
            double middle = (west + east) / 2;
            double nearest = Math.Clamp(middle + Math.IEEERemainder(longitude - middle, 360), west, east);
            return (Ellipsoid.Position(nearest, Raster.Latitude(item.Row + 0.5)) - place).Length;
        });
    }

    private static string Name((double Longitude, double Latitude) outlet) =>
        FormattableString.Invariant($"The outlet at {outlet.Longitude}°, {outlet.Latitude}°");
}

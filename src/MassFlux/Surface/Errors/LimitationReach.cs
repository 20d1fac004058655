using MassFlux.Earth;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Surface.Errors;

/// <summary>Finds the limitations of a result that touch the places and times which are asked for.</summary>
internal static class LimitationReach
{
    /// <summary>An outline of land strays over our coastline by less than this share of its area.</summary>
    private const double LeastSea = 0.1;

    public static List<Limitation> Touching(
        this IEnumerable<Limitation> limitations, IReadOnlyList<Footprint> places, IReadOnlyList<Epoch> epochs)
    {
        var reachSea = new Lazy<bool>(() => places.Any(place => place.Except(Regions.Land).Area > LeastSea * place.Area));
        return [.. limitations.Where(limitation =>
            (limitation.Period is not { } period || epochs.Any(epoch => epoch.DaysSharedWith(period) > Shorter(epoch, period) / 2))
            && (!limitation.IsAtSea || reachSea.Value)
            && (limitation.Near is not { } near || places.Any(place => Reaches(place, near))))];
    }

    public static void Tell(
        this IEnumerable<Limitation> limitations, IEnumerable<Footprint> places, IReadOnlyList<Epoch> epochs, Action<Message> warn)
    {
        foreach (var sentence in Limitation.Sentences(limitations.Touching([.. places], epochs)))
        {
            warn(sentence);
        }
    }

    private static double Shorter(Epoch one, Epoch other) => Math.Min(one.Days, other.Days);

    private static bool Reaches(Footprint place, Vicinity vicinity)
    {
        var centre = Ellipsoid.Position(vicinity.Longitude, vicinity.Latitude);
        double reach = double.RadiansToDegrees(vicinity.Radius / Planet.Radius);
        int last = Math.Min(Raster.Rows, Raster.RowFrom(vicinity.Latitude + reach));
        for (int row = Math.Max(0, Raster.RowFrom(vicinity.Latitude - reach)); row < last; row++)
        {
            foreach (var run in place.Map[row])
            {
                double middle = (run.West + (double)run.East) / 2 / Raster.UnitsPerDegree;
                double half = (run.East - (double)run.West) / 2 / Raster.UnitsPerDegree;
                double nearest = middle + Math.Clamp(Math.IEEERemainder(vicinity.Longitude - middle, 360), -half, half);
                if ((Ellipsoid.Position(nearest, Raster.Latitude(row + 0.5)) - centre).Length < vicinity.Radius)
                {
                    return true;
                }
            }
        }

        return false;
    }
}

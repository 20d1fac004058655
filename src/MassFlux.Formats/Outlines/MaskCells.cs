using MassFlux.Formats.Files;
using MassFlux.Surface.Geometry;

namespace MassFlux.Formats.Outlines;

/// <summary>Gathers the rows of a grid of whole numbers. The cells of each positive number are a feature that the number names.</summary>
/// <param name="name">What messages and attributes call the grid.</param>
/// <param name="toDegrees">From the grid's coordinates.</param>
internal sealed class MaskCells(InputFile file, string name, Func<Place[], Place[]> toDegrees)
{
    private const int MostNumbers = 10_000;

    /// <summary>Beyond this, a double cannot tell whole numbers from fractions.</summary>
    private const double LargestNumber = 1L << 52;

    private readonly SortedDictionary<long, List<Polygon>> boxes = [];

    /// <param name="values">NaN where there is none.</param>
    /// <param name="edges">Of the columns, and one more than those.</param>
    /// <param name="from">One edge of the row.</param>
    /// <param name="to">Its other edge.</param>
    public void AddRow(ReadOnlySpan<double> values, double[] edges, double from, double to)
    {
        for (int start = 0, end; start < values.Length; start = end)
        {
            double value = values[start];
            end = values[start..].IndexOfAnyExcept(value) is > 0 and var length ? start + length : values.Length;
            if (!(value > 0))
            {
                continue;
            }

            if (!double.IsInteger(value) || value > LargestNumber)
            {
                throw new BadInputException(
                    file.Name, $"{name} is not a mask, since it has fractions", "Round it to 1 inside and 0 outside");
            }

            boxes.TryAdd((long)value, []);
            Limits.Require(file.Name, boxes.Count, MostNumbers, "basins in the mask", "Keep only those that you need");
            boxes[(long)value].Add(new([toDegrees(Box(edges[start], edges[end], from, to))]));
        }
    }

    /// <summary>A row of cells that is centred on a pole ends there.</summary>
    public static Place[] WithinPoles(Place[] ring) =>
        Array.ConvertAll(ring, place => place with { Latitude = Math.Clamp(place.Latitude, -90, 90) });

    public List<Feature> AsFeatures() => [.. boxes.Select(zone => new Feature(zone.Value, [(name, $"{zone.Key}")]))];

    /// <summary>The points in the middle keep every side under half a circle, so that it cannot be taken the other way round.</summary>
    private static Place[] Box(double west, double east, double from, double to)
    {
        double[] along = [west, double.Lerp(west, east, 1 / 3.0), double.Lerp(west, east, 2 / 3.0), east];
        return [.. along.Select(x => new Place(x, from)), .. along.Reverse().Select(x => new Place(x, to))];
    }
}

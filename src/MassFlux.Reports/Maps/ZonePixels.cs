using MassFlux.Reports.Drawing;
using MassFlux.Surface.Geometry;

namespace MassFlux.Reports.Maps;

/// <summary>The zone under each pixel of a map, row by row from the top.</summary>
internal sealed record ZonePixels(int Width, int Height, int[] Zones)
{
    public const int OffGlobe = ZoneMap.None - 1;

    /// <summary>The stretches of pixels that have one zone, in reading order.</summary>
    public IEnumerable<(int Zone, int Length)> Runs()
    {
        for (int start = 0, length; start < Zones.Length; start += length)
        {
            length = Zones.AsSpan(start).IndexOfAnyExcept(Zones[start]) is >= 0 and var end ? end : Zones.Length - start;
            yield return (Zones[start], length);
        }
    }

    /// <summary>The zones that have a pixel, in the order in which they first appear.</summary>
    public List<int> Visible() => [.. Runs().Select(run => run.Zone).Where(zone => zone >= 0).Distinct()];

    /// <summary>Some thousands of zones, each about as often as its visible area asks.</summary>
    public int[] Sample()
    {
        int[] covered = Array.FindAll(Zones, zone => zone >= 0);
        int count = Math.Min(covered.Length, 5003);
        return [.. Enumerable.Range(0, count).Select(i => covered[(long)i * covered.Length / count])];
    }

    /// <summary>The straight pieces of the borders between the zones, in pixels.</summary>
    public IEnumerable<Point[]> Borders()
    {
        static IEnumerable<(int From, int To)> Stretches(int length, Predicate<int> isBorder)
        {
            for (int start = 0, end = 0; end <= length; end++)
            {
                if (end == length || !isBorder(end))
                {
                    if (end > start)
                    {
                        yield return (start, end);
                    }

                    start = end + 1;
                }
            }
        }

        bool Differ(int one, int other) => Zones[one] != Zones[other] && Math.Max(Zones[one], Zones[other]) >= 0;
        var across = Enumerable.Range(1, Height - 1).SelectMany(y =>
            Stretches(Width, x => Differ(y * Width + x, (y - 1) * Width + x))
                .Select(piece => new Point[] { new(piece.From, y), new(piece.To, y) }));
        var down = Enumerable.Range(1, Width - 1).SelectMany(x =>
            Stretches(Height, y => Differ(y * Width + x, y * Width + x - 1))
                .Select(piece => new Point[] { new(x, piece.From), new(x, piece.To) }));
        return across.Concat(down);
    }
}

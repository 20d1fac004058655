using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// Golden Software's blanking file: a line with a count of points, then that many of "longitude latitude", and perhaps more such rings.
/// Together they are one shape, in which a ring inside another is a hole. The flag after the count is ignored.
/// </summary>
internal static class BlnFormat
{
    public static List<Feature> Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var rings = new List<Place[]>();
        while (lines.Next())
        {
            if (lines[0][0] == '#' || (rings.Count == 0 && !NumberSpellings.TryParse(lines[0], out _)))
            {
                continue;
            }

            int count = lines.Integer(0, "the count of the next ring's points");
            var ring = new List<Place>();
            while (ring.Count < count && lines.Next())
            {
                lines.RequireLastNumberWhole();
                ring.Add(new(lines.Number(0, "the longitude"), lines.Number(1, "the latitude")));
            }

            if (ring.Count != count || count < 3)
            {
                throw lines.Error($"a ring announces {count} points and has {ring.Count}", "Mend its count, or copy the file again");
            }

            rings.Add([.. ring]);
        }

        return [new([new(rings)], [])];
    }
}

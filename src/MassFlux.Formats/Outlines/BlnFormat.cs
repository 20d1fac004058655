using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Outlines;

/// <summary>
/// Golden Software's blanking file: a line with a count of points, then that many of "longitude latitude", and perhaps more such rings.
/// Together they are one shape, in which a ring inside another is a hole. The flag after the count is ignored. MATLAB's rows of NaN
/// count as points, and end a ring.
/// </summary>
internal static class BlnFormat
{
    public static List<Feature> Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var rings = new RingList();
        for (bool inTitle = true; lines.Next();)
        {
            if (lines[0][0] == '#' || RingList.IsBreak(lines) || (inTitle && !NumberSpellings.TryParse(lines[0], out _)))
            {
                continue;
            }

            inTitle = false;
            int count = lines.Integer(0, "the count of the next ring's points");
            int found = 0;
            while (found < count && lines.Next())
            {
                if (lines[0][0] != '#')
                {
                    rings.Add(lines, longitude: 0, latitude: 1);
                    found++;
                }
            }

            if (found != count || count < 3)
            {
                throw lines.Error(
                    $"a ring announces {count} points and has {found}",
                    "Correct its count, or copy the file again. A list without counts needs the header lon,lat");
            }

            rings.End();
        }

        return rings.AsFeatures();
    }
}

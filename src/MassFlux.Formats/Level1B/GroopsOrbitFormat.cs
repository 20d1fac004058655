using MassFlux.Earth.Time;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;

namespace MassFlux.Formats.Level1B;

/// <summary>
/// An orbit as a GROOPS instrument file in text: its type and the number of arcs, and for each arc a count and rows of MJD in GPS time,
/// celestial position, velocity and acceleration.
/// </summary>
internal static class GroopsOrbitFormat
{
    private const int OrbitType = -6;

    public static GivenOrbit Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var counts = new List<int>();
        var seconds = new List<double>();
        var positions = new List<Vector3D>();
        while (lines.Next())
        {
            if (lines.StartsWith("groops") || lines[0][0] == '#')
            {
                continue;
            }

            if (lines.Count <= 3 && !lines.Text.Contains('.'))
            {
                counts.AddRange(Enumerable.Range(0, lines.Count).Select(word => lines.Integer(word, "a count")));
            }
            else if (counts is [OrbitType, ..])
            {
                seconds.Add(OrbitRow.Time(lines, (lines.Number(0, "the MJD") - GpsTime.OriginMjd) * GpsTime.SecondsPerDay));
                positions.Add(OrbitRow.Position(lines, 1));
            }
            else
            {
                throw lines.Error("this GROOPS instrument file is not of the type ORBIT", "Leave it out");
            }
        }

        bool isWhole = counts is [_, var arcs, .. var lengths] && lengths.Count == arcs && lengths.Sum(n => (long)n) == seconds.Count;
        return isWhole && seconds.Count > 0
            ? new(new(file.Name, [.. seconds], [.. positions]), IsCelestial: true)
            : throw new BadInputException(
                file.Name, $"its {seconds.Count} records are not as many as it declares, so it may be cut off", "Copy it again");
    }
}

using MassFlux.Earth.Time;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;

namespace MassFlux.Formats.Level1B;

/// <summary>The orbits of the program GEORB: rows of MJD, seconds of the day, position and velocity.</summary>
internal static class GeorbFormat
{
    /// <summary>With the letter of a GRACE satellite, or a space for any other.</summary>
    public static (GivenOrbit Orbit, char Satellite) Read(InputFile file)
    {
        using var lines = new LineReader(file);
        var header = new HeaderEntries(file, lines);
        string frame = header["Reference Frame"];
        string scale = header["Time scale"];
        if (frame is not ("ICRF" or "ITRF") || scale != "Terrestrial Time")
        {
            throw new BadInputException(
                file.Name, $"the frame is '{frame}' and the time scale '{scale}'", "Give an orbit in ICRF or ITRF, in Terrestrial Time");
        }

        var seconds = new List<double>();
        var positions = new List<Vector3D>();
        while (lines.Next())
        {
            double midnight = (lines.Integer(0, "the MJD") - GpsTime.OriginMjd) * GpsTime.SecondsPerDay;
            seconds.Add(OrbitRow.Time(lines, midnight + lines.Number(1, "the time of day") - GpsTime.ToTerrestrial));
            positions.Add(OrbitRow.Position(lines, 2));
        }

        if (seconds.Count == 0 || (seconds[^1] - seconds[0]) / 3600 < header.Number("Orbit arc length") - 1e-3)
        {
            throw new BadInputException(file.Name, "the orbit is shorter than its header says, so it may be cut off", "Copy it again");
        }

        char satellite = header["Orbiting Object"].ToUpperInvariant() is ['G', 'R', 'A', 'C', 'E', '-' or ' ', var letter] ? letter : ' ';
        return (new(new(file.Name, [.. seconds], [.. positions]), frame == "ICRF"), satellite);
    }
}

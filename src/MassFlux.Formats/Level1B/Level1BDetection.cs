using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;

namespace MassFlux.Formats.Level1B;

/// <summary>The marks of Level-1B files, of orbits and of the background models.</summary>
internal static class Level1BDetection
{
    /// <summary>The format that a line gives away, if any.</summary>
    public static FileFormat? OfLine(LineReader line) =>
        line.StartsWith("FILE") && line[1] is "TYPE" ? (line[2].StartsWith("ipAOD") ? FileFormat.Dealiasing : FileFormat.Level1B)
        : line.StartsWith("processing_level:") && line[1] is ("1B" or "1A") ? FileFormat.Level1B
        : line.StartsWith("GEORB") && line[1] is "format" ? FileFormat.GeorbOrbit
        : line.StartsWith("groops") && line[1] is "instrument" ? FileFormat.GroopsOrbit
        : OceanTideFormat.IsHeading(line) ? FileFormat.OceanTides
        : EarthOrientationFormat.IsRow(line) ? FileFormat.EarthOrientation
        : null;
}

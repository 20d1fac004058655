using MassFlux.Formats.Text;
using MassFlux.Numerics;

namespace MassFlux.Formats.Level1B;

/// <summary>What the rows of orbits in text have in common.</summary>
internal static class OrbitRow
{
    /// <summary>
    /// GPS seconds that passed through an MJD in a double, which costs them a microsecond, or millimetres along the orbit.
    /// </summary>
    public static double Time(LineReader line, double seconds) => Math.Abs(seconds) <= int.MaxValue
        ? Math.Round(seconds, 5)
        : throw line.Error("the time is not between 1932 and 2068", "Give it as a Modified Julian Date");

    /// <summary>The velocity must follow, which shows that the position is whole.</summary>
    public static Vector3D Position(LineReader line, int first)
    {
        line.Number(first + 5, "the velocity");
        return new(line.Number(first, "x"), line.Number(first + 1, "y"), line.Number(first + 2, "z"));
    }
}

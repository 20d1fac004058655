using MassFlux.Earth;

namespace MassFlux.Reports;

/// <summary>The names of parts of a series in time.</summary>
internal static class Periods
{
    /// <summary>One day, or the first and the last.</summary>
    public static string Text(params IEnumerable<Epoch> epochs) => Epoch.Covering(epochs).InWords;
}

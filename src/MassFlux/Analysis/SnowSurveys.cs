namespace MassFlux.Analysis;

/// <summary>Snow water that was measured at points, in kg/m², beside that of the runs' cells on the same days.</summary>
/// <param name="Runs">The open loop, and the assimilated run if there is one.</param>
/// <param name="Outside">How many surveys lie outside the runs' cells or days.</param>
internal sealed record SnowSurveys(double[] Measured, IReadOnlyList<(string Name, double[] Values)> Runs, int Outside)
{
    /// <summary>Whether the last run correlates with the surveys as the first does; null for one run.</summary>
    public HotellingWilliams? Test =>
        Runs is [var open, var assimilated] ? HotellingWilliams.Of(Measured, assimilated.Values, open.Values) : null;
}

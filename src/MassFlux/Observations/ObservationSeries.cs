using MassFlux.Earth;
using MassFlux.Observations.Fields;

namespace MassFlux.Observations;

/// <summary>The input of an estimator: Level-2 fields, normal equations or tracks. Every estimator takes each kind.</summary>
public abstract class ObservationSeries
{
    /// <summary>Where observations are cut unless the user says otherwise. A month of GRACE has little but noise above it.</summary>
    internal const int DefaultDegree = 60;

    private protected ObservationSeries()
    {
    }

    /// <summary>Those that lay among its files. An estimator makes each of them, unless it is given another of that kind.</summary>
    public Corrections Corrections { get; internal set; } = new();

    /// <param name="fields">The Level-2 solutions of one series, in any order.</param>
    /// <exception cref="BadInputException">They make no series.</exception>
    public static ObservationSeries Of(IEnumerable<GravityModel> fields) => new FieldSeries(fields);
}

using MassFlux.Earth;

namespace MassFlux.Hydrology.Ensembles;

/// <summary>What the tables of a run say about one basin. Water is in kg/m², and discharge in m³/s.</summary>
/// <param name="Windows">Null where nothing was assimilated.</param>
internal sealed record BasinRuns(string Name, IReadOnlyList<RunSeries> Runs, BasinWindows? Windows);

/// <param name="Sigmas">Null where there are none, as for a single member.</param>
internal sealed record Uncertain(IReadOnlyList<double> Values, IReadOnlyList<double>? Sigmas);

internal sealed record RunSeries(string Name, IReadOnlyList<Epoch> Days, Uncertain Storage, Uncertain Snow, Uncertain Discharge);

/// <param name="OpenLoop">The mean storage of that run over each span.</param>
/// <param name="Innovations">Normalised.</param>
internal sealed record BasinWindows(
    IReadOnlyList<Epoch> Spans,
    Uncertain Observed,
    IReadOnlyList<double> OpenLoop,
    IReadOnlyList<double> Assimilated,
    IReadOnlyList<double> Innovations,
    IReadOnlyList<(string Name, IReadOnlyList<double> Values)> Increments);

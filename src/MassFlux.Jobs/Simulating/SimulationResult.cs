using MassFlux.Earth;
using MassFlux.Observations.Tracks;

namespace MassFlux.Jobs;

/// <summary>What <see cref="SimulateJob"/> has written.</summary>
/// <param name="Observations">The folder of the tracks, or of the Level-1B files.</param>
/// <param name="Truth">The NetCDF file of the water.</param>
/// <param name="Period">The simulated days.</param>
/// <param name="Files">The number of those in the folder.</param>
/// <param name="Records">The number of samples.</param>
/// <param name="Tiles">The number of those that hold the water.</param>
/// <param name="Noise">Each observable, with the sigma of its white noise.</param>
public sealed record SimulationResult(
    string Observations,
    string Truth,
    Epoch Period,
    int Files,
    long Records,
    int Tiles,
    IReadOnlyList<(Observable Observable, double Sigma)> Noise)
    : JobResult
{
    /// <summary>Those of the grids that were added up.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>The number of their cells that were left out as ice.</summary>
    public int IceCells { get; init; }
}

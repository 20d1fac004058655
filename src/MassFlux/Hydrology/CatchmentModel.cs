using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;
using MassFlux.Surface;

namespace MassFlux.Hydrology;

/// <summary>
/// MassFlux's own land model, with its basins, its forcing and its period: snow, soil, groundwater, lakes and rivers by day.
/// A run begins with ten years of spin-up.
/// </summary>
public sealed class CatchmentModel
{
    private readonly Provenance ofFiles;

    internal CatchmentModel(LandSetup setup, Provenance ofFiles)
    {
        Setup = setup;
        this.ofFiles = ofFiles;
    }

    internal LandSetup Setup { get; }

    /// <summary>The parameters that the user has set.</summary>
    internal IReadOnlyList<LandParameter> Given { get; init; } = [];

    /// <summary>One run, from the weather alone.</summary>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work at the next day.</param>
    /// <exception cref="BadInputException">The memory is too small.</exception>
    public LandResult Run(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Run(new Progress(progress, cancellation));

    /// <summary>An ensemble with and without observed storage, by the smoother of Forman et al. (2012).</summary>
    /// <param name="storage">Its baseline does not matter. Where it states no errors, they are taken as 17 mm.</param>
    /// <param name="members">The size of the ensemble.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work at the next day.</param>
    /// <exception cref="BadInputException">The storage does not cover the basins or the period, or the memory is too small.</exception>
    public LandResult Assimilate(
        MassSeries storage,
        int members = Assimilation.DefaultMembers,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var anomalies = StorageSeries.Of("the storage", storage, Setup.Domain.Basins);
        return Assimilate(anomalies, new(), new() { Members = members }, new(progress, cancellation));
    }

    internal LandResult Assimilate(StorageSeries storage, StoragePreparation preparation, Assimilation assimilation, Progress progress)
    {
        var prepared = preparation.Prepare(storage, Setup.Domain, Setup.Period);
        return assimilation.Run(Setup, prepared.Anomalies, progress).With(ofFiles.With(prepared.Provenance));
    }

    internal LandResult Run(Progress progress)
    {
        LandRun.RequireMemory(Setup.Domain, Setup.Period);
        var (model, ofSpinUp) = LandRun.SpunUp(Setup, Setup.Period.Start, progress.Part(0, 0.4, "spinning up"));
        var run = LandRun.Free(Setup, [model], progress.Part(0.4, 1, "running the model"));
        return new(run, null, Provenance.Of(Setup.Provenance, ofFiles, ofSpinUp));
    }

    internal CatchmentModel With(LandParameters parameters, Provenance more) =>
        new(Setup.With(parameters), ofFiles.With(more)) { Given = Given };
}

using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Observations;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>
/// Observed storage into the land model, by the ensemble smoother of Forman et al. (2012). It needs both ends of its period.
/// </summary>
/// <param name="Storage">A result, another centre's grids, or a series as CSV.</param>
public sealed record AssimilateJob(MapInput Storage) : LandJob
{
    /// <summary>The default of <see cref="Members"/>.</summary>
    public const int DefaultMembers = Assimilation.DefaultMembers;

    /// <summary>The size of the ensemble.</summary>
    public int Members { get; init; } = DefaultMembers;

    /// <summary>Metres beyond which cells count as uncorrelated; zero for no such limit. By default 1500 km.</summary>
    public double? Localisation { get; init; }

    /// <summary>The size of a deep store that the model lacks, in metres. By default from the slow misfit of the open loop.</summary>
    public double? DeepSigma { get; init; }

    /// <summary>A fixed error of each basin's storage, in metres. By default the storage's own covariance.</summary>
    public double? Sigma { get; init; }

    /// <summary>Multiplies the errors' sigmas.</summary>
    public double SigmaFactor { get; init; } = 1;

    /// <summary>
    /// The days that a daily series is averaged over. By default 30 for a daily result, and else each epoch stands alone.
    /// </summary>
    public int? Interval { get; init; }

    /// <summary>GIA rates to remove from the storage: a file, or the name of the built-in model.</summary>
    public string? Gia { get; init; }

    /// <summary>GIA rates to put back into it.</summary>
    public string? RestoredGia { get; init; }

    private protected override LandJobResult Execute(JobRun run)
    {
        var assimilation = new Assimilation { Members = Members, Seed = Seed, DeepSigma = Planet.WaterDensity * DeepSigma };
        if (Localisation is { } radius)
        {
            assimilation = assimilation with { LocalisationRadius = radius == 0 ? double.PositiveInfinity : radius };
        }

        EnsembleSmoother.RequireEnsemble(Members);
        Check([.. Storage.Paths, NamedModels.GiaFile(Gia), NamedModels.GiaFile(RestoredGia)]);
        var domain = ReadDomain(run);
        assimilation.RequireMemory(
            domain,
            Inputs.Period ?? throw new BadInputException(null, "The assimilation needs both a start and an end", $"Give {Setting.Period}"));
        var anomalies = new Lazy<StorageSeries>(() => ReadStorage(run, domain.Basins));
        var preparation = new StoragePreparation
        {
            Sigma = Sigma,
            SigmaFactor = SigmaFactor,
            Interval = Interval,
            Gia = Rates(Gia),
            RestoredGia = Rates(RestoredGia),
        };
        return Finish(
            run,
            domain,
            period => anomalies.Value.Anomalies.Count(item => period.Contains(item.Epoch.Middle)) > 3
                ? preparation.Prepare(anomalies.Value, domain, period).Anomalies
                : [],
            calibrationShare: 0.65,
            (model, progress) => model.Assimilate(anomalies.Value, preparation, assimilation, progress));
    }

    private static GiaRates? Rates(string? name) =>
        name is not null && NamedModels.Gia(name) is var model && model != GiaRates.None ? model : null;

    private StorageSeries ReadStorage(JobRun run, IReadOnlyList<Basin> basins)
    {
        if (Storage.Paths.Count == 0)
        {
            return StorageSeries.Of("the storage", Storage.Read(run), basins);
        }

        var files = InputPaths.Expand(Storage.Paths, Spelling);
        bool areMaps = FormatDetection.IsNetCdf(files[0]);
        if (!areMaps && files.Count > 1)
        {
            throw new BadInputException(
                files[1].Name, "the storage is given as more than one table", "Join the tables into one, with a column named basin");
        }

        var series = areMaps
            ? StorageSeries.Of(Storage.Paths[0], ResultFiles.ReadAny(Storage.Paths, Storage.Variables), basins)
            : StorageCsv.Read(files[0], basins);
        return series with { Provenance = series.Provenance.With("storage", string.Join(", ", Storage.Paths)) };
    }
}

using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;
using MassFlux.Hydrology.Rivers;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Simulation;

/// <summary>Root mean squares of the daily error of a basin's mean, in kg/m².</summary>
/// <param name="OpenLoop">Without observations.</param>
/// <param name="Assimilated">With them.</param>
public readonly record struct TwinError(double OpenLoop, double Assimilated)
{
    /// <summary>The share of the error that the observations remove.</summary>
    public double Reduction => 1 - Assimilated / OpenLoop;
}

/// <summary>
/// A closed loop of the assimilation. The truth is the land model under synthetic subarctic weather, with perturbations of its own.
/// The ensemble gets biased precipitation, and the truth's monthly anomalies of storage with noise.
/// </summary>
internal sealed record TwinExperiment(LandRecord Truth, LandResult Runs)
{
    /// <summary>kg/m² of noise in a month's storage.</summary>
    public const double Sigma = 10;

    private static readonly DateTime Start = new(2004, 9, 1, 0, 0, 0, DateTimeKind.Utc);

    public AssimilationResult Result => Runs.Assimilation!;

    /// <summary>Without the mean, of which anomalies say nothing.</summary>
    public TwinError StorageAnomaly => Error(LandQuantity.Storage, centred: true);

    public TwinError Storage => Error(LandQuantity.Storage, centred: false);

    public TwinError Snow => Error(LandQuantity.Snow, centred: false);

    /// <param name="bias">The factor on the ensemble's precipitation.</param>
    public static TwinExperiment Run(Basin basin, int years, double bias, Assimilation assimilation)
    {
        var domain = LandDomain.Of([basin]);
        var period = new Epoch(Start, Start.AddYears(years));
        var random = new RandomStream(assimilation.Seed).Branch(1);
        var forcing = SyntheticWeather.Over(domain, LandRun.WithLeadIn(period), random.Branch(0));
        var network = RiverNetwork.ByDistance(domain, (domain.Cells[^1].Longitude, domain.Cells[^1].Latitude));
        LandSetup Setup(double factor) => new(
            domain,
            LandParameters.DefaultFor(domain).With(LandParameter.PrecipitationFactor, _ => factor),
            network,
            forcing,
            period,
            LandSetup.DefaultStepsPerDay);

        var real = Setup(1);
        var truth = LandRun.Free(real, LandRun.Ensemble(real, 1, random.Branch(1), Progress.None).Members, Progress.None);
        var noise = random.Branch(2);
        var anomalies = Level2Simulation.Months(Start, 12 * years).Select(month =>
            StorageObservation.Of(month, [truth.MeanOver(month, LandQuantity.Storage, 0) + Sigma * noise.Normal()], [Sigma]));
        return new(truth, assimilation.Run(Setup(bias), anomalies, Progress.None));
    }

    private TwinError Error(LandQuantity quantity, bool centred)
    {
        double[] Daily(LandRecord run) => Vectors.Of(run.Days, day => run.Mean(quantity, 0, day));
        double Of(LandRecord run) => centred ? Skill.CentredRmsd(Daily(run), Daily(Truth)) : Skill.Rmsd(Daily(run), Daily(Truth));
        return new(Of(Result.OpenLoop), Of(Result.Assimilated));
    }
}

using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;
using MassFlux.Observations.Level1B;

namespace MassFlux.Jobs;

/// <summary>How well one day of one orbit fits.</summary>
/// <param name="File">Where it is from.</param>
/// <param name="Day">Its midnight.</param>
/// <param name="Arcs">The number of those that were fitted.</param>
/// <param name="SpoiltArcs">The number of those that were left out, as in a manoeuvre.</param>
/// <param name="StrayPositions">The number of positions that were rejected.</param>
/// <param name="Rms">Metres.</param>
public sealed record DailyOrbitFit(string File, DateTime Day, int Arcs, int SpoiltArcs, int StrayPositions, double Rms);

/// <summary>What <see cref="OrbitFitJob"/> gives.</summary>
/// <param name="Models">What the orbits were integrated in.</param>
/// <param name="Orbits">Each file's days.</param>
public sealed record OrbitFitResult(AppliedModels Models, IReadOnlyList<DailyOrbitFit> Orbits) : JobResult;

/// <summary>Fits each orbit by itself, to check the models.</summary>
/// <param name="Inputs">Orbits, AOD1B and the other models: files, folders or patterns.</param>
public sealed record OrbitFitJob(params IReadOnlyList<string> Inputs) : Level1BJob<OrbitFitResult>(Inputs)
{
    private protected override OrbitFitResult Execute(JobRun run)
    {
        var catalogue = ListInputs(run);
        string[] products = [.. DayFiles.OrbitProducts, FileFormat.GroopsOrbit.Name];
        var listings = catalogue.Listings.FindAll(item => products.Contains(item.Product));
        var orbits = listings.SelectMany(item => Measurements.Orbit(Listing.Open([item])[item]).ByDay()).ToList();
        orbits.RemoveAll(orbit => !IsInPeriod(orbit.Day));
        if (orbits.Count == 0)
        {
            throw NothingToFit($"orbit of {ArcCutting.Shortest / 60} minutes or more");
        }

        var (background, warnings) = ReadBackground(catalogue, [.. orbits.Select(orbit => orbit.Day).Distinct()]);
        List<DailyOrbitFit> fits = [];
        foreach (var (day, orbit) in orbits)
        {
            var dealiasing = new DealiasingFiles(catalogue, day, background.Without);
            var gravity = background.GravityOn(day, dealiasing.Read(Listing.Open(dealiasing.All), background.MaxDegree));
            var fit = Residuals.OfOrbit(orbit, gravity, background.Orientation, 60 * (ArcMinutes ?? 30));
            fits.Add(
                new(orbit.Positions.Source, day, fit.Arcs.Count, fit.Spoilt.Count, fit.Arcs.Sum(arc => arc.StrayPositions), fit.OrbitRms));
        }

        warnings.ForEach(run.Warn);
        return new(AppliedModels.Of(background, catalogue, withAccelerometer: false), fits);
    }
}

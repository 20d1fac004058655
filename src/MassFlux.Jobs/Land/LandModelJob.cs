using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Hydrology.Land;

namespace MassFlux.Jobs;

/// <summary>Snow, soil, groundwater and rivers by day, from the weather alone.</summary>
public sealed record LandModelJob : LandJob
{
    /// <summary>One point of open ground, in place of basins.</summary>
    public Station? Site { get; init; }

    private protected override LandJobResult Execute(JobRun run)
    {
        Check();
        var domain = Site is null ? ReadDomain(run) : LandDomain.Site(Site.Longitude, Site.Latitude);
        if (Output is not null)
        {
            LandFiles.RequireNoLeftovers(Output, domain, assimilates: false);
        }

        if (Inputs.Period is { } period)
        {
            LandRun.RequireMemory(domain, period);
        }

        return Finish(run, domain, storage: _ => [], calibrationShare: 0.98, (model, progress) => model.Run(progress));
    }
}

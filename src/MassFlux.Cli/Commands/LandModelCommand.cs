using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Formats;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Commands;

internal sealed class LandModelCommand : LandCommand
{
    private readonly Option<Station[]> site;

    public LandModelCommand(Terminal terminal)
        : base(terminal, "land-model", "Snow, soil, groundwater and rivers by day, from the weather alone, for basins or a site.",
            "land-model --forcing era5/ --basin mackenzie.shp --from 2002-09 --to 2009-09 -o mackenzie",
            needsBasinsAndPeriod: false)
    {
        site = Declare(PlaceFlags.Places("--site", "One point of open ground, in place of --basin"));
        DeclareAll(LandOptions);

        Validators.Add(result =>
        {
            if ((result.GetResult(site)?.Tokens.Count ?? 0) != (result.GetResult(Land.Basins) is null ? 1 : 0))
            {
                result.AddError("Give either --basin, or one --site LON,LAT.");
            }
        });
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = Folder(parsed);
        var domain = parsed.GetValue(site) is [var place] ? LandDomain.Site(place.Longitude, place.Latitude) : Land.Domain(parsed);
        LandFiles.RequireNoLeftovers(folder, domain, assimilates: false);
        if (Land.Inputs(parsed).Period is { } period)
        {
            LandRun.RequireMemory(domain, period);
        }

        return Run(parsed, folder, domain, storage: _ => [], calibrationShare: 0.98, (model, progress) => model.Run(progress));
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Formats;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Commands;

internal sealed class LandModelCommand : Subcommand
{
    private readonly LandFlags land = new(required: false);
    private readonly Option<Station[]> site;

    public LandModelCommand(Terminal terminal)
        : base(terminal, "land-model", "Snow, soil, groundwater and rivers by day, from the weather alone, for basins or a site.",
            "land-model --forcing era5/ --basin mackenzie.shp --from 2002-09 --to 2009-09 -o mackenzie")
    {
        site = Declare(PlaceFlags.Places("--site", "One point of open ground, in place of --basin"));
        DeclareAll(land.Options);

        Validators.Add(land.CheckUsage);
        Validators.Add(result =>
        {
            if ((result.GetResult(site)?.Tokens.Count ?? 0) != (result.GetResult(land.Basins) is null ? 1 : 0))
            {
                result.AddError("Give either --basin, or one --site LON,LAT.");
            }
        });
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = land.Folder(parsed);
        var domain = parsed.GetValue(site) is [var place] ? LandDomain.Site(place.Longitude, place.Latitude) : land.Domain(parsed);
        var inputs = land.Inputs(parsed);
        if (inputs.Period is { } period)
        {
            LandRun.RequireMemory(domain, period);
        }

        var model = inputs.Read(domain);
        var result = model.Run(Terminal);

        Terminal.Warn(result.Provenance);
        LandFiles.Write(result.With(History(parsed)), folder);
        return LandSummary.Of(folder, model.Setup, result);
    }
}

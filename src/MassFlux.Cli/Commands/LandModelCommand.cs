using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class LandModelCommand : LandCommand
{
    private readonly Option<Station?> site;

    public LandModelCommand(Terminal terminal)
        : base(
            terminal,
            "land-model",
            "Model daily snow, soil water, groundwater and river flow from the weather alone, for basins or a site.",
            "land-model --forcing era5/ --basin mackenzie.shp --from 2002-09 --to 2009-09 -o mackenzie",
            needsBasinsAndPeriod: false)
    {
        site = Declare(PlaceFlags.Place("--site", "Run the model at one point of open ground, instead of --basin"));
        DeclareAll(Land.Options);

        Validators.Add(result =>
        {
            if ((result.GetResult(site)?.Tokens.Count ?? 0) != (result.GetResult(Land.Basins) is null ? 1 : 0))
            {
                result.AddError("Give either --basin, or one --site LON,LAT.");
            }
        });
    }

    protected override Printout? Run(ParseResult parsed) =>
        RunLand(parsed, new LandModelJob { Forcing = Land.Forcing(parsed), Site = parsed.GetValue(site) });
}

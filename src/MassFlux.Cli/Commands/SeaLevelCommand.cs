using System.CommandLine;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Jobs;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SeaLevelCommand : Subcommand
{
    private readonly Argument<string[]> maps;
    private readonly Option<string> output, love;
    private readonly Option<string[]> basin, without, variables;
    private readonly Option<Epoch?> period;
    private readonly Option<string> unit;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly Option<DecimalMark?> decimals;

    public SeaLevelCommand(Terminal terminal)
        : base(
            terminal,
            "sea-level",
            "Compute the sea-level fingerprint of the water on land, with self-attraction, loading and rotation.",
            "sea-level grace.nc --basin greenland -o fingerprint.nc")
    {
        maps = Declare(
            SharedFlags.Inputs(
                "MAPS", "Read the load from a result, from NetCDF grids, or from a table of longitude, latitude and water height"));
        output = Declare(SharedFlags.Output("Write the maps of sea level to this NetCDF file, as an ordinary result").Only(".nc", ".nc4"));
        basin = Declare(
            Flags.Many("--basin", "BASIN", "Use only the load in these basins, which are written as for series [default: all land]"));
        without = Declare(PlaceFlags.Without());
        period = Declare(SharedFlags.Period());
        variables = Declare(SharedFlags.Variables());
        unit = Declare(SharedFlags.Unit("State the unit of a table's load [default: the unit in the column's name, otherwise cm]"));
        decimals = Declare(new SpellingFlags().Decimals);
        tiles = Declare(SharedFlags.Tiles());
        maxDegree =
            Declare(SharedFlags.MaxDegree($"Compute the Earth's response up to this degree [default: {SeaLevelJob.DefaultDegree}]"));
        love = Declare(SharedFlags.Love());
        grid = Declare(SharedFlags.GridStep());
    }

    protected override Printout? Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        var load = new MapInput(parsed.GetRequiredValue(maps)) { Variables = parsed.GetValue(variables) ?? [] };
        var job = new SeaLevelJob(load, parsed.Basins(basin))
        {
            Without = parsed.Basins(without),
            Output = path,
            Period = parsed.GetValue(period),
            Unit = parsed.GetValue(unit),
            Spelling = new(Decimals: parsed.GetValue(decimals)),
            Tiles = parsed.GetValue(tiles),
            MaxDegree = parsed.GetValue(maxDegree) ?? SeaLevelJob.DefaultDegree,
            Love = parsed.GetValue(love),
            GridStep = parsed.GetValue(grid),
        };
        return Run(parsed, job, result =>
        {
            var (sea, mean) = result;
            var summary = Descriptions.Of(TimeCoverage.Of(sea.Epochs), new() { ["output"] = path, ["epochs"] = sea.Epochs.Count });
            summary["last_mean_sea_level_mm"] = 1000 * mean.Heights[^1];
            summary["last_load_gt"] = -mean.Heights[^1] * mean.GigatonnesPerMetre;
            var trend = SeasonalFit.Of(mean)?.Trend;
            summary["trend_mm_per_year"] = 1000 * trend?.Value;
            summary["trend_sigma_mm_per_year"] = 1000 * trend?.Sigma;
            string lead = $"In the last epoch, the load moves the mean sea level by {Answer.Number(1000 * mean.Heights[^1])} mm.";
            Descriptions.Of(sea.Provenance, summary, ["load_area_km2", "sea_level_degree"]);
            return new(summary, new(lead, $"report {Answer.Word(path)} -o sea.html"));
        });
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SeaLevelCommand : Subcommand
{
    private readonly Argument<string[]> maps;
    private readonly Option<string> output, love;
    private readonly Option<string[]> basin, variables;
    private readonly Option<Epoch?> period;
    private readonly Option<Unit> unit;
    private readonly Option<TileScheme?> tiles;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly Option<DecimalMark?> decimals;

    public SeaLevelCommand(Terminal terminal)
        : base(
            terminal,
            "sea-level",
            "The sea level that the water on land causes, with self-attraction, loading and rotation.",
            "sea-level grace.nc --basin greenland -o fingerprint.nc")
    {
        maps = Declare(SharedFlags.Inputs("MAPS", "A result, grids in NetCDF, or a table of longitude, latitude and height of water"));
        output = Declare(SharedFlags.Output("The sea, as a result in NetCDF").Only(".nc", ".nc4"));
        basin = Declare(Flags.Many("--basin", "BASIN", "The load to take, as for series [default: all on land]"));
        period = Declare(SharedFlags.Period());
        variables = Declare(SharedFlags.Variables());
        unit = Declare(SharedFlags.Unit("Of a table that states none [default: cm]"));
        decimals = Declare(new SpellingFlags().Decimals);
        tiles = Declare(SharedFlags.Tiles());
        maxDegree = Declare(SharedFlags.MaxDegree($"Where the Earth's response is cut [default: {SeaLevel.UsualDegree}]"));
        love = Declare(SharedFlags.Love());
        grid = Declare(SharedFlags.GridStep());
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        string[] inputs = parsed.GetRequiredValue(maps);
        string[] named = parsed.GetValue(basin) ?? [];
        OutputFile.CheckWritable(path, [.. inputs, .. named.Select(OutlineFiles.FileOf), parsed.GetValue(love)]);
        var part = named.Length > 0 ? named.Select(RegionArgument.Parse).Aggregate((all, next) => all.Union(next)) : null;
        var load = ReadLoad(parsed, InputPaths.Expand(inputs, new(null, parsed.GetValue(decimals))));

        var scheme = parsed.GetValue(tiles) ?? TileScheme.Default;
        var ownLove = parsed.Read(love, GravityFiles.ReadLoveNumbers);
        var equation = new SeaLevel(scheme, parsed.GetValue(maxDegree) ?? SeaLevel.UsualDegree, ownLove ?? load.Love);
        var sea = equation.Of(load, part, new(Terminal)).With(History(parsed));
        Terminal.Warn(sea.Provenance);
        ResultFiles.Write(sea, path, parsed.GetValue(grid) ?? scheme.NaturalGridStep);

        var mean = sea.MeanOver(Basin.Named(Regions.Ocean));
        var summary = Descriptions.OfSpans(sea.Epochs, new() { ["output"] = path, ["epochs"] = sea.Epochs.Count });
        summary["last_mean_sea_level_mm"] = 1000 * mean.Heights[^1];
        summary["last_load_gt"] = -mean.Heights[^1] * mean.GigatonnesPerMetre;
        var trend = SeasonalFit.Of(mean)?.Trend;
        summary["trend_mm_per_year"] = 1000 * trend?.Value;
        summary["trend_sigma_mm_per_year"] = 1000 * trend?.Sigma;
        return Descriptions.Of(sea.Provenance, summary, ["load_area_km2", "sea_level_degree"]);
    }

    private MassSeries ReadLoad(ParseResult parsed, List<InputFile> files)
    {
        var load = files is [var table] && !FormatDetection.IsNetCdf(table)
            ? LoadTable.Read(table, parsed.GetValue(unit))
            : ResultFiles.ReadAny(files, parsed.GetValue(variables), needsDates: false);
        bool isUndated = load.Epochs is [var only] && only == WaterGrids.Undated;
        load = load.With(Provenance.None.WithWarningIf(isUndated, $"The map has no date, and is given {WaterGrids.Undated.InWords}."));
        return parsed.GetValue(period) is { } chosen ? load.During(chosen) : load;
    }
}

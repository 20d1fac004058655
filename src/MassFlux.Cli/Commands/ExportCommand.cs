using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string[]> result;
    private readonly Option<string> output, stokes;
    private readonly Option<int?> maxDegree;
    private readonly Option<double?> grid;
    private readonly MapFlags map = new();

    public ExportCommand(Terminal terminal)
        : base(
            terminal,
            "export",
            "Export one map as GeoTIFF, NetCDF or CSV, or all epochs as Stokes coefficients.",
            "export grace.nc --show trend --period 2003/2020 -o trend.tif")
    {
        result = Declare(SharedFlags.Inputs("RESULT", "Read this result. A single map can also come from another centre's grids"));
        output = Declare(SharedFlags.Output("Write the map to this .tif, .nc or .csv file", required: false));
        DeclareAll(map.All);
        grid = Declare(SharedFlags.GridStep("Set the step of the map's grid [default: the result's own]"));
        stokes = Declare(
            Flags.Text(
                "--stokes", "DIR", "Write an ICGEM file for each epoch into this folder, named YYYY-MM-DD.gfc after the epoch's middle"));
        maxDegree = Declare(SharedFlags.MaxDegree($"Write the Stokes coefficients up to this degree [default: {StokesJob.DefaultDegree}]"));
        this.Exclude(stokes, [output, grid, .. map.All.Except([map.Period])]);
        this.OnlyWith(stokes, maxDegree);
        Validators.Add(map.CheckUsage);
        Validators.Add(CheckUsage);
    }

    public static Answer Written(MapInput maps, string path) =>
        new($"{Answer.Word(path)} is written.", $"export {Answer.Word(maps.Paths[0])} --show trend-uncertainty -o trend-sigma.tif");

    protected override Printout? Run(ParseResult parsed)
    {
        var maps = map.Maps(parsed, result);
        if (parsed.GetValue(stokes) is { } folder)
        {
            int degree = parsed.GetValue(maxDegree) ?? StokesJob.DefaultDegree;
            return Run(parsed, new StokesJob(maps, folder) { MaxDegree = degree, Period = parsed.GetValue(map.Period) }, written => new(
                new JsonObject { ["output"] = folder, ["files"] = written.Files.Count, ["max_degree"] = degree }, Written(maps, folder)));
        }

        var job = new ExportJob(maps, parsed.GetRequiredValue(output)) { Show = map.Read(parsed), GridStep = parsed.GetValue(grid) };
        return Run(parsed, job, written => new(
            new JsonObject
            {
                ["output"] = job.Output,
                ["shows"] = written.Title,
                ["dates"] = written.Dates,
                ["unit"] = written.Unit,
                ["grid_degrees"] = written.GridStep,
                ["bounds"] = written.Bounds,
                ["stores"] = SubtractFlags.Describe(written.Stores),
            },
            Written(maps, job.Output)));
    }

    private void CheckUsage(CommandResult command)
    {
        if (command.Has(stokes))
        {
            if (command.GetResult(result)?.Tokens.Count > 1)
            {
                command.AddError("--stokes takes one result.");
            }
        }
        else if (command.GetResult(output)?.Tokens is not [var path])
        {
            command.AddError("Give -o for a map, or --stokes for coefficients.");
        }
        else if (!ExportJob.Writes(path.Value))
        {
            command.AddError($"--output: '{path.Value}' does not end in .tif, .nc or .csv. For a picture, use massflux report.");
        }
    }
}

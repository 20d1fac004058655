using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Jobs;

namespace MassFlux.Cli.Commands;

internal sealed class ObserveCommand : Subcommand
{
    private readonly Argument<string[]> maps;
    private readonly Option<string> like, output;
    private readonly Option<string[]> variables;
    private readonly Option<double?> grid;

    public ObserveCommand(Terminal terminal)
        : base(
            terminal,
            "observe",
            "Show a model's maps as GRACE would see them, by passing them through the estimator of a result, without noise.",
            "observe gldas --like grace.nc -o seen.nc")
    {
        maps = Declare(SharedFlags.Inputs("MAPS", "Read the model from these NetCDF grids of water, or from a result"));
        like = Declare(new Option<string>("--like")
        {
            Description = "Use the estimator of this result of mascons or filter",
            HelpName = "RESULT",
            Required = true,
        });
        output = Declare(SharedFlags.Output("Write the observed model to this NetCDF file, as an ordinary result").Only(".nc", ".nc4"));
        variables = Declare(SharedFlags.Variables());
        grid = Declare(SharedFlags.GridStep("Set the step of the output grid [default: that of the result]"));
    }

    protected override Printout? Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        string result = parsed.GetRequiredValue(like);
        var model = new MapInput(parsed.GetRequiredValue(maps)) { Variables = parsed.GetValue(variables) ?? [] };
        return Run(parsed, new ObserveJob(model, result) { Output = path, GridStep = parsed.GetValue(grid) }, seen =>
        {
            var summary = Descriptions.Of(seen.Maps, new() { ["output"] = path });
            Descriptions.Of(seen.Maps.Provenance, summary, ["observed_model", "observed_like"]);
            string next = $"series {Answer.Word(result)} --basin ganges --subtract {Answer.Word(path)}";
            return new(summary, new(Answer.OfMaps(seen.Maps, path), next));
        });
    }
}

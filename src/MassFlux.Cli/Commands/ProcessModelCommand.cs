using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Estimation.Processes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;

namespace MassFlux.Cli.Commands;

internal sealed class ProcessModelCommand : Subcommand
{
    private const int UsualDegree = 40;

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output;
    private readonly Option<string[]> variables;
    private readonly Option<int?> order, interval;
    private readonly Option<Epoch?> period;
    private readonly Option<bool> randomWalk;
    private readonly BasisFlags basis = new(
        $"The highest degree of a model on harmonics [default: {UsualDegree}, unless tiles are asked for]", "the globe");

    public ProcessModelCommand(Terminal terminal)
        : base(
            terminal,
            "process-model",
            "An autoregressive prior for kalman, learned from the output of models of hydrology, ocean and atmosphere.",
            "process-model hydrology/ ocean/ --harmonics 40 --order 1 -o model.nc")
    {
        inputs = Declare(
            SharedFlags.Inputs("SERIES", "Grids in NetCDF or series of gravity fields; a file, folder or pattern for each source"));
        output = Declare(SharedFlags.Output("The model, as NetCDF").Only(".nc", ".nc4"));
        DeclareAll(basis.All);
        order = Declare(
            Flags.Whole("--order", "P", "The epochs that a prediction looks back on [default: 1]", 1, ModelLearning.HighestOrder));
        interval = Declare(SharedFlags.Interval("Days in a step [default: the series' own, and at least 1]"));
        period = Declare(Flags.Period("--period", "Learn only from this year, or from FROM/TO"));
        variables = Declare(SharedFlags.Variables());
        randomWalk = Declare(Flags.Switch(
            "--random-walk", "The model of Kurtenbach et al. (2009): no change is expected, and the errors are alike everywhere"));
        this.Exclude(basis.Harmonics, basis.Tiles, basis.Region, basis.Margin);
        this.Exclude(randomWalk, order);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(output);
        OutputFile.CheckWritable(path, [.. parsed.GetRequiredValue(inputs), .. basis.Files(parsed)]);
        using var files = new ModelFiles();
        var sources = files.ReadSources(parsed.GetRequiredValue(inputs), parsed.GetValue(variables) ?? [])
            .ConvertAll(source => parsed.GetValue(period) is { } span ? source.During(span) : source);
        var unknowns = basis.Read(parsed);
        if (!unknowns.AsksForTiles)
        {
            int usual = sources.Where(source => source.Tiling is null).Select(source => source.MaxDegree).Append(UsualDegree).Min();
            unknowns = unknowns with { Harmonics = unknowns.Harmonics ?? Math.Max(2, usual) };
        }

        var learning = new ModelLearning(unknowns.ToBasis())
        {
            Order = parsed.GetValue(order) ?? 1,
            Interval = parsed.GetValue(interval),
            RandomWalk = parsed.GetValue(randomWalk),
        };
        var (model, provenance) = learning.Learn(sources, new(Terminal));
        var summary = Descriptions.Of(provenance, Descriptions.Of(model, new() { ["output"] = path }), provenance.Entries.Keys);
        ModelFormat.Write(path, model, provenance.With(History(parsed)));
        return summary;
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

/// <summary>A command that turns observations of any kind into a result. All of them read, reduce and write with the same flags.</summary>
internal abstract class EstimatorCommand : Subcommand
{
    private readonly Argument<string[]> inputs;

    protected EstimatorCommand(
        Terminal terminal, string name, string description, string example, string usualDegree, string usualUnitWeight)
        : base(terminal, name, description, example)
    {
        inputs = Declare(
            SharedFlags.Inputs("INPUT", "GSM, ICGEM, SINEX, GROOPS or track files, folders or patterns; plain, gzipped or zipped"));
        Output = Declare(SharedFlags.Output("The result, as NetCDF"));
        Reduction = new(usualDegree);
        Observations = new(usualUnitWeight);
        DeclareAll(Reduction.All);
        Reduction.AddRules(this);
    }

    protected Option<string> Output { get; }

    protected Option<double?> GridStep { get; } = SharedFlags.GridStep();

    protected ReductionFlags Reduction { get; }

    protected ObservationFlags Observations { get; }

    /// <summary>The input files, once it is known that the result can be written and is none of the files that are read.</summary>
    protected List<InputFile> OpenInputs(ParseResult parsed, IEnumerable<string?> otherFiles)
    {
        var files = Observations.Open(parsed, inputs);
        if (Ranks.Rank == 0)
        {
            IEnumerable<string?> read = [.. files.Select(file => file.Path), .. Reduction.Files(parsed), .. otherFiles];
            OutputFile.CheckWritable(parsed.GetRequiredValue(Output), read);
        }

        return files;
    }

    /// <summary>Writes the result, warns of what it says, and returns its summary.</summary>
    protected JsonObject Finish(ParseResult parsed, MassSeries series, TileScheme tiles)
    {
        // Fields name their own files.
        var given = Provenance.None.With("inputs", string.Join('\n', parsed.GetRequiredValue(inputs)));
        series = series.With(Provenance.Of(given, series.Provenance, History(parsed)));
        Terminal.Warn(series.Provenance);

        string path = parsed.GetRequiredValue(Output);
        ResultFiles.Write(series, path, parsed.GetValue(GridStep) ?? tiles.NaturalGridStep);
        return Descriptions.Of(series, new() { ["output"] = path });
    }
}

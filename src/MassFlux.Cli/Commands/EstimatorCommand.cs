using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

/// <summary>A command that turns observations of any kind into a result. All of them read, reduce and write with the same flags.</summary>
internal abstract class EstimatorCommand : Subcommand
{
    /// <summary>The shares of the time at which the estimator usually starts and ends.</summary>
    public const double SolvingFrom = 0.08, WritingFrom = 0.95;

    private readonly Argument<string[]> inputs;
    private List<string> passedOver = [];

    protected EstimatorCommand(
        Terminal terminal, string name, string description, string example, string usualDegree, string usualUnitWeight)
        : base(terminal, name, description, example)
    {
        inputs = Declare(
            SharedFlags.Inputs("INPUT", "Files, folders or patterns of fields, normal equations or tracks, and their corrections"));
        Output = Declare(SharedFlags.Output("The result, as NetCDF").Only(".nc", ".nc4"));
        Reduction = new(usualDegree);
        Observations = new(usualUnitWeight);
        DeclareAll([Observations.Period, .. Reduction.OfCorrections]);
    }

    protected Option<string> Output { get; }

    protected Option<double?> GridStep { get; } = SharedFlags.GridStep();

    protected ReductionFlags Reduction { get; }

    protected ObservationFlags Observations { get; }

    /// <summary>For a command that can remove a model and restore it.</summary>
    protected void DeclareRemoveAndRestore()
    {
        DeclareAll(Reduction.OfRemoveAndRestore);
        Reduction.AddRules(this);
    }

    /// <summary>The input files, once it is known that the result can be written and is none of the files that are read.</summary>
    /// <param name="isApart">Tells the files among the inputs that a flag has named for another use.</param>
    protected SortedInputs OpenInputs(ParseResult parsed, IEnumerable<string?> otherFiles, Func<InputFile, bool>? isApart = null)
    {
        Terminal.Report(0, "reading the inputs");
        var files = Observations.Open(parsed, inputs);
        if (Ranks.Rank == 0)
        {
            IEnumerable<string?> read = [.. files.Select(file => file.Path), .. Reduction.Files(parsed), .. otherFiles];
            OutputFile.CheckWritable(parsed.GetRequiredValue(Output), read);
        }

        var sorted = new SortedInputs(files.FindAll(file => isApart?.Invoke(file) != true) is { Count: > 0 } rest ? rest : files);
        passedOver = sorted.PassedOver.ConvertAll(file => Path.GetFileName(file.Name));
        if (passedOver.Count > 0)
        {
            Terminal.Note($"Passed over as neither observations nor the corrections in use: {Quoting.Listed(passedOver)}.");
        }

        return sorted;
    }

    /// <summary>Writes the result, warns of what it says, and returns its summary.</summary>
    protected JsonObject Finish(ParseResult parsed, MassSeries series, TileScheme tiles)
    {
        Terminal.Report(WritingFrom, "writing the result");

        // Fields name their own files.
        var given = Provenance.None.With("inputs", string.Join('\n', parsed.GetRequiredValue(inputs)));

        // Without sigmas, noise that no prior holds back cannot be told from a fault.
        var doubt = Plausibility.Of(series);
        var ofDoubt = series.Errors.AreKnown ? doubt?.Settle(parsed.GetValue(Reduction.AcceptDoubtful)) : doubt?.Accepted;
        series = series.With(Provenance.Of(given, series.Provenance, ofDoubt ?? Provenance.None, History(parsed)));
        Terminal.Warn(series.Provenance);

        string path = parsed.GetRequiredValue(Output);
        ResultFiles.Write(series, path, parsed.GetValue(GridStep) ?? tiles.NaturalGridStep);
        return Descriptions.Of(series, new() { ["output"] = path, ["passed_over"] = passedOver.Count > 0 ? passedOver.Count : null });
    }
}

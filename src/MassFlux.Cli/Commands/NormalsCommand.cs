using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Numerics;
using MassFlux.Observations;

namespace MassFlux.Cli.Commands;

internal sealed class NormalsCommand : Subcommand
{
    private const int UsualDegree = 40;

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, format;
    private readonly Option<int?> harmonics;
    private readonly ObservationFlags observations = new();

    public NormalsCommand(Terminal terminal)
        : base(
            terminal, "normals", "Normal equations for each epoch, as GROOPS binary or SINEX.", "normals tracks/ --harmonics 40 -o normals")
    {
        inputs = Declare(new Argument<string[]>("TRACKS") { Description = "Files, folders or patterns", Arity = ArgumentArity.OneOrMore });
        output = Declare(Flags.Output("The folder for the normal equations", "DIR"));
        harmonics = Declare(Flags.Harmonics($"The highest degree [default: {UsualDegree}]"));
        format = Declare(new Option<string>("--format") { Description = "The files' format", DefaultValueFactory = _ => "groops" });
        format.AcceptOnlyFromAmong("groops", "sinex");
        this.DeclareAll(observations.All);
    }

    protected override bool SharesWork => true;

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(output);
        var files = InputPaths.Expand(parsed.GetRequiredValue(inputs));
        observations.Selection(parsed, files);
        OutputFile.CheckWritable(Path.Combine(folder, "normals"), []);
        int degree = parsed.GetValue(harmonics) ?? UsualDegree;
        MemoryBudget.Require(3 * 8 * Math.Pow(degree + 1, 4), $"Degree {degree}", "Use lower --harmonics");

        var record = new Provenance();
        using var store = new TemporaryStore();
        using var memory = Scratch.KeepIdle();
        var (terms, evidence) = observations.ReadEvidence(parsed, files, degree, LoveNumbers.HanWahr, Baseline.Default, store, record);
        var (first, count) = Ranks.ShareOf(evidence.Epochs.Count);
        for (int epoch = first; epoch < first + count; epoch++)
        {
            using var scratch = new Scratch();
            NormalFiles.Write(
                folder, evidence.Epochs[epoch], Evidence.Alone(evidence, epoch, scratch), terms, parsed.GetValue(format) == "sinex");
            Terminal.Report((epoch + 1.0 - first) / count);
        }

        record.Warnings.ToList().ForEach(Terminal.Warn);
        var summary = new JsonObject { ["output"] = folder, ["format"] = parsed.GetValue(format), ["epochs"] = evidence.Epochs.Count };
        (summary["max_degree"], summary["parameters"]) = (degree, terms.Count);
        return Descriptions.Of(record, Descriptions.OfSpans(evidence.Epochs, summary));
    }
}

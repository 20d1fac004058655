using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Estimation;
using MassFlux.Estimation.Daily;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Cli.Commands;

internal sealed class NormalsCommand : Subcommand
{
    private const int UsualDegree = 40;

    private static readonly string[] Formats = ["groops", "sinex"];

    private readonly Argument<string[]> inputs;
    private readonly Option<string> output, format;
    private readonly Option<int?> harmonics;
    private readonly ObservationFlags observations = new();

    public NormalsCommand(Terminal terminal)
        : base(
            terminal, "normals", "Normal equations for each epoch, as GROOPS binary or SINEX.", "normals tracks/ --harmonics 40 -o normals")
    {
        inputs = Declare(SharedFlags.Inputs("TRACKS", "Files, folders or patterns"));
        output = Declare(SharedFlags.Output("The folder for the normal equations", "DIR"));
        harmonics = Declare(SharedFlags.Harmonics($"The highest degree [default: {UsualDegree}]"));
        format = Declare(
            Flags.Parsed("--format", "NAME", "groops or sinex [default: groops]", text => Flags.Named(text, Formats, name => name)));
        DeclareAll([observations.Period, .. observations.All]);
    }

    protected override bool SharesWork => true;

    protected override JsonNode Run(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(output);
        var files = observations.Open(parsed, inputs);
        files.ForEach(file => FileFormat.Require(file, "a file of tracks", FileFormat.Tracks));
        var settings = observations.Read(parsed, files);
        var namesakes = files.Select(file => Path.GetFileName(file.Path)).Where(NormalsOutput.CouldWrite).Append(NormalsOutput.Prefix);
        OutputFile.CheckWritable([.. namesakes.Select(name => Path.Combine(folder, name))], files.Select(file => file.Path));
        int degree = parsed.GetValue(harmonics) ?? UsualDegree;
        DailyMemory.RequireForNormals(degree, tunedDays: 0);

        using var store = new TemporaryStore();
        using var memory = Scratch.KeepIdle();
        var tracks = (TrackSeries)ObservationFiles.Read(files, settings, store);
        DailyMemory.RequireForNormals(degree, settings.NoiseSigma is null ? tracks.Spool.Days.Length : 0);
        var reduced = InputStage.Reduce(tracks, new(), new() { Harmonics = degree });
        List<EpochObservations> epochs = [.. reduced.Satellites.Where(epoch => !epoch.IsGap)];
        var (first, count) = Ranks.ShareOf(epochs.Count);
        string written = parsed.GetValue(format) ?? Formats[0];
        bool asSinex = written == "sinex";
        NormalsOutput.CheckFolder(folder, epochs.ConvertAll(epoch => epoch.Epoch), degree, asSinex);

        // No rank publishes while another still looks at the folder.
        Ranks.Wait();
        IEnumerable<(string, Action<Stream>)> Files(int k)
        {
            using var scratch = new Scratch();
            var normals = epochs[k].Form(scratch);
            foreach (var file in NormalsOutput.Files(folder, epochs[k].Epoch, normals, reduced.Harmonics, asSinex, tracks.Spool.Caveats))
            {
                yield return file;
            }

            Terminal.Report((k + 1.0 - first) / count);
        }

        OutputFile.WriteAll(Enumerable.Range(first, count).SelectMany(Files));

        Terminal.Warn(reduced.Provenance);
        var summary = new JsonObject { ["output"] = folder, ["format"] = written, ["epochs"] = epochs.Count };
        summary["max_degree"] = degree;
        summary["parameters"] = reduced.Harmonics.Count;
        return Descriptions.Of(reduced.Provenance, Descriptions.OfSpans(epochs.ConvertAll(epoch => epoch.Epoch), summary));
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Formats.Files;
using MassFlux.Numerics;

namespace MassFlux.Cli.Commands;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string[]> inputs;
    private readonly SpellingFlags spelling = new();

    public InfoCommand(Terminal terminal)
        : base(terminal, "info", "What each file is: its format, span, gaps, records and constants.", "info grace.nc TN-14.txt")
    {
        inputs = Declare(SharedFlags.Inputs("FILE", "Files, folders or patterns"));
        DeclareAll(spelling.All);
    }

    /// <summary>A file that cannot be read fails the command, but only after the others are described.</summary>
    protected override JsonNode Run(ParseResult parsed)
    {
        var files = InputPaths.Expand(parsed.GetRequiredValue(inputs), spelling.Read(parsed));
        var outcomes = Workers.Map(files.Count, i => Attempt(files[i], inBundle: false)).SelectMany(each => each).ToList();
        var summaries = new JsonArray([.. outcomes.Select(outcome => outcome.Summary).OfType<JsonNode>()]);
        List<BadInputException> errors = [.. outcomes.Select(outcome => outcome.Error).OfType<BadInputException>()];
        if (errors is not [.. var earlier, var last])
        {
            return summaries;
        }

        if (summaries.Count > 0)
        {
            Summary.Print(Terminal.Output, summaries, parsed.GetValue<bool>("--json"));
        }

        earlier.ForEach(error => Terminal.Error(error.Message));
        throw last;
    }

    /// <summary>A bundle stands for its members. Producers put reports among them, so an unknown one is no fault.</summary>
    private static List<(JsonObject? Summary, BadInputException? Error)> Attempt(InputFile file, bool inBundle)
    {
        try
        {
            var format = FormatDetection.Detect(file);
            if (format == FileFormat.Tar)
            {
                return [.. TarBundle.Members(file).SelectMany(member => Attempt(member, inBundle: true))];
            }

            var summary = format == FileFormat.Unknown && inBundle
                ? new JsonObject { ["file"] = file.Name, ["format"] = format.Name }
                : FileDescriptions.Of(file, format);
            return [(summary, null)];
        }
        catch (BadInputException error)
        {
            return [(null, error)];
        }
    }
}

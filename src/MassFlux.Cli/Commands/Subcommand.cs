using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;

namespace MassFlux.Cli.Commands;

/// <summary>A command that does its job and then prints a summary.</summary>
internal abstract class Subcommand : Command
{
    private readonly List<string> warnings = [];

    protected Subcommand(Terminal terminal, string name, string description, string example)
        : base(name, description)
    {
        Terminal = terminal;
        Example = example;
        Add(Json);
        SetAction(parsed =>
        {
            if (!SharesWork && terminal.Ranks.Rank > 0)
            {
                return;
            }

            var summary = terminal.Running(this, () => Run(parsed));
            if (SharesWork)
            {
                // Nothing is reported as done while another rank may yet fail.
                Ranks.Wait();
                summary["ranks"] = Ranks.Count;
            }

            if (summary is JsonObject entries && (entries["warnings"] is not null || warnings.Count > 0))
            {
                var own = entries["warnings"]?.AsArray().Select(warning => (string)warning!) ?? [];
                entries["warnings"] = Summary.List([.. own.Union(warnings).Select(terminal.WithFlags)]);
            }

            if (parsed.GetValue(Json))
            {
                Summary.Print(terminal.Output, summary, asJson: true);
            }
            else if (terminal.IsRead && Answer.Of(Name, summary, parsed) is var (lead, next))
            {
                terminal.Output.WriteLine($"{lead}\n");
                PrintText(summary);
                terminal.Output.WriteLine($"\nNext: massflux {next}");
            }
            else
            {
                PrintText(summary);
            }
        });
    }

    /// <summary>Without the program's name.</summary>
    public string Example { get; }

    protected Option<bool> Json { get; } = Flags.Switch("--json", "Print the summary as JSON");

    /// <summary>What any rank but the first prints here is lost.</summary>
    protected Terminal Terminal { get; }

    /// <summary>Whether every rank of an MPI job runs the command. Otherwise the first runs it alone.</summary>
    protected virtual bool SharesWork => false;

    /// <summary>The ranks that run the command.</summary>
    protected ICommunicator Ranks => SharesWork ? Terminal.Ranks : Communicator.Alone;

    /// <summary>The command line, as a result's history.</summary>
    protected static Provenance History(ParseResult parsed) => Provenance.None.With("history", CommandLine(parsed));

    protected static string CommandLine(ParseResult parsed) => string.Join(
        ' ', ["massflux", .. parsed.Tokens.Select(token => token.Value.Any(char.IsWhiteSpace) ? $"\"{token.Value}\"" : token.Value)]);

    protected abstract JsonNode Run(ParseResult parsed);

    protected virtual void PrintText(JsonNode summary) => Summary.Print(Terminal.Output, summary, asJson: false);

    /// <summary>Prints a warning once, and keeps it for the summary.</summary>
    protected void Warn(string sentence)
    {
        if (!warnings.Contains(sentence))
        {
            warnings.Add(sentence);
            Terminal.Warn(sentence);
        }
    }

    /// <summary>Before the last flag, which is --json.</summary>
    protected void DeclareAll(IEnumerable<Option> flags) => flags.ToList().ForEach(flag => Options.Insert(Options.Count - 1, flag));

    protected Option<T> Declare<T>(Option<T> option)
    {
        DeclareAll([option]);
        return option;
    }

    protected Argument<T> Declare<T>(Argument<T> argument)
    {
        Add(argument);
        return argument;
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;

namespace MassFlux.Cli.Commands;

/// <summary>A command that does its job and then prints a summary.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(Terminal terminal, string name, string description, string example)
        : base(name, description)
    {
        (Terminal, Example) = (terminal, example);
        var json = new Option<bool>("--json") { Description = "Print the summary as JSON" };
        Add(json);
        SetAction(parsed =>
        {
            var summary = Run(parsed);
            Summary.Print(terminal.Output, summary, parsed.GetValue(json));
        });
    }

    /// <summary>Without the program's name.</summary>
    public string Example { get; }

    protected Terminal Terminal { get; }

    protected abstract JsonNode Run(ParseResult parsed);

    protected Option<T> Declare<T>(Option<T> option)
    {
        Options.Insert(Options.Count - 1, option);
        return option;
    }

    protected Argument<T> Declare<T>(Argument<T> argument)
    {
        Add(argument);
        return argument;
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MassFlux.Cli.Commands;

namespace MassFlux.Cli.Arguments;

/// <summary>Ends the usual help with the command's example.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static HelpOption NewOption()
    {
        var option = new HelpOption();
        option.Action = new ExampleHelp((HelpAction)option.Action!);
        return option;
    }

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(
            $"Example:\n  massflux {(parseResult.CommandResult.Command as Subcommand)?.Example ?? "demo"}");
        return code;
    }
}

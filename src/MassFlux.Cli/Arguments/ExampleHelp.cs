using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using MassFlux.Cli.Commands;

namespace MassFlux.Cli.Arguments;

/// <summary>The help of a command: its flags in groups, and then its example.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    private const int Indent = 32, Width = 100;

    public override bool ClearsParseErrors => true;

    public static HelpOption NewOption()
    {
        var option = new HelpOption();
        option.Action = new ExampleHelp((HelpAction)option.Action!);
        return option;
    }

    public override int Invoke(ParseResult parseResult)
    {
        var (command, output) = (parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        if (command is not Subcommand subcommand)
        {
            int code = usual.Invoke(parseResult);
            output.WriteLine("Example:\n  massflux demo");
            return code;
        }

        string arguments = string.Concat(command.Arguments.Select(Usage));
        output.WriteLine($"Description:\n  {command.Description}\n\nUsage:\n  massflux {command.Name}{arguments} [options]\n");
        Write(output, "Arguments", [.. command.Arguments.Select(argument => ($"<{argument.Name}>", argument.Description))]);
        var inherited = parseResult.RootCommandResult.Command.Options.Where(flag => flag.Recursive);
        foreach (var (heading, flags) in FlagGroups.Of([.. command.Options.Union(inherited)]))
        {
            Write(output, heading, flags.ConvertAll(flag => (Usage(flag), flag.Description)));
        }

        output.WriteLine($"Example:\n  massflux {subcommand.Example}");
        return 0;
    }

    private static string Usage(Argument argument)
    {
        string name = $"<{argument.Name}>{(argument.Arity.MaximumNumberOfValues > 1 ? "..." : "")}";
        return argument.Arity.MinimumNumberOfValues > 0 ? $" {name}" : $" [{name}]";
    }

    private static string Usage(Option flag) =>
        string.Join(", ", [.. flag.Aliases.Where(alias => alias[0] == '-').Order(StringComparer.Ordinal), flag.Name])
        + (flag.HelpName is { } value ? $" <{value}>" : "")
        + (flag.Required ? " (REQUIRED)" : "");

    private static void Write(TextWriter output, string heading, List<(string Usage, string? Meaning)> rows)
    {
        if (rows.Count == 0)
        {
            return;
        }

        output.WriteLine($"{heading}:");
        foreach (var (usage, meaning) in rows)
        {
            string line = $"  {usage} ".PadRight(Indent - 1);
            foreach (string word in (meaning ?? "").Split(' '))
            {
                if (line.Length + word.Length >= Width)
                {
                    output.WriteLine(line);
                    line = new(' ', Indent - 1);
                }

                line += $" {word}";
            }

            output.WriteLine(line);
        }

        output.WriteLine();
    }
}

using System.CommandLine;
using System.Text.Json.Nodes;
using MassFlux.Cli.Summaries;

namespace MassFlux.Cli.Commands;

internal sealed class CompletionCommand : Subcommand
{
    private readonly Argument<string> shell;

    public CompletionCommand(Terminal terminal)
        : base(terminal, "completion", "Print a shell script that lets the Tab key complete commands and flags.", "completion bash") =>
        shell =
            Declare(new Argument<string>("SHELL") { Description = "Choose bash, zsh or fish" }.AcceptOnlyFromAmong("bash", "zsh", "fish"));

    protected override Printout Run(ParseResult parsed)
    {
        var commands = parsed.RootCommandResult.Command.Subcommands;
        string script = parsed.GetRequiredValue(shell) switch
        {
            "fish" => string.Concat(commands.Select(command =>
                $"complete -c massflux -n __fish_use_subcommand -f -a {command.Name}\n"
                + $"complete -c massflux -n '__fish_seen_subcommand_from {command.Name}' "
                + $"{string.Join(' ', command.Options.Select(flag => $"-l {flag.Name[2..]}"))}\n")),
            "zsh" => $"autoload -U +X bashcompinit && bashcompinit\n{Bash(commands)}",
            _ => Bash(commands),
        };
        return new(new JsonObject { ["script"] = script });
    }

    protected override void PrintText(JsonNode summary) => Terminal.Output.Write((string)summary["script"]!);

    private static string Bash(IList<Command> commands)
    {
        var cases =
            commands.Select(command => $"    {command.Name}) words='{string.Join(' ', command.Options.Select(flag => flag.Name))}' ;;");
        return $$"""
            _massflux() {
              local words=''
              [[ ${COMP_WORDS[COMP_CWORD]} == -* ]] && case ${COMP_WORDS[1]} in
            {{string.Join('\n', cases)}}
              esac
              ((COMP_CWORD == 1)) && words='{{string.Join(' ', commands.Select(command => command.Name))}}'
              COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))
            }
            complete -o default -F _massflux massflux

            """;
    }
}

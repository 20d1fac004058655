using System.CommandLine;
using MassFlux.Cli.Commands;

namespace MassFlux.Cli;

/// <summary>The massflux command: its subcommands, and what becomes of an error.</summary>
internal static class Application
{
    public const int BadInput = 1, Usage = 2, Bug = 70;

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        var root = new Command("massflux", "Maps and basin series of water mass from GRACE and GRACE-FO, with uncertainties.")
        {
            ExampleHelp.NewOption(),
            new VersionOption(),
            new DemoCommand(terminal),
            new InfoCommand(terminal),
            new MasconsCommand(terminal, arguments),
            new KalmanCommand(terminal, arguments),
            new SeriesCommand(terminal),
            new CompareCommand(terminal),
            new ReportCommand(terminal),
            new ExportCommand(terminal),
            new ProcessModelCommand(terminal, arguments),
            new NormalsCommand(terminal),
            new SimulateCommand(terminal, arguments),
            new ResidualsCommand(terminal),
            new AssimilateCommand(terminal, arguments),
            new LandModelCommand(terminal, arguments),
        };
        var parsed = root.Parse(
            arguments.Count == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageErrors(parsed) is { Count: > 0 } errors)
        {
            errors.ForEach(terminal.Error);
            string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            terminal.Errors.WriteLine($"See massflux{command} --help.");
            return Usage;
        }

        try
        {
            return parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false });
        }
        catch (BadInputException error)
        {
            terminal.Error(error.Message);
            return BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Error("The memory ran out. Use a lower --max-degree or larger --tiles, or close other programs.");
            return BadInput;
        }
        catch (Exception error)
        {
            terminal.Error($"This is a bug in MassFlux; please report it with the command and what follows.\n{error}");
            return Bug;
        }
    }

    /// <summary>The parser would take a misspelt flag for one more input file.</summary>
    private static List<string> UsageErrors(ParseResult parsed) =>
    [
        .. parsed.Errors.Select(error => error.Message),
        .. parsed.Tokens.TakeWhile(token => token.Value != "--")
            .Where(token =>
                token.Type == System.CommandLine.Parsing.TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            .Where(token => !parsed.UnmatchedTokens.Contains(token.Value))
            .Select(token => $"Unrecognized option '{token.Value}'."),
    ];
}

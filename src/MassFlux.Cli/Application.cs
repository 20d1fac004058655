using System.CommandLine;
using MassFlux.Cli.Commands;
using MassFlux.Mpi;

namespace MassFlux.Cli;

/// <summary>The massflux command: its subcommands, and what becomes of an error.</summary>
internal static class Application
{
    public const int BadInput = 1, Usage = 2, Bug = 70;

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal) => Report(Attempt(arguments, terminal), terminal);

    /// <summary>As one of several processes. The first prints, whichever of them fails.</summary>
    public static int RunAsRank(IReadOnlyList<string> arguments, Launch launch, TextWriter output, TextWriter errors)
    {
        Terminal own = new(output, errors, showsProgress: false), silent = new(TextWriter.Null, TextWriter.Null, showsProgress: false);
        try
        {
            using var world = MpiWorld.Join(launch);
            var terminal = (world.Rank == 0 ? own : silent).Among(world);
            return Report(world.Conclude(Attempt(arguments, terminal), failure => Report(failure, own)), terminal);
        }
        catch (BadInputException error)
        {
            // Without MPI no rank knows whether another has the same trouble, so each speaks for itself.
            return Report(new(BadInput, error.Message), own);
        }
    }

    private static int Report(Failure? failure, Terminal terminal)
    {
        if (failure is not null)
        {
            terminal.Error(failure.Message);
        }

        return failure?.ExitCode ?? 0;
    }

    private static Failure? Attempt(IReadOnlyList<string> arguments, Terminal terminal)
    {
        var root = new Command("massflux", "Maps and basin series of water mass from GRACE and GRACE-FO, with uncertainties.")
        {
            ExampleHelp.NewOption(),
            new VersionOption(),
            new DemoCommand(terminal),
            new InfoCommand(terminal),
            new MasconsCommand(terminal),
            new KalmanCommand(terminal),
            new SeriesCommand(terminal),
            new CompareCommand(terminal),
            new ReportCommand(terminal),
            new ExportCommand(terminal),
            new ProcessModelCommand(terminal),
            new NormalsCommand(terminal),
            new SimulateCommand(terminal),
            new ResidualsCommand(terminal),
            new AssimilateCommand(terminal),
            new LandModelCommand(terminal),
        };
        var parsed = root.Parse(
            arguments.Count == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageErrors(parsed) is { Count: > 0 } errors)
        {
            errors[..^1].ForEach(terminal.Error);
            string command = parsed.CommandResult.Command == root ? "" : $" {parsed.CommandResult.Command.Name}";
            return new(Usage, $"{errors[^1]}{terminal.Errors.NewLine}See massflux{command} --help.");
        }

        try
        {
            parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Errors, EnableDefaultExceptionHandler = false });
            return null;
        }
        catch (BadInputException error)
        {
            return new(BadInput, error.Message);
        }
        catch (OutOfMemoryException)
        {
            return new(BadInput, "The memory ran out. Use a lower degree, larger tiles or less input, or close other programs.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new(BadInput, $"{error.Message.TrimEnd('.')}. Check the permissions and the free space.");
        }
        catch (Exception error)
        {
            return new(Bug, $"This is a bug in MassFlux; please report it with the command and what follows.\n{error}");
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

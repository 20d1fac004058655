using System.CommandLine;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Commands;

namespace MassFlux.Cli;

/// <summary>The subcommands, and the way from words to one of them.</summary>
internal static class CommandTree
{
    public static Command NewRoot(Terminal terminal) =>
        new("massflux", "MassFlux turns GRACE and GRACE-FO data into maps and basin series of water mass, with their uncertainties.")
    {
        ExampleHelp.NewOption(),
        new VersionOption(),
        new DemoCommand(terminal),
        new DownloadCommand(terminal),
        new InfoCommand(terminal),
        new MasconsCommand(terminal),
        new FilterCommand(terminal),
        new KalmanCommand(terminal),
        new BasinsCommand(terminal),
        new SeriesCommand(terminal),
        new CompareCommand(terminal),
        new ObserveCommand(terminal),
        new ReportCommand(terminal),
        new ExportCommand(terminal),
        new SeaLevelCommand(terminal),
        new ProcessModelCommand(terminal),
        new NormalsCommand(terminal),
        new SimulateCommand(terminal),
        new ResidualsCommand(terminal),
        new AssimilateCommand(terminal),
        new LandModelCommand(terminal),
        new CompletionCommand(terminal),
    };

    public static ParseResult Parse(Command root, IReadOnlyList<string> arguments) =>
        root.Parse(WithHelpAsFlag(arguments), new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>The parser would take a misspelt flag for one more input file. A value as in --title=--x is none.</summary>
    public static List<string> UsageErrors(ParseResult parsed, IReadOnlyList<string> arguments) =>
    [
        .. parsed.Errors.Select(error => error.Message),
        .. parsed.Tokens.TakeWhile(token => token.Value != "--")
            .Where(token =>
                token.Type == System.CommandLine.Parsing.TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            .Where(token => !parsed.UnmatchedTokens.Contains(token.Value) && arguments.Contains(token.Value))
            .Select(token => $"Unrecognized option '{token.Value}'."),
    ];

    private static IReadOnlyList<string> WithHelpAsFlag(IReadOnlyList<string> arguments) =>
        arguments is [] or ["help", ..] ? [.. arguments.Skip(1), "--help"] : arguments;
}

using System.Text.RegularExpressions;
using MassFlux.Cli;
using MassFlux.Cli.Arguments;

namespace MassFlux.Tests.Support;

/// <summary>Holds every refusal that any test provokes to one rule: its remedy is one that the command at hand offers.</summary>
internal static partial class Remedies
{
    private static readonly AsyncLocal<List<BadInputException>?> Thrown = new();

    static Remedies() => AppDomain.CurrentDomain.FirstChanceException += (_, first) =>
    {
        if (first.Exception is BadInputException refusal && Thrown.Value is { } thrown)
        {
            lock (thrown)
            {
                thrown.Add(refusal);
            }
        }
    };

    /// <returns>The exit code of the run.</returns>
    public static int Checked(Terminal terminal, Func<int> run)
    {
        List<BadInputException> thrown = [];
        Thrown.Value = thrown;
        int code = run();
        Thrown.Value = null;
        if (code == Application.BadInput && thrown is [.., var last] && terminal.Command is { } command)
        {
            var lacking = last.Remedy.Settings.Where(setting => SettingFlags.Of(setting, command) is null).Select(setting => $"{setting}");
            var unknown =
                Flag().Matches(last.Remedy.ToString()).Select(match => match.Value).Except(command.Options.Select(flag => flag.Name));
            Assert.True(
                !lacking.Concat(unknown).Any(), $"{command.Name} lacks {string.Join(", ", lacking.Concat(unknown))}: {last.Message}");
        }

        return code;
    }

    [GeneratedRegex(@"(?<=\s)--[a-z][a-z0-9-]+")]
    private static partial Regex Flag();
}

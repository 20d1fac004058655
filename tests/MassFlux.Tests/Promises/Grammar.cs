using System.Text.RegularExpressions;

namespace MassFlux.Tests.Promises;

/// <summary>
/// What the command line takes, found from the help and from the parser's complaints. Each sentence permits something, so a wider
/// grammar only adds sentences: a flag that may be left out has one, and a required flag has none.
/// </summary>
internal static partial class Grammar
{
    /// <summary>Makes any command line an error of usage, so that nothing is run.</summary>
    private const string UnknownFlag = "--no-such-flag";

    /// <summary>Flags without which some others are refused.</summary>
    private static readonly string[] Prerequisites = ["--basin", "--forward-model", "--period", "--water"];

    public static List<string> Of(Workspace workspace)
    {
        string help = workspace.Run("--help").Output;
        var commands = Section(help, "Commands:").Select(entry => entry.Split(' ')[0]);
        return
        [
            .. Flags(help).SelectMany(flag => flag.Names).Select(name => $"massflux has {name}"),
            .. commands.SelectMany(command => OfCommand(workspace, command).Select(sentence => $"{command} {sentence}")),
        ];
    }

    private static IEnumerable<string> OfCommand(Workspace workspace, string command)
    {
        string help = workspace.Run(command, "--help").Output;
        var flags = Flags(help);
        var repeatable = flags.FindAll(flag => flag.TakesValue && MayBeRepeated(workspace, command, flag, flags));
        return
        [
            .. Arguments(help),
            .. flags.SelectMany(flag => flag.Names.SelectMany(name => Sentences(flag, name, repeatable.Contains(flag)))),
        ];
    }

    /// <summary>
    /// The parser counts values only if the flags go together, so silence proves nothing by itself. The output is therefore repeated too:
    /// a complaint about it shows that the counting was reached.
    /// </summary>
    private static bool MayBeRepeated(Workspace workspace, string command, Flag flag, List<Flag> flags)
    {
        bool Has(string name) => flags.Exists(other => other.Names.Contains(name));
        string[] witness = Has("--output") ? ["--output", "a.svg", "--output", "a.svg"] : [];
        string[][] contexts = [[], .. Prerequisites.Where(Has).Select(name => new[] { name, "1" })];
        string? complaints = contexts
            .Select(context => workspace.Run([command, flag.Name, "1", flag.Name, "1", .. context, .. witness, UnknownFlag]).Errors)
            .FirstOrDefault(errors => witness.Length == 0 || SaysTooMany(errors, "--output"));
        return complaints is not null && !flag.Names.Any(name => SaysTooMany(complaints, name));
    }

    private static bool SaysTooMany(string errors, string flag) => errors.Contains($"'{flag}' expects a single", StringComparison.Ordinal);

    /// <summary>The usage shows them as in &lt;A&gt; [&lt;B&gt;...]. Their names are no part of a command line, only their count.</summary>
    private static IEnumerable<string> Arguments(string help)
    {
        string[] arguments = [.. Section(help, "Usage:").Single().Split(' ').Where(word => word.Contains('<'))];
        bool isOpenEnded = arguments.Any(argument => argument.Contains("...", StringComparison.Ordinal));
        int least = arguments.Count(argument => !argument.StartsWith('['));
        int most = isOpenEnded ? 3 : arguments.Length;
        var counts = Enumerable.Range(least, most - least + 1).Select(count => $"takes arguments: {count}");
        return isOpenEnded ? counts.Append("takes arguments: any more") : counts;
    }

    private static IEnumerable<string> Sentences(Flag flag, string name, bool mayBeRepeated)
    {
        yield return flag.TakesValue ? $"{name} takes a value" : $"{name} takes no value";
        if (!flag.IsRequired)
        {
            yield return $"{name} may be left out";
        }

        if (mayBeRepeated)
        {
            yield return $"{name} may be repeated";
        }

        foreach (string alias in flag.Names.Where(other => string.CompareOrdinal(name, other) < 0))
        {
            yield return $"{name} is also {alias}";
        }
    }

    private static List<Flag> Flags(string help) =>
    [
        .. help.Split('\n').Where(line => line.StartsWith("  -", StringComparison.Ordinal)).Select(LeftColumn).Select(entry => new Flag(
            [.. FlagName().Matches(entry).Select(match => match.Value)],
            TakesValue: entry.Contains('<'),
            IsRequired: entry.EndsWith("(REQUIRED)", StringComparison.Ordinal))),
    ];

    /// <summary>The left column under a heading of the help.</summary>
    private static IEnumerable<string> Section(string help, string heading) => help.ReplaceLineEndings("\n").Split('\n')
        .SkipWhile(line => line != heading)
        .Skip(1)
        .TakeWhile(line => line.Length > 0)
        .Select(LeftColumn)
        .Where(entry => entry.Length > 0);

    private static string LeftColumn(string line) => line.TrimEnd()[2..].Split("  ")[0];

    [GeneratedRegex(@"(?<=^|, )-[^ ,]+")]
    private static partial Regex FlagName();

    private sealed record Flag(string[] Names, bool TakesValue, bool IsRequired)
    {
        public string Name => Names[^1];
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;

namespace MassFlux.Cli.Arguments;

/// <summary>Says which flags were given, and which may be given together. A breach is an error of usage.</summary>
internal static class OptionRules
{
    public static bool Has(this CommandResult command, Option flag) => command.GetResult(flag) is { Implicit: false };

    public static bool Has(this ParseResult parsed, Option flag) => parsed.CommandResult.Has(flag);

    /// <summary>What a flag's text stands for, or null if the flag is absent.</summary>
    public static T? Read<T>(this ParseResult parsed, Option<string> flag, Func<string, T?> read)
        where T : class => parsed.GetValue(flag) is { } text ? read(text) : null;

    public static void Exclude(this Command command, Option flag, params Option[] others) => command.Validators.Add(result =>
    {
        if (result.Has(flag) && Array.Find(others, result.Has) is { } other)
        {
            result.AddError($"{flag.Name} and {other.Name} do not go together.");
        }
    });

    public static void OnlyWith(this Command command, Option needed, params Option[] dependants) => command.Validators.Add(result =>
    {
        if (!result.Has(needed) && Array.Find(dependants, result.Has) is { } dependant)
        {
            result.AddError($"{dependant.Name} needs {needed.Name}.");
        }
    });
}

using System.CommandLine;

namespace MassFlux.Cli;

/// <summary>Adds flags to a command in groups, and says which do not go together.</summary>
internal static class OptionRules
{
    /// <summary>Before the last flag, which is the command's --json.</summary>
    public static void DeclareAll(this Command command, IEnumerable<Option> flags) =>
        flags.ToList().ForEach(flag => command.Options.Insert(command.Options.Count - 1, flag));

    /// <summary>Makes it a usage error to give a flag with any of some others.</summary>
    public static void Exclude(this Command command, Option flag, params Option[] others) => command.Validators.Add(result =>
    {
        bool IsGiven(Option option) => result.GetResult(option) is { Implicit: false };
        if (IsGiven(flag) && Array.Find(others, IsGiven) is { } other)
        {
            result.AddError($"{flag.Name} and {other.Name} do not go together.");
        }
    });
}

using System.CommandLine;

namespace MassFlux.Cli.Arguments;

/// <summary>A flag of compare. Its value is for every series that it fits, or after A=, B= or C= for that one.</summary>
internal sealed class SideFlag : Option<string[]>
{
    public const string Letters = "ABC";

    /// <param name="check">Throws <see cref="FormatException"/> for a faulty value.</param>
    public SideFlag(string name, string helpName, string description, Action<string>? check = null)
        : base(name)
    {
        Description = description;
        HelpName = helpName;
        Arity = ArgumentArity.OneOrMore;
        CustomParser = Flags.Repeated(name, helpName, description, value =>
        {
            string text = Split(value).Text is { Length: > 0 } given ? given : throw new FormatException($"'{value}' is empty.");
            check?.Invoke(text);
            return value;
        }).CustomParser;
    }

    /// <summary>The side is null for a value that names none.</summary>
    public static (int? Side, string Text) Split(string value) =>
        value is [var letter, '=', .. var text] && Letters.IndexOf(letter) is >= 0 and var side ? (side, text) : (null, value);

    /// <param name="side">Null for the values that name none.</param>
    public List<string> For(ParseResult parsed, int? side) =>
        [.. (parsed.GetValue(this) ?? []).Select(Split).Where(value => value.Side == side).Select(value => value.Text)];
}

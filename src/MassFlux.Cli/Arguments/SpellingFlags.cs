using System.CommandLine;
using MassFlux.Formats;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that settle what a table leaves open. Every command that reads a table has them.</summary>
internal sealed class SpellingFlags
{
    public const string DatesHelp = "Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]";
    public const string DecimalsHelp = "Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]";

    public Option<DateOrder?> Dates { get; } = Flags.Choice<DateOrder>("--date-order", "ORDER", DatesHelp);

    public Option<DecimalMark?> Decimals { get; } = Flags.Choice<DecimalMark>("--decimal", "MARK", DecimalsHelp);

    public Option[] All => [Dates, Decimals];

    public Spelling Read(ParseResult parsed) => new(parsed.GetValue(Dates), parsed.GetValue(Decimals));
}

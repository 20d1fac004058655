using System.CommandLine;
using System.CommandLine.Parsing;
using MassFlux.Earth;

namespace MassFlux.Cli.Arguments;

/// <summary>A period as --period, or by its ends as --from and --to.</summary>
internal sealed class PeriodFlags(bool required)
{
    private readonly Option<Epoch?> period = SharedFlags.Period(required ? "none; give it, or --from and --to" : "all");
    private readonly Option<Epoch?> from = Flags.Date("--from", "Start with this year, month or day");
    private readonly Option<Epoch?> to = Flags.Date("--to", "End with this year, month or day, which is included");

    public IEnumerable<Option> All => [period, from, to];

    public DateTime? Start(ParseResult parsed) => (parsed.GetValue(period) ?? parsed.GetValue(from))?.Start;

    public DateTime? End(ParseResult parsed) => (parsed.GetValue(period) ?? parsed.GetValue(to))?.End;

    public void CheckUsage(CommandResult result)
    {
        if (result.Has(period) && (result.Has(from) || result.Has(to)))
        {
            result.AddError("--period cannot be used together with --from or --to. Give the period in one way.");
        }
        else if (required && !result.Has(period) && !(result.Has(from) && result.Has(to)))
        {
            result.AddError("Give --period, or both --from and --to.");
        }
    }
}

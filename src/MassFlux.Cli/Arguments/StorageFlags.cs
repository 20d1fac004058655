using System.CommandLine;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say which storage is assimilated, and with what errors.</summary>
internal sealed class StorageFlags
{
    private readonly Option<string[]> storage =
        Flags.Many("--storage", "INPUT", "A result of massflux, another centre's grids, or a series as CSV");

    private readonly Option<string[]> variables = SharedFlags.Variables();
    private readonly Option<string> gia = Flags.File("--gia", "GIA rates to remove from the storage");
    private readonly Option<string> restoreGia = Flags.File("--restore-gia", "GIA rates to put back into the storage");

    private readonly Option<double?> sigma = Flags.Length(
        "--sigma-obs", "A fixed error for each basin, such as 17mm [default: the storage's own covariance]", allowZero: false);

    private readonly Option<double?> scale = Flags.Positive("--sigma-scale", "FACTOR", "Multiplies the errors' sigmas [default: 1]");

    private readonly Option<int?> interval =
        SharedFlags.Interval("Average a daily series over windows of so many days [default: 30 for a daily result, else each epoch]");

    public StorageFlags() => storage.Required = true;

    public IEnumerable<Option> Options => [storage, variables, sigma, scale, interval, gia, restoreGia];

    public AssimilateJob Read(ParseResult parsed, IReadOnlyList<string> forcing) =>
        new(new MapInput(parsed.GetRequiredValue(storage)) { Variables = parsed.GetValue(variables) ?? [] })
        {
            Forcing = forcing,
            Sigma = parsed.GetValue(sigma),
            SigmaFactor = parsed.GetValue(scale) ?? 1,
            Interval = parsed.GetValue(interval),
            Gia = parsed.GetValue(gia),
            RestoredGia = parsed.GetValue(restoreGia),
        };
}

using System.CommandLine;
using MassFlux.Jobs;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say which storage is assimilated, and with what errors.</summary>
internal sealed class StorageFlags
{
    private readonly Option<string[]> storage =
        Flags.Many("--storage", "INPUT", "Assimilate the water storage from this result, from another centre's grids, or from a CSV table");

    private readonly Option<string[]> variables = SharedFlags.Variables();
    private readonly Option<string> gia = Flags.File("--gia", "Remove this GIA model from the storage");
    private readonly Option<string> restoreGia = Flags.File("--restore-gia", "Put this GIA model back into the storage");

    private readonly Option<double?> sigma = Flags.Length(
        "--sigma-obs", "Give every observation this error, such as 17mm [default: the storage's own covariance]", allowZero: false);

    private readonly Option<double?> scale =
        Flags.Positive("--sigma-scale", "FACTOR", "Multiply the sigmas of the storage by this factor [default: 1]");

    private readonly Option<int?> interval =
        SharedFlags.Interval(
            "Average a daily series over windows of this many days [default: 30 for a result of kalman, otherwise no averaging]");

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

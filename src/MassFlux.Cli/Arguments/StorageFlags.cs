using System.CommandLine;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Text;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Observations;
using MassFlux.Surface;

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

    public IEnumerable<string?> Files(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(storage), parsed.GetValue(gia), parsed.GetValue(restoreGia)];

    public StorageSeries Read(ParseResult parsed, IReadOnlyList<Basin> basins, Spelling spelling)
    {
        string[] paths = parsed.GetRequiredValue(storage);
        var files = InputPaths.Expand(paths, spelling);
        bool areMaps = FormatDetection.IsNetCdf(files[0]);
        if (!areMaps && files.Count > 1)
        {
            throw new BadInputException(files[1].Name, "the storage is more than one table", "Join them, with a column basin");
        }

        var series = areMaps
            ? StorageSeries.Of(paths[0], ResultFiles.ReadAny(paths, parsed.GetValue(variables)), basins)
            : StorageCsv.Read(files[0], basins);
        return series with { Provenance = series.Provenance.With("storage", string.Join(", ", paths)) };
    }

    public StoragePreparation Preparation(ParseResult parsed) => new()
    {
        Sigma = parsed.GetValue(sigma),
        SigmaFactor = parsed.GetValue(scale) ?? 1,
        Interval = parsed.GetValue(interval),
        Gia = Model(parsed, gia),
        RestoredGia = Model(parsed, restoreGia),
    };

    private static GiaRates? Model(ParseResult parsed, Option<string> flag) =>
        parsed.Read(flag, GiaArgument.Read) is var model && model != GiaRates.None ? model : null;
}

using System.CommandLine;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Ensembles;
using MassFlux.Hydrology.Land;

namespace MassFlux.Cli.Arguments;

/// <summary>The flags that say which storage is assimilated, and with what errors.</summary>
internal sealed class StorageFlags
{
    /// <summary>Where GIA is cut if the storage does not say.</summary>
    private const int UsualDegree = 60;

    /// <summary>The least share of a basin that the maps must cover.</summary>
    private const double LeastCover = 0.5;

    private readonly Option<string[]> storage =
        Flags.Many("--storage", "INPUT", "A result of massflux, another centre's grids, or a series as CSV");

    private readonly Option<string[]> variables = SharedFlags.Variables();
    private readonly Option<string> gia = Flags.File("--gia", "GIA rates to remove from the storage");
    private readonly Option<string> restoreGia = Flags.File("--restore-gia", "GIA rates to put back into the storage");

    private readonly Option<double?> sigma = Flags.Length(
        "--sigma-obs", "A fixed error for each basin, such as 17mm [default: the storage's own covariance]", allowZero: false);

    private readonly Option<double?> scale = Flags.Positive("--sigma-scale", "FACTOR", "Multiplies the errors' sigmas [default: 1]");

    private readonly Option<int?> interval =
        SharedFlags.Interval("Average a daily series over windows of so many days [default: each epoch is a window]");

    public StorageFlags() => storage.Required = true;

    public IEnumerable<Option> Options => [storage, variables, sigma, scale, interval, gia, restoreGia];

    public IEnumerable<string?> Files(ParseResult parsed) =>
        [.. parsed.GetRequiredValue(storage), parsed.GetValue(gia), parsed.GetValue(restoreGia)];

    /// <summary>The anomalies in the period; at least two.</summary>
    public List<StorageObservation> Read(ParseResult parsed, LandDomain domain, Epoch period, Spelling spelling, Provenance record)
    {
        string[] paths = parsed.GetRequiredValue(storage);
        record.Set("storage", string.Join(", ", paths));
        var files = InputPaths.Expand(paths, spelling);
        var (all, made) = FormatDetection.IsNetCdf(files[0]) ? ReadMaps(paths, parsed.GetValue(variables), domain, record)
            : files.Count == 1 ? (StorageCsv.Read(files[0], domain.Basins, record), new Provenance())
            : throw new BadInputException(files[1].Name, "the storage is more than one table", "Join them, with a column basin");

        var inside = all.Where(item => item.Days.Start >= period.Start && item.Days.End <= period.End).ToList();
        inside = WithoutGia(parsed, WithErrors(parsed, inside, record), domain, made, record);
        inside = parsed.GetValue(interval) is { } days ? [.. StorageAnomalies.Grouped(inside, period.Start, days)] : inside;
        var usable = EnsembleSmoother.Usable(inside, period);
        if (usable.Count < 2)
        {
            throw new BadInputException(
                paths[0],
                $"the period {period} holds {usable.Count} whole epochs of the storage, and anomalies need two or more"
                    + (all.Count > 0 ? $"; the storage spans {Epoch.Covering(all.Select(item => item.Epoch))}" : ""),
                "Change --from and --to");
        }

        if (usable.Count < inside.Count)
        {
            record.Warn($"{inside.Count - usable.Count} epochs lie wholly inside others, and are left out.");
        }

        record.Set("windows", usable.Count);
        return usable;
    }

    private static (IReadOnlyList<StorageObservation>, Provenance) ReadMaps(
        string[] paths, string[]? variables, LandDomain domain, Provenance record)
    {
        var series = PlaceFlags.ReadMaps(paths, variables, record.Warn);
        foreach (var basin in domain.Basins)
        {
            double cover = series.Tiling.AreasInside(basin.Footprint).Sum() / basin.Area;
            if (cover < LeastCover)
            {
                throw new BadInputException(
                    paths[0], $"the maps cover only {cover:0%} of {basin.Name}", "Check its outline, or use other maps");
            }

            if (cover < 0.9)
            {
                record.Warn($"The maps cover {cover:0%} of {basin.Name}, and that part stands for the whole.");
            }
        }

        return (StorageObservation.From(series, domain.Basins), series.Provenance);
    }

    private List<StorageObservation> WithErrors(ParseResult parsed, List<StorageObservation> anomalies, Provenance record)
    {
        double? given = Planet.WaterDensity * parsed.GetValue(sigma);
        int lacking = anomalies.Count(item => !item.HasSigmas);
        if (given is null && lacking > 0)
        {
            record.Warn($"The storage states no sigma for {lacking} of its {anomalies.Count} epochs, so those get "
                + $"{StorageAnomalies.UsualSigma} mm (--sigma-obs).");
        }

        double factor = parsed.GetValue(scale) ?? 1;
        record.Set(
            "errors", given is null && lacking < anomalies.Count ? "the storage's own" : $"{given ?? StorageAnomalies.UsualSigma} mm");
        record.Set("sigma_scale", factor);
        return anomalies.ConvertAll(item =>
            (given is null && item.HasSigmas ? item : item.WithSigma(given ?? StorageAnomalies.UsualSigma)).WithSigmasTimes(factor));
    }

    /// <param name="made">How the storage came about, as far as it says.</param>
    private List<StorageObservation> WithoutGia(
        ParseResult parsed, List<StorageObservation> anomalies, LandDomain domain, Provenance made, Provenance record)
    {
        string? removed = parsed.GetValue(gia);
        string? restored = parsed.GetValue(restoreGia);
        string? earlier = made.Entries.GetValueOrDefault("correction_gia") as string;
        if (removed is not null && restored is null && earlier is not (null or "none"))
        {
            throw new BadInputException(
                removed,
                $"the storage has had GIA removed already, by {earlier}",
                "Leave out --gia, or put the old model back with --restore-gia");
        }

        if (restored is not null && earlier == "none")
        {
            throw new BadInputException(restored, "the storage still has its GIA", "Leave out --restore-gia");
        }

        int degree = made.Entries.GetValueOrDefault("max_degree") is double stated ? (int)stated : UsualDegree;
        foreach (var (name, path, sign) in new[] { ("gia_restored", restored, 1), ("gia_removed", removed, -1) })
        {
            if (path is not null)
            {
                double[] rates = GiaTrend.Over(domain, GravityFiles.ReadGiaRates(path), degree);
                anomalies = anomalies.ConvertAll(item => item.Plus(rates, sign * Epoch.YearsSinceOrigin(item.Epoch.Middle)));
                record.Set(name, path);
            }
        }

        return anomalies;
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Orbits;

namespace MassFlux.Cli.Commands;

internal enum DayStatus
{
    Written,
    Kept,
    Skipped,
}

/// <summary>What became of a day.</summary>
/// <param name="Figures">Its summary; for a skipped day, the cause.</param>
/// <param name="Warnings">Without the date, so that like ones can be joined.</param>
internal sealed record DayReport(DateTime Day, DayStatus Status, JsonObject Figures, string[] Warnings)
{
    public const string ScalesKey = "accelerometer_scales", CauseKey = "cause";

    public bool UsedAccelerometer => Figures[ScalesKey] is JsonObject { Count: > 0 };

    public string Date => Day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static DayReport Skipped(DateTime day, BadInputException cause) =>
        new(day, DayStatus.Skipped, new() { [CauseKey] = cause.Message }, []);

    public JsonObject ToJson()
    {
        var summary = (JsonObject)Figures.DeepClone();
        summary.Insert(0, "day", Date);
        summary.Insert(1, "status", JsonNamingPolicy.SnakeCaseLower.ConvertName(Status.ToString()));
        return summary;
    }
}

/// <summary>Takes days from their files to tracks, several at a time and across ranks. A bad day does not stop the others.</summary>
internal sealed class ResidualsRun
{
    /// <summary>In m/s: ten times what water and noise leave.</summary>
    private const double PoorRms = 5e-6;

    private readonly List<DayFiles> complete = [];
    private readonly List<DayReport> incomplete = [];

    /// <exception cref="BadInputException">No day has all that it needs.</exception>
    public ResidualsRun(Catalogue catalogue, List<DateTime> days, string[] rangingProducts, ForceKind[] without)
    {
        BadInputException? first = null;
        foreach (var day in days)
        {
            try
            {
                complete.Add(new(catalogue, day, rangingProducts, without));
            }
            catch (BadInputException error)
            {
                first ??= error;
                incomplete.Add(DayReport.Skipped(day, error));
            }
        }

        if (complete.Count == 0)
        {
            throw first!;
        }
    }

    public List<DateTime> CompleteDays => complete.ConvertAll(files => files.Day);

    public static IEnumerable<string> Warnings(List<DayReport> reports) =>
    [
        .. reports.Where(report => report.Status == DayStatus.Skipped)
            .Select(report => $"{report.Date} is skipped. {report.Figures[DayReport.CauseKey]}"),
        .. reports.SelectMany(report => report.Warnings.Select(text => (report.Date, Text: text)))
            .GroupBy(warning => warning.Text, warning => warning.Date)
            .Select(dates => dates.Count() == 1
                ? $"On {dates.First()}, {dates.Key}"
                : $"On {dates.Count()} days from {dates.First()} to {dates.Last()}, {dates.Key}"),
    ];

    /// <summary>Every rank gets the reports of all days, in order.</summary>
    /// <exception cref="BadInputException">Every day is bad, or the output cannot be written.</exception>
    public List<DayReport> Process(
        Background background, double arcSeconds, ResidualsFolder folder, ICommunicator ranks, IProgress<double> progress)
    {
        // In turn rather than in blocks, so that a resumed run's remaining days are shared too.
        List<DayFiles> own = [.. complete.Where((_, i) => i % ranks.Count == ranks.Rank)];
        var reports = new DayReport[own.Count];
        int done = 0;
        var gate = new Lock();
        Workers.ForWholeJobs(own.Count, i =>
        {
            reports[i] = Process(own[i], background, arcSeconds, folder);
            lock (gate)
            {
                done++;
                progress.Report(done / (double)own.Count);
            }
        });
        List<DayReport> all =
            [.. ranks.Gather(JsonSerializer.Serialize(reports)).SelectMany(part => JsonSerializer.Deserialize<DayReport[]>(part)!)];
        return all.Exists(report => report.Status != DayStatus.Skipped)
            ? [.. all.Concat(incomplete).OrderBy(report => report.Day)]
            : throw new BadInputException(null, $"{all[0].Figures[DayReport.CauseKey]}".TrimEnd('.'), "No day could be processed");
    }

    private static DayReport Process(DayFiles files, Background background, double arcSeconds, ResidualsFolder folder)
    {
        string digest;
        DayResiduals residuals;
        try
        {
            digest = ResidualsFolder.Digest(files, background, arcSeconds);
            if (folder.Finished(files.Day, digest) is { } earlier)
            {
                string[] doubts = earlier.Count > 0 ? [] : ["tracks of unknown origin are there already, and are kept."];
                return new(files.Day, DayStatus.Kept, earlier, doubts);
            }

            residuals = Residuals.Of(files.Read(background.MaxDegree), background, arcSeconds);
        }
        catch (BadInputException error)
        {
            return DayReport.Skipped(files.Day, error);
        }

        var figures = Figures(files, residuals);
        folder.Write(files.Day, residuals.Samples, digest, figures);
        return new(files.Day, DayStatus.Written, figures, [.. Warnings(files, residuals, background)]);
    }

    private static JsonObject Figures(DayFiles files, DayResiduals residuals)
    {
        var scales = new JsonObject();
        foreach (var satellite in residuals.Satellites)
        {
            if (satellite.Accelerometer is { } accelerometer)
            {
                string key = satellite.Name.Replace(' ', '_').ToLowerInvariant();
                scales[key] = new JsonArray([.. accelerometer.Scales.Select(scale => (JsonNode)Math.Round(scale, 4))]);
            }
        }

        return new()
        {
            ["ranging"] = files.RangingProduct,
            ["records"] = residuals.Samples.Length,
            ["rejected"] = residuals.Rejected,
            ["unused"] = residuals.Unused,
            ["arcs"] = residuals.Fit.Arcs.Count,
            ["range_rate_rms_um_s"] = 1e6 * residuals.Rms,
            ["orbit_rms_cm"] = 100 * residuals.Fit.OrbitRms,
            [DayReport.ScalesKey] = scales.Count > 0 ? scales : null,
        };
    }

    private static IEnumerable<string> Warnings(DayFiles files, DayResiduals residuals, Background background)
    {
        foreach (var satellite in residuals.Satellites.Where(satellite => satellite.Accelerometer is null))
        {
            string reason = background.Without.Contains(ForceKind.Accelerometer) ? "its accelerometer left out" : satellite.Lack!;
            yield return $"{satellite.Name} has {reason}. Empirical accelerations stand in, and leave some of the drag in the residuals.";
        }

        if (residuals.Fit.Spoilt.Count > 0)
        {
            yield return "arcs that fit far worse than the others, as in a manoeuvre, are left out.";
        }

        if (residuals.Rms > PoorRms)
        {
            yield return $"the residuals exceed {1e6 * PoorRms:0} µm/s RMS, which is far more than water causes. Check the models.";
        }

        if (files.Dealiasing.EndsEarly)
        {
            yield return "AOD1B is held at its last epoch until midnight, since the next day's file is missing.";
        }
    }
}

using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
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
        string reference = ResidualsFolder.Reference(complete[0], background);
        complete.ForEach(files => folder.CheckWritable(files.Day, () => ResidualsFolder.Digest(files, background, arcSeconds)));
        folder.RequireOneReference(reference, CompleteDays);

        // No rank writes while another still looks at the folder.
        ranks.Wait();

        // In turn rather than in blocks, so that a resumed run's remaining days are shared too.
        List<DayFiles> own = [.. complete.Where((_, i) => i % ranks.Count == ranks.Rank)];
        var reports = new DayReport[own.Count];
        int done = 0;
        var gate = new Lock();
        Workers.ForWholeJobs(own.Count, i =>
        {
            reports[i] = Process(own[i], background, arcSeconds, folder, reference);
            lock (gate)
            {
                done++;
                progress.Report(done / (double)own.Count);
            }
        });
        List<DayReport> all =
            [.. ranks.Gather(JsonSerializer.Serialize(reports)).SelectMany(part => JsonSerializer.Deserialize<DayReport[]>(part)!)];
        var sound = all.FindAll(report => report.Status != DayStatus.Skipped);
        if (sound.Count == 0)
        {
            throw new BadInputException(null, $"{all[0].Figures[DayReport.CauseKey]}".TrimEnd('.'), "No day could be processed");
        }

        // A day that turned out bad may still have the tracks of an earlier run.
        folder.RequireOneReference(reference, sound.Select(report => report.Day));
        return [.. all.Concat(incomplete).OrderBy(report => report.Day)];
    }

    private static DayReport Process(DayFiles files, Background background, double arcSeconds, ResidualsFolder folder, string reference)
    {
        string digest;
        DayResiduals residuals;
        try
        {
            BackgroundCheck.RequireMeasuredOrientation(background, files.Day);
            digest = ResidualsFolder.Digest(files, background, arcSeconds);
            if (folder.Finished(files.Day, digest) is { } earlier)
            {
                return new(files.Day, DayStatus.Kept, earlier, []);
            }

            residuals = Residuals.Of(files.Read(background.MaxDegree), background, arcSeconds);
            BackgroundCheck.RequireExplained(residuals, background);
        }
        catch (BadInputException error)
        {
            return DayReport.Skipped(files.Day, error);
        }

        var figures = Figures(files, residuals);
        bool isMeasured = residuals.Satellites.All(satellite => satellite.Accelerometer is not null);
        var caveats = ResidualsFolder.Caveats(files, background) | (isMeasured ? 0 : TrackCaveats.LacksAccelerometer);
        folder.Write(files.Day, residuals.Samples, caveats, new(digest, reference, figures));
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

        if (residuals.Rms > BackgroundCheck.PoorRms)
        {
            yield return $"the residuals exceed {1e6 * BackgroundCheck.PoorRms:0} µm/s RMS, which is far more than water causes.";
        }

        if (files.Dealiasing.EndsEarly)
        {
            yield return "the hours after the last epoch of AOD1B are left out, since the next day's file is missing.";
        }
    }
}

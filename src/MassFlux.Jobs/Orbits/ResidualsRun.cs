using System.Text.Json;
using MassFlux.Formats.Level1B;
using MassFlux.Numerics;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;
using MassFlux.Orbits;

namespace MassFlux.Jobs;

/// <summary>Takes days from their files to tracks, several at a time and across ranks. A bad day does not stop the others.</summary>
internal sealed class ResidualsRun
{
    private static readonly JsonSerializerOptions AsInNotes = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private readonly List<DayFiles> complete = [];
    private readonly List<ResidualsDay> incomplete = [];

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
                incomplete.Add(ResidualsDay.Skipped(day, error));
            }
        }

        if (complete.Count == 0)
        {
            throw first!;
        }
    }

    public List<DateTime> CompleteDays => complete.ConvertAll(files => files.Day);

    public static IEnumerable<string> Warnings(List<ResidualsDay> reports) =>
    [
        .. reports.Where(report => report.Status == DayStatus.Skipped)
            .Select(report => $"{report.Date} is skipped. {report.Cause}"),
        .. reports.SelectMany(report => report.Remarks.Select(text => (report.Date, Text: text)))
            .GroupBy(warning => warning.Text, warning => warning.Date)
            .Select(dates => dates.Count() == 1
                ? $"On {dates.First()}, {dates.Key}"
                : $"On {dates.Count()} days from {dates.First()} to {dates.Last()}, {dates.Key}"),
    ];

    /// <summary>Every rank gets the reports of all days, in order.</summary>
    /// <exception cref="BadInputException">Every day is bad, or the output cannot be written.</exception>
    public List<ResidualsDay> Process(
        Background background, double arcSeconds, ResidualsFolder folder, ICommunicator ranks, IProgress<double> progress)
    {
        string reference = ResidualsFolder.Reference(complete[0], background);
        complete.ForEach(files => folder.CheckWritable(files.Day, () => ResidualsFolder.Digest(files, background, arcSeconds)));
        folder.RequireOneReference(reference, CompleteDays);

        // No rank writes while another still looks at the folder.
        ranks.Wait();

        // In turn rather than in blocks, so that a resumed run's remaining days are shared too.
        List<DayFiles> own = [.. complete.Where((_, i) => i % ranks.Count == ranks.Rank)];
        var reports = new ResidualsDay[own.Count];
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
        List<ResidualsDay> all =
            [.. ranks.Gather(JsonSerializer.Serialize(reports)).SelectMany(part => JsonSerializer.Deserialize<ResidualsDay[]>(part)!)];
        var sound = all.FindAll(report => report.Status != DayStatus.Skipped);
        if (sound.Count == 0)
        {
            throw new BadInputException(null, all[0].Cause!.TrimEnd('.'), "No day could be processed");
        }

        // A day that turned out bad may still have the tracks of an earlier run.
        folder.RequireOneReference(reference, sound.Select(report => report.Day));
        return [.. all.Concat(incomplete).OrderBy(report => report.Day)];
    }

    private static ResidualsDay Process(DayFiles files, Background background, double arcSeconds, ResidualsFolder folder, string reference)
    {
        string digest;
        DayResiduals residuals;
        try
        {
            BackgroundCheck.RequireMeasuredOrientation(background, files.Day);
            digest = ResidualsFolder.Digest(files, background, arcSeconds);
            if (folder.Finished(files.Day, digest) is { } earlier)
            {
                return new(files.Day, DayStatus.Kept, earlier.Deserialize<DayFit>(AsInNotes));
            }

            residuals = Residuals.Of(files.Read(background.MaxDegree), background, arcSeconds);
            BackgroundCheck.RequireExplained(residuals, background);
        }
        catch (BadInputException error)
        {
            return ResidualsDay.Skipped(files.Day, error);
        }

        var figures = Figures(files, residuals);
        bool isMeasured = residuals.Satellites.All(satellite => satellite.Accelerometer is not null);
        var caveats = ResidualsFolder.Caveats(files, background) | (isMeasured ? 0 : TrackCaveats.LacksAccelerometer);
        folder.Write(
            files.Day, residuals.Samples, caveats, new(digest, reference, JsonSerializer.SerializeToNode(figures, AsInNotes)!.AsObject()));
        return new(files.Day, DayStatus.Written, figures) { Remarks = [.. Warnings(files, residuals, background)] };
    }

    private static DayFit Figures(DayFiles files, DayResiduals residuals)
    {
        var scales = residuals.Satellites.Where(satellite => satellite.Accelerometer is not null).ToDictionary(
            satellite => satellite.Name.Replace(' ', '_').ToLowerInvariant(),
            satellite => satellite.Accelerometer!.Scales.Select(scale => Math.Round(scale, 4)).ToArray());
        return new(
            files.RangingProduct,
            residuals.Samples.Length,
            residuals.Rejected,
            residuals.Unused,
            residuals.Fit.Arcs.Count,
            1e6 * residuals.Rms,
            100 * residuals.Fit.OrbitRms,
            scales.Count > 0 ? scales : null);
    }

    private static IEnumerable<string> Warnings(DayFiles files, DayResiduals residuals, Background background)
    {
        foreach (var satellite in residuals.Satellites.Where(satellite => satellite.Accelerometer is null))
        {
            string reason = background.Without.Contains(ForceKind.Accelerometer) ? "its accelerometer left out" : satellite.Lack!;
            yield return $"{satellite.Name} has {reason}. Empirical accelerations are used instead, "
                + "and leave some of the drag in the residuals.";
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

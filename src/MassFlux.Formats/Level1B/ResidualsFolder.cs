using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
using MassFlux.Observations.Level1B;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats.Level1B;

/// <summary>
/// The output of residuals: YYYY-MM-DD.csv for each day, and beside it a hidden note with the day's summary and a digest of what it was
/// made from. A later run keeps the day unless that has changed.
/// </summary>
internal sealed class ResidualsFolder(string folder)
{
    private const int NoteVersion = 1;

    /// <summary>Of the values of the models on that day, so that a longer table of Earth orientation changes nothing.</summary>
    public static string Digest(DayFiles day, Orbits.Background background, double arcSeconds)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(params double[] values) => hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));
        Add((double)Caveats(day, background));
        Add([arcSeconds, background.MaxDegree, .. background.Without.Distinct().Order().Select(kind => (double)kind)]);
        Add(background.FieldOn(day.Day).Values);
        background.Orientation.Around(day.Day).ForEach(row => Add(row.PoleX, row.PoleY, row.Ut1LessUtc, row.OffsetX, row.OffsetY));
        foreach (var wave in background.OceanTides?.Waves ?? [])
        {
            Add([wave.Doodson, .. wave.Cosine.Values, .. wave.Sine.Values]);
        }

        foreach (var listing in day.All)
        {
            var file = new FileInfo(listing.Path);
            file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            hash.AppendData(Encoding.UTF8.GetBytes($"{listing.Product}{listing.Satellite}{listing.Version}"));
            Add(file.Length, new DateTimeOffset(file.LastWriteTimeUtc).ToUnixTimeMilliseconds());
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>A digest of what a day's residuals are relative to, which all days of one series share.</summary>
    public static string Reference(DayFiles day, Orbits.Background background)
    {
        var field = background.Field.Coefficients.ToDegree(Math.Min(background.MaxDegree, background.Field.MaxDegree));
        var forces = background.Without.Where(kind => kind != Orbits.ForceKind.Accelerometer).Distinct().Order().Select(kind => (int)kind);
        string key = RunStore.Key<int>("", [(int)Caveats(day, background), day.Dealiasing.Release ?? 0, .. forces]);
        return (background.OceanTides?.Waves ?? []).Select(wave => wave.Cosine.Values).Prepend(field.Values).Aggregate(key, RunStore.Key);
    }

    public static TrackCaveats Caveats(DayFiles day, Orbits.Background background) =>
        BackgroundCheck.Caveats(background, hasDealiasing: day.Dealiasing.Release is not null);

    public string PathOf(DateTime day) => Path.Combine(folder, FormattableString.Invariant($"{day:yyyy-MM-dd}.csv"));

    /// <summary>The summary of a day that is done; null if the day is still to do.</summary>
    public JsonObject? Finished(DateTime day, string digest) =>
        NoteBeside(PathOf(day)) is { Version: NoteVersion } note && note.Digest == digest ? note.Summary : null;

    /// <summary>Refuses now a day that would have to replace tracks from elsewhere, or read-only ones.</summary>
    public void CheckWritable(DateTime day, Func<string> digest)
    {
        string tracks = PathOf(day);
        if (File.Exists(tracks) && !File.Exists(NoteOf(tracks)))
        {
            throw new BadInputException(
                tracks, "these tracks have no note of how they were made, so they are not used", "Remove them, or choose another output");
        }

        string[] files = [tracks, NoteOf(tracks)];
        if (files.Any(OutputFile.IsProtected) && Finished(day, digest()) is null)
        {
            Array.ForEach(files, OutputFile.RequireUnprotected);
        }
    }

    /// <summary>Days that are relative to other models would make a step in the water. Notes without a reference cannot tell.</summary>
    /// <param name="renewed">The days that this run writes or keeps.</param>
    public void RequireOneReference(string reference, IEnumerable<DateTime> renewed)
    {
        var others = OutputFolder.Leftovers(folder, renewed.Select(PathOf))
            .FindAll(path => Path.GetExtension(path) == ".csv" && NoteBeside(path)?.Reference is { } stated && stated != reference);
        if (others.Count > 0)
        {
            throw new BadInputException(
                others[0],
                $"these tracks are relative to other models, and this run does not renew them ({others.Count} such days in all)",
                "Give the earlier models or those days' files, remove those tracks, or choose another output");
        }
    }

    /// <summary>The note is put in place last, so that it never vouches for older tracks.</summary>
    public void Write(DateTime day, TrackSample[] samples, TrackCaveats caveats, Note note) => OutputFile.WriteAll(
    [
        (PathOf(day), OutputFile.Text(writer => TracksFormat.Write(writer, [(Observable.RangeRate, samples)], TrackColumns.Arc, caveats))),
        (NoteOf(PathOf(day)), stream => JsonSerializer.Serialize(stream, note, JsonSerializerOptions.Web)),
    ]);

    private string NoteOf(string tracks) => Path.Combine(folder, $".{Path.GetFileNameWithoutExtension(tracks)}.json");

    /// <summary>Null if the tracks or their note are missing.</summary>
    private Note? NoteBeside(string tracks)
    {
        string path = NoteOf(tracks);
        try
        {
            return File.Exists(tracks) && File.Exists(path)
                ? JsonSerializer.Deserialize<Note>(new InputFile(path).ReadAllBytes(), JsonSerializerOptions.Web)
                : null;
        }
        catch (JsonException error)
        {
            throw new BadInputException(path, "this note of an earlier run is damaged", "Remove it and the day's tracks", error);
        }
    }

    internal sealed record Note(string Digest, string? Reference, JsonObject Summary, int Version = NoteVersion);
}

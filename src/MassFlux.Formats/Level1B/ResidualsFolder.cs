using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using MassFlux.Formats.Files;
using MassFlux.Formats.Tracks;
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

    public string PathOf(DateTime day) => Path.Combine(folder, FormattableString.Invariant($"{day:yyyy-MM-dd}.csv"));

    /// <summary>The summary of a day that is done; an empty one if its tracks have no note; null if the day is still to do.</summary>
    public JsonObject? Finished(DateTime day, string digest)
    {
        if (!File.Exists(PathOf(day)) || !File.Exists(NoteOf(day)))
        {
            return File.Exists(PathOf(day)) ? [] : null;
        }

        try
        {
            var note = JsonSerializer.Deserialize<Note>(new InputFile(NoteOf(day)).ReadAllBytes(), JsonSerializerOptions.Web);
            return note?.Version == NoteVersion && note.Digest == digest ? note.Summary : null;
        }
        catch (JsonException error)
        {
            throw new BadInputException(NoteOf(day), "this note of an earlier run is damaged", "Remove it and the day's tracks", error);
        }
    }

    /// <summary>The note is put in place last, so that it never vouches for older tracks.</summary>
    public void Write(DateTime day, TrackSample[] samples, string digest, JsonObject summary) => OutputFile.WriteAll(
    [
        (PathOf(day), OutputFile.Text(writer => TracksFormat.Write(writer, [(Observable.RangeRate, samples)], TrackColumns.Arc))),
        (NoteOf(day), stream => JsonSerializer.Serialize(stream, new Note(NoteVersion, digest, summary), JsonSerializerOptions.Web)),
    ]);

    private string NoteOf(DateTime day) => Path.Combine(folder, FormattableString.Invariant($".{day:yyyy-MM-dd}.json"));

    private sealed record Note(int Version, string Digest, JsonObject Summary);
}

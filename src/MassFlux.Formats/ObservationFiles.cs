using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Tracks;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Observations.Tracks;

namespace MassFlux.Formats;

internal enum ObservationKind
{
    Fields,
    Normals,
    Tracks,
}

/// <summary>Reads the input of an estimator. Throws <see cref="BadInputException"/> for a file that it cannot use.</summary>
public static class ObservationFiles
{
    /// <summary>
    /// Level-2 or ICGEM fields, normal equations of GROOPS or in SINEX, or tracks, as their contents show. Tracks are read into
    /// memory, by day and with their first observable. Normal matrices stay in their files until an estimator needs them.
    /// Technical notes, GIA rates and GAD among the files become the series' <see cref="ObservationSeries.Corrections"/>.
    /// </summary>
    /// <param name="paths">Files, folders, archives or patterns, with observations of one kind.</param>
    public static ObservationSeries Read(params IEnumerable<string> paths)
    {
        var inputs = new SortedInputs(InputPaths.Expand(paths));
        var files = inputs.Observations;
        var observable = KindOf(files) == ObservationKind.Tracks ? TracksFormat.Observables(files[0])[0] : default;
        var series = Read(files, new() { Observable = observable }, new MemoryRunStore());
        series.Corrections = inputs.Complete(new());
        return series;
    }

    /// <summary>As far as the first few files tell.</summary>
    internal static ObservationKind KindOf(IReadOnlyList<InputFile> files)
    {
        if (NormalFiles.AreAmong(files))
        {
            return ObservationKind.Normals;
        }

        const string Wanted = "a Level-2 or ICGEM gravity field, normal equations or a file of tracks";
        var format = FileFormat.Require(files[0], Wanted, FileFormat.Level2, FileFormat.Icgem, FileFormat.Tracks);
        return format == FileFormat.Tracks ? ObservationKind.Tracks : ObservationKind.Fields;
    }

    /// <param name="store">Takes the tracks, beside any that it has. It must last as long as the series is used.</param>
    internal static ObservationSeries Read(IReadOnlyList<InputFile> files, ObservationSettings settings, IRunStore store) =>
        KindOf(files) switch
        {
            ObservationKind.Fields => ObservationSeries.Of(During(settings.Period, GravityFiles.ReadFields(files), field => field.Epoch)),
            ObservationKind.Normals => new NormalSeries(
                During(settings.Period, NormalFiles.Open(files, settings.Interval), normals => normals.Epoch), settings),
            _ => ReadTracks(files, settings, new(store)),
        };

    /// <summary>An input without a date stays, to be refused by name.</summary>
    private static List<T> During<T>(Epoch? period, IReadOnlyList<T> inputs, Func<T, Epoch?> epochOf)
    {
        List<T> kept = [.. inputs.Where(input => period is null || epochOf(input) is not { } epoch || period.Value.Contains(epoch.Middle))];
        if (kept.Count == 0)
        {
            var covered = Epoch.Covering(inputs.Select(epochOf).OfType<Epoch>());
            throw new BadInputException(
                null, $"No input lies in {period!.Value.InWords}: they cover {covered.InWords}", $"Change {Setting.Period}");
        }

        return kept;
    }

    private static TrackSeries ReadTracks(IReadOnlyList<InputFile> files, ObservationSettings settings, TrackSpool spool)
    {
        int repeats = 0;
        foreach (var file in files)
        {
            FileFormat.Require(file, "a file of tracks", FileFormat.Tracks);
            var samples = TracksFormat.Read(file, settings.Observable, heed: spool.Add);
            repeats += spool.Add(samples.Where(sample => settings.Period?.Contains(sample.Time) != false), file.Name);
        }

        return new(spool, settings) { Repeats = repeats };
    }
}

using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Daily;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Results;
using MassFlux.Numerics;
using MassFlux.Observations;
using MassFlux.Observations.Tracks;

namespace MassFlux.Jobs;

/// <summary>The formats that normal equations are written in.</summary>
public enum NormalsFormat
{
    /// <summary>The binary files of GROOPS.</summary>
    Groops,

    /// <summary>SINEX.</summary>
    Sinex,
}

/// <summary>What <see cref="NormalsJob"/> has written.</summary>
/// <param name="Epochs">Those that have normal equations.</param>
/// <param name="Parameters">The number of unknowns in each.</param>
/// <param name="Provenance">How the tracks were weighted.</param>
public sealed record NormalsResult(IReadOnlyList<Epoch> Epochs, int Parameters, Provenance Provenance) : JobResult;

/// <summary>Normal equations for each epoch of some tracks.</summary>
/// <param name="Tracks">Files, folders or patterns.</param>
/// <param name="Output">The folder to write.</param>
public sealed record NormalsJob(IReadOnlyList<string> Tracks, string Output) : Job<NormalsResult>
{
    /// <summary>The default of <see cref="MaxDegree"/>.</summary>
    public const int DefaultDegree = 40;

    /// <summary>The highest degree of the unknowns.</summary>
    public int MaxDegree { get; init; } = DefaultDegree;

    /// <summary>The format of the files.</summary>
    public NormalsFormat Format { get; init; }

    /// <summary>Only the samples in this period are read.</summary>
    public Epoch? Period { get; init; }

    /// <summary>How the tracks are read and weighted.</summary>
    public ObservationOptions Observations { get; init; } = new();

    /// <inheritdoc/>
    public override bool SharesWork => true;

    private protected override NormalsResult Execute(JobRun run)
    {
        Ranges.RequireDegree(MaxDegree, BasisOptions.HighestDegree);
        var files = InputPaths.Expand(Tracks, Observations.Spelling);
        files.ForEach(file => FileFormat.Require(file, "a file of tracks", FileFormat.Tracks));
        var settings = Observations.For(files, Period);
        var namesakes = files.Select(file => Path.GetFileName(file.Path)).Where(NormalsOutput.CouldWrite).Append(NormalsOutput.Prefix);
        OutputFile.CheckWritable([.. namesakes.Select(name => Path.Combine(Output, name))], files.Select(file => file.Path));
        DailyMemory.RequireForNormals(MaxDegree, tunedDays: 0);

        using var store = new TemporaryStore();
        using var memory = Scratch.KeepIdle();
        var tracks = (TrackSeries)ObservationFiles.Read(files, settings, store);
        DailyMemory.RequireForNormals(MaxDegree, settings.NoiseSigma is null ? tracks.Spool.Days.Length : 0);
        var reduced = InputStage.Reduce(tracks, new(), new() { Harmonics = MaxDegree });
        List<EpochObservations> epochs = [.. reduced.Satellites.Where(epoch => !epoch.IsGap)];
        var spans = epochs.ConvertAll(epoch => epoch.Epoch);
        var (first, count) = run.Ranks.ShareOf(epochs.Count);
        bool asSinex = Format == NormalsFormat.Sinex;
        NormalsOutput.CheckFolder(Output, spans, MaxDegree, asSinex);

        // No rank publishes while another still looks at the folder.
        run.Ranks.Wait();
        IEnumerable<(string, Action<Stream>)> Files(int k)
        {
            using var scratch = new Scratch();
            var normals = epochs[k].Form(scratch);
            foreach (var file in NormalsOutput.Files(Output, spans[k], normals, reduced.Harmonics, asSinex, tracks.Spool.Caveats))
            {
                yield return file;
            }

            run.Report((k + 1.0 - first) / count);
        }

        OutputFile.WriteAll(Enumerable.Range(first, count).SelectMany(Files));
        run.WarnOf(reduced.Provenance);
        return new(spans, reduced.Harmonics.Count, reduced.Provenance);
    }
}

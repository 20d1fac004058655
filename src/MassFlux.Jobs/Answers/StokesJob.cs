using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gravity;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>What <see cref="StokesJob"/> has written.</summary>
/// <param name="Files">The path of each epoch's file.</param>
public sealed record StokesResult(IReadOnlyList<string> Files) : JobResult;

/// <summary>All epochs of a result as Stokes coefficients.</summary>
/// <param name="Maps">One result.</param>
/// <param name="Output">The folder for an ICGEM file of each epoch, named after the day in its middle.</param>
public sealed record StokesJob(MapInput Maps, string Output) : Job<StokesResult>
{
    /// <summary>The default of <see cref="MaxDegree"/>.</summary>
    public const int DefaultDegree = 60;

    /// <summary>Where the coefficients end.</summary>
    public int MaxDegree { get; init; } = DefaultDegree;

    /// <summary>The epochs to write.</summary>
    public Epoch? Period { get; init; }

    private protected override StokesResult Execute(JobRun run)
    {
        Ranges.RequireDegree(MaxDegree);
        var whole = Maps.Paths is [var path] ? ResultFiles.Read(path) : Maps.Read(run);
        var maps = Period is { } period ? whole.During(period) : whole;
        List<string> files = [.. maps.Epochs.Select(epoch => Path.Combine(Output, GravityFiles.FileName(epoch)))];
        OutputFile.CheckWritable(files, Maps.Paths);
        maps.WithoutOceanModel().Provenance.Limitations.Tell([Footprint.Globe], maps.Epochs, run.Warn);
        StokesFolder.Write(maps, whole, Output, MaxDegree);
        return new(files);
    }
}

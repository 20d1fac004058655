using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Surface;
using MassFlux.Surface.Atlas;

namespace MassFlux.Jobs;

/// <summary>What <see cref="SeaLevelJob"/> gives.</summary>
/// <param name="Sea">Maps of the relative sea level.</param>
/// <param name="Mean">Its mean over the ocean.</param>
public sealed record SeaLevelResult(MassSeries Sea, BasinSeries Mean) : JobResult;

/// <summary>The sea level that the water on land causes, with self-attraction, loading and rotation.</summary>
/// <param name="Load">A result, grids in NetCDF, or a table of longitude, latitude and height of water.</param>
/// <param name="Basins">The part of the load to take. By default all that is on land.</param>
public sealed record SeaLevelJob(MapInput Load, params IReadOnlyList<BasinInput> Basins) : Job<SeaLevelResult>
{
    /// <summary>The default of <see cref="MaxDegree"/>.</summary>
    public const int DefaultDegree = SeaLevel.DefaultDegree;

    /// <summary>The NetCDF file to write; null for none.</summary>
    public string? Output { get; init; }

    /// <summary>What to cut out of that part of the load.</summary>
    public IReadOnlyList<BasinInput> Without { get; init; } = [];

    /// <summary>The epochs to give.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The unit of a table that states none. It is one of <see cref="Units.Symbols"/>.</summary>
    public string? Unit { get; init; }

    /// <summary>How a table writes its dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    /// <summary>The tiles of the sea.</summary>
    public TileScheme? Tiles { get; init; }

    /// <summary>The highest degree of the Earth's response.</summary>
    public int MaxDegree { get; init; } = DefaultDegree;

    /// <summary>The file of other load Love numbers than those of the load.</summary>
    public string? Love { get; init; }

    /// <inheritdoc cref="EstimatorJob.GridStep"/>
    public double? GridStep { get; init; }

    private protected override SeaLevelResult Execute(JobRun run)
    {
        Ranges.RequireDegree(MaxDegree);
        Ranges.RequireGridStep(GridStep);
        if (Output is not null)
        {
            OutputFile.CheckWritable(Output, [.. Load.Paths, .. Basins.Concat(Without).SelectMany(basin => basin.Files), Love]);
        }

        var part = Without.Count == 0
            ? BasinInput.Union(Basins, run)
            : BasinInput.Cut([new("the load", BasinInput.Union(Basins, run) ?? Regions.Land)], Without, run)[0].Footprint;
        var load = Load.Paths.Count == 0 ? Load.Read(run) : ReadLoad(InputPaths.Expand(Load.Paths, Spelling));
        var tiles = Tiles ?? TileScheme.Default;
        var equation = new SeaLevel(tiles, MaxDegree, NamedModels.Love(Love) ?? load.Love);
        var sea = equation.Of(Period is { } period ? load.During(period) : load, part, run.Progress).With(run.History);
        run.WarnOf(sea.Provenance);
        if (Output is not null)
        {
            ResultFiles.Write(sea, Output, GridStep ?? tiles.NaturalGridStep);
        }

        return new(sea, sea.MeanOver(Basin.Named(Regions.Ocean)));
    }

    private MassSeries ReadLoad(List<InputFile> files)
    {
        var load = files is [var table] && !FormatDetection.IsNetCdf(table)
            ? LoadTable.Read(table, Units.Of(Unit))
            : ResultFiles.ReadAny(files, Load.Variables, needsDates: false);
        bool isUndated = load.Epochs is [var only] && only == WaterGrids.Undated;
        return load.With(Provenance.None.WithWarningIf(isUndated, $"The map has no date, and is given {WaterGrids.Undated.InWords}."));
    }
}

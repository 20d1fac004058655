using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Results;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>What <see cref="UpliftJob"/> gives.</summary>
/// <param name="Stations">A series for each, in their order.</param>
public sealed record UpliftResult(IReadOnlyList<UpliftSeries> Stations) : JobResult;

/// <summary>The elastic vertical displacement that the water causes at some stations.</summary>
/// <param name="Maps">A result, or another centre's grids.</param>
/// <param name="Stations">They follow those of <see cref="Table"/>.</param>
public sealed record UpliftJob(MapInput Maps, params IReadOnlyList<Station> Stations) : Job<UpliftResult>
{
    /// <summary>The default of <see cref="MaxDegree"/>, and the most that it may be.</summary>
    public const int FullDegree = ElasticUplift.FullDegree;

    /// <summary>A file of stations, with the columns station, lon and lat.</summary>
    public string? Table { get; init; }

    /// <summary>How that table writes its dates and numbers.</summary>
    public Spelling Spelling { get; init; }

    /// <summary>The epochs to give.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The file of other load Love numbers than those of the maps.</summary>
    public string? Love { get; init; }

    /// <summary>The highest degree of the uplift.</summary>
    public int MaxDegree { get; init; } = FullDegree;

    /// <summary>The CSV file to write; null for none.</summary>
    public string? Output { get; init; }

    private protected override UpliftResult Execute(JobRun run)
    {
        Ranges.RequireDegree(MaxDegree, FullDegree);
        List<Station> stations = [.. Table is null ? [] : StationsFormat.Read(InputPaths.Single(Table, Spelling)), .. Stations];
        var love = NamedModels.Love(Love);
        if (Output is not null)
        {
            OutputFile.CheckWritable(Output, [.. Maps.Paths, Table, Love]);
        }

        var whole = Maps.Read(run);
        var maps = Period is { } period ? whole.During(period) : whole;
        var places = stations.Select(one => Footprint.Box(one.Longitude, one.Longitude + 0.01, one.Latitude - 0.1, one.Latitude + 0.1));
        maps.WithoutOceanModel().Provenance.Limitations.Tell(places, maps.Epochs, run.Warn);
        var series = new ElasticUplift(love ?? maps.Love, MaxDegree).At(stations, maps);
        double share = maps.Tiling.Tiles.Sum(tile => tile.Area) / Footprint.Globe.Area;
        if (share < 0.99)
        {
            run.Warn($"The maps cover {share:0%} of the globe, so the uplift leaves out the load on the rest.");
        }

        if (Output is not null)
        {
            OutputFile.WriteText(Output, writer => SeriesCsv.Write(writer, series));
        }

        return new(series);
    }
}

using MassFlux.Analysis;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Results;
using MassFlux.Reports;
using MassFlux.Reports.Figures;
using MassFlux.Reports.Maps;
using MassFlux.Reports.Pages;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;

namespace MassFlux.Jobs;

/// <summary>What <see cref="ReportJob"/> has written.</summary>
public sealed record ReportResult : JobResult
{
    /// <summary>The size of the file.</summary>
    public long Bytes { get; init; }

    /// <summary>For a page of maps, how many it holds.</summary>
    public int? Epochs { get; init; }

    /// <summary>For a figure of one map, what it shows.</summary>
    public string? Title { get; init; }

    /// <summary>When, in words.</summary>
    public string? Dates { get; init; }

    /// <summary>The end of its colour scale, in the unit of its legend.</summary>
    public double? ColourLimit { get; init; }

    /// <summary>What has been subtracted.</summary>
    public IReadOnlyList<SubtractedStore> Stores { get; init; } = [];
}

/// <summary>One page of maps and series, or a figure for a paper.</summary>
/// <param name="Maps">A result, another centre's grids, or the folder of a land model.</param>
/// <param name="Output">A page (.html) or a figure (.png, .svg, .pdf).</param>
public sealed record ReportJob(MapInput Maps, string Output) : Job<ReportResult>
{
    /// <summary>More make a figure taller than any page.</summary>
    private const int MostPanels = 12;

    /// <summary>A figure shows their series, or their outlines if a quantity is chosen. By default land, ocean and ice.</summary>
    public IReadOnlyList<BasinInput> Basins { get; init; } = [];

    /// <summary>What to cut out of every basin.</summary>
    public IReadOnlyList<BasinInput> Without { get; init; } = [];

    /// <summary>Which maps.</summary>
    public MapOptions Show { get; init; } = new();

    /// <summary>For a figure: the end of the colour scale, in the unit of its legend.</summary>
    public double? ColourLimit { get; init; }

    /// <summary>For a figure of trends: whether to hatch those within two sigma of zero.</summary>
    public bool Hatches { get; init; } = true;

    /// <summary>That of the page or the figure.</summary>
    public string? Title { get; init; }

    /// <summary>For the folder of a land model: a table of snow surveys with date, lon, lat and swe_mm.</summary>
    public string? Surveys { get; init; }

    /// <summary>Whether a file's extension is that of a figure.</summary>
    public static bool IsFigure(string path) => Figure.FormatOf(path) is not null;

    /// <summary>A page whose tables are spelt as those of <see cref="SeriesJob"/>, and that names no folder of this machine.</summary>
    internal static Report PageOf(string title, MassSeries maps) =>
        new(title, maps, new(SeriesCsv.BasinColumns, SeriesCsv.Cell, SeriesCsv.Numbers)) { Reword = LocalFolders.Hide };

    private protected override ReportResult Execute(JobRun run)
    {
        var result = Maps.Paths is [var folder] && LandFolderReader.IsFolder(folder) ? OfLandModel(run, folder) : OfMaps(run);
        return result with { Bytes = new FileInfo(Output).Length };
    }

    private ReportResult OfMaps(JobRun run)
    {
        Unused.Refuse(null, "the folder of a land model", (Setting.Surveys, Surveys is not null));
        OutputFile.CheckWritable(Output, [.. Maps.Paths, .. Basins.Concat(Without).SelectMany(basin => basin.Files), .. Show.Files]);
        bool isOneMap = IsFigure(Output) && (Basins.Count == 0 || Show.Quantity is not null);
        Unused.Refuse(
            null,
            "a figure of one map",
            (Setting.Against, !isOneMap && Show.Against is not null),
            (Setting.Detrending, !isOneMap && Show.Detrends));
        var basins = BasinInput.Cut(BasinInput.Read(Basins, run), Without, run);
        var query = new BasinQuery(Maps.Read(run), run.Warn) { Period = Show.Period, Remainder = Show.Subtract?.Read(run) };
        var result = new ReportResult { Stores = SubtractedStore.Of(query.Remainder) };
        if (Figure.FormatOf(Output) is not { } format)
        {
            return result with { Epochs = WritePage(run, query, basins) };
        }

        if (!isOneMap)
        {
            var series = SeriesFigure(query, basins);
            OutputFile.Write(Output, stream => series.Write(stream, format, run.Warn));
            return result;
        }

        var (figure, field) = Map(run, query, basins);
        OutputFile.Write(Output, stream => figure.Write(stream, format, run.Warn));
        return result with { Title = field.Title, Dates = field.Dates, ColourLimit = figure.Colours.Limit };
    }

    /// <returns>The number of its epochs.</returns>
    private int WritePage(JobRun run, BasinQuery query, List<Basin> basins)
    {
        if (basins.Count > 0)
        {
            // The chosen basins are refused, and warned of, as for a table of their series.
            query.Of(basins);
        }

        var region = Show.Area(query.Maps, run);
        var report = PageOf(Title ?? Maps.Name, query.Maps) with
        {
            Basins = basins,
            Period = query.Period,
            Remainder = query.Remainder,
            Region = region,
        };
        var (page, shown) = report.Build(run.Warn);
        shown.Provenance.Limitations.Tell([region ?? Footprint.Globe], shown.Epochs, run.Warn);
        OutputFile.Write(Output, page.Write);
        return shown.Epochs.Count;
    }

    /// <summary>Its page, or as a figure its storage.</summary>
    private ReportResult OfLandModel(JobRun run, string folder)
    {
        Unused.Refuse(
            folder,
            "maps, and this is a run of the land model",
            (Setting.Basins, Basins.Count > 0),
            (Setting.ColourLimit, ColourLimit is not null),
            (Setting.Quantity, Show.Quantity is not null),
            (Setting.Period, Show.Period is not null),
            (Setting.Region, Show.Region is not null),
            (Setting.Without, Without.Count > 0),
            (Setting.Against, Show.Against is not null),
            (Setting.Detrending, Show.Detrends),
            (Setting.Minus, Show.Minus is not null),
            (Setting.Stores, Show.Subtract is not null),
            (Setting.Variable, Maps.Variables.Count > 0));
        OutputFile.CheckWritable(Output, LandFolder.Files.Select(name => Path.Combine(folder, name)).Where(File.Exists));
        var report = new AssimilationReport(Title ?? Maps.Name, LandFolderReader.Read(folder))
        {
            Surveys = Surveys is null ? null : SnowSurveyFile.Read(GaugeFiles.Read(InputPaths.Single(Surveys)), folder),
        };
        OutputFile.Write(
            Output,
            Figure.FormatOf(Output) is { } format ? file => report.StorageFigure.Write(file, format, run.Warn) : report.ToPage().Write);
        return new();
    }

    private LineFigure SeriesFigure(BasinQuery query, List<Basin> basins)
    {
        if (basins.Count > MostPanels)
        {
            throw new BadInputException(
                null, $"A figure holds {MostPanels} basins, not {basins.Count}", $"Pick {Setting.Basins} with FILE:NAME, or write a page");
        }

        // The basins are refused, and warned of, as for a table of their series. Each panel then repeats its own warnings.
        query.Of(basins);
        var judged = (query with { Remainder = query.Remainder?.WithoutFolders(_ => { }) }).Judge(basins);
        return BasinFigure.Of(judged, Title, query.Remainder is not null);
    }

    private (MapFigure, Field) Map(JobRun run, BasinQuery source, List<Basin> basins)
    {
        var (maps, query) = Show.OneMap(source.Maps, source.Remainder, run);
        var area = Show.Area(maps, run);
        var ofBasins = basins.Count > 0 ? Basin.Union("", basins).Footprint : null;
        var view = MapView.Showing((area ?? ofBasins)?.Map ?? maps.Tiling.Map);
        query.Warn(maps, area ?? ofBasins, run.Warn);
        var (zones, means) = Blends.Of(maps.Tiling).Painted();
        var field = Field.Of((query with { TestsTrend = Hatches }).Of(maps, means), maps.Processing.IsRemainder);
        field = field with { Title = Title ?? field.Title };
        return (new(field, zones, view, ColourLimit) { Outline = ofBasins ?? (Show.Region?.IsBox == true ? null : area) }, field);
    }
}

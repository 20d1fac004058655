using MassFlux.Analysis;
using MassFlux.Formats;
using MassFlux.Formats.Gauges;
using MassFlux.Numerics;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>The basins that a comparison names, each read once, and the series of maps in them.</summary>
internal sealed class BasinChoice(CompareJob job, JobRun run)
{
    private readonly Dictionary<string, List<Basin>> read = [];
    private readonly Pick gad = new(Setting.Gad, job, picks => picks.Gad);
    private readonly Pick variables = new(Setting.Variable, job, picks => picks.Variables);

    public Pick Pick { get; } = new(Setting.BasinLabel, job, picks => picks.Basins);

    /// <summary>The files that the picks name.</summary>
    public IEnumerable<string> Files =>
    [
        .. gad.Values.Select(value => value.Text),
        .. Pick.Values.Select(value => value.Text).Where(IsOutline).SelectMany(OutlineFiles.FilesOf),
        .. job.Without.SelectMany(part => part.Files),
    ];

    /// <summary>A label such as congo is no outline, since several built-in basins have that name.</summary>
    public static bool IsOutline(string text)
    {
        try
        {
            return OutlineFiles.IsOutline(text);
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    /// <summary>The names of an input's outlines and points, and those of its picks that are mere labels.</summary>
    public List<string> NamesFor(int side) =>
    [
        .. Among(Pick.For(side)).Select(basin => basin.Name),
        .. Pick.For(side).Where(text => !IsOutline(text)),
        .. job.Points.Select(point => point.Name).Distinct(),
    ];

    /// <summary>The basin that wells must lie in: that of the picks, or else the built-in one that the estimate is named after.</summary>
    /// <param name="labels">What the estimate is called.</param>
    public Basin? ForWells(List<string> labels)
    {
        var picked = Among(Pick.For(ScoredPair.B) is { Count: > 0 } own ? own : Pick.For(ScoredPair.A));
        return picked is [var only] ? only : picked.Find(basin => labels.Contains(basin.Name)) ?? Among(labels.Take(1)).FirstOrDefault();
    }

    /// <param name="isOfMany">Whether a basin that the maps do not cover is left out, and not refused.</param>
    public SeriesTable ReadMaps(int side, bool isOfMany)
    {
        string path = job.Inputs[side].Path;
        var basins = Read(Pick.For(side));
        if (basins.Count + job.Points.Count == 0)
        {
            throw new BadInputException(
                path, "these are maps, but the comparison needs a series", $"Give {Setting.Basins} or {Setting.Points}");
        }

        var maps = new MapInput(path) { Variables = variables.For(side) }.Read(run);
        bool[] isCovered = isOfMany ? Workers.Map(basins.Count, b => BasinMeans.CoverMostOf(basins[b], maps.Tiling)) : [];
        List<Basin> places =
        [
            .. isCovered.Contains(true) ? basins.Where((_, b) => isCovered[b]) : basins,
            .. job.Points.Distinct().Select(point => point.TileIn(maps.Tiling)),
        ];
        var query = new BasinQuery(maps, run.Warn) { Pressure = SeriesJob.ReadGad(gad.For(side)), Judged = job.Period };
        var series = query.Of(places);

        // A model's maps may be whole storage, or its snow.
        bool areAnomalies = !maps.Processing.IsProduct || series.Any(one => one.Heights.Min() < 0);
        return SeriesTable.Of(path, series, areAnomalies ? new(query.Pressure is null ? maps.Processing.BaselinePeriod : null) : null);
    }

    /// <summary>For a comparison in which no input is maps.</summary>
    public void RefusePicksOfMaps() => Unused.Refuse(
        null,
        "maps, but all the inputs are tables",
        (Setting.Points, job.Points.Count > 0),
        (Setting.Without, job.Without.Count > 0 && job.SpecificYield is null),
        (Setting.Gad, gad.Values.Count > 0),
        (Setting.Variable, variables.Values.Count > 0));

    private List<Basin> Among(IEnumerable<string> texts) =>
        texts.Where(IsOutline).ToList() is { Count: > 0 } outlines ? Read(outlines) : [];

    private List<Basin> Read(List<string> texts)
    {
        string key = string.Join('\n', texts);
        return read.GetValueOrDefault(key) ?? (read[key] = BasinInput.Cut(BasinInput.Read([.. texts], run), job.Without, run));
    }
}

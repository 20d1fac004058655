using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using MassFlux.Analysis;
using MassFlux.Analysis.Months;
using MassFlux.Cli.Arguments;
using MassFlux.Cli.Summaries;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Results;
using MassFlux.Surface;

namespace MassFlux.Cli.Commands;

internal sealed class SeriesCommand : Subcommand
{
    private readonly Argument<string[]> result;
    private readonly Option<string[]> basin, gad, variables;
    private readonly Option<Station[]> points;
    private readonly Option<string> uplift, love, output;
    private readonly Option<int?> maxDegree;
    private readonly Option<bool> statistics, monthly, drought;
    private readonly Option<Epoch?> period;
    private readonly SubtractFlags subtract = new();

    public SeriesCommand(Terminal terminal)
        : base(terminal, "series", "Series over basins, at points or of uplift, with their sigmas, trends and seasons.",
            "series grace.nc --basin amazon --basin country:india --period 2003/2020 -o answer.csv")
    {
        result = Declare(new Argument<string[]>("RESULT") { Description = "A result, or the files of another centre's grids" });
        basin = Declare(Flags.Many("--basin", "BASIN", PlaceFlags.BasinHelp));
        points = Declare(PlaceFlags.Points());
        period = Declare(SharedFlags.Period());
        monthly = Declare(Flags.Switch("--monthly", "A row for every calendar month, with the gaps filled, and the change in each"));
        drought = Declare(Flags.Switch("--drought", "As --monthly, with the climatology and the drought index"));
        DeclareAll([subtract.Stores, .. subtract.OfTables]);
        gad = Declare(Flags.Many("--gad", "FILES", PlaceFlags.GadHelp));
        statistics = Declare(Flags.Switch(
            "--statistics", "The RMS of the tiles' trend, amplitude, jump and fit in each basin, or without one in each region"));
        uplift = Declare(Flags.File("--uplift", "Elastic vertical displacement at the places in a table station,lon,lat"));
        love = Declare(SharedFlags.Love());
        maxDegree = Declare(
            SharedFlags.MaxDegree($"Where the uplift is cut [default: {ElasticUplift.FullDegree}]", ElasticUplift.FullDegree));
        variables = Declare(SharedFlags.Variables());
        output = Declare(SharedFlags.Output("The series, as CSV", required: false).Only(".csv"));
        this.Exclude(uplift, basin, points, gad, statistics, monthly, drought, subtract.Stores);
        this.Exclude(statistics, gad, subtract.Stores);
        this.OnlyWith(uplift, love, maxDegree);
        this.OnlyWith(subtract.Stores, [.. subtract.OfTables.Except([subtract.Spelling.Decimals])]);
        Validators.Add(CheckUsage);
    }

    protected override JsonNode Run(ParseResult parsed)
    {
        List<string> named = [.. parsed.GetValue(basin) ?? []];
        List<string> fields = [.. parsed.GetValue(gad) ?? []];
        List<string> inputs = [.. parsed.GetValue(result) ?? [], .. TakeMaps(named), .. TakeMaps(fields)];
        var basins = OutlineFiles.ReadBasins(named);
        var stations = parsed.Read(uplift, list => StationsFormat.Read(InputPaths.Single(list, subtract.Spelling.Read(parsed))));
        var ownLove = parsed.Read(love, GravityFiles.ReadLoveNumbers);
        if (inputs.Count == 0)
        {
            throw new BadInputException(null, "No result is given", "Name it before the flags");
        }

        string? path = parsed.GetValue(output);
        if (path is not null)
        {
            string?[] read = [.. inputs, .. fields, .. named.Select(OutlineFiles.FileOf), parsed.GetValue(uplift), parsed.GetValue(love)];
            OutputFile.CheckWritable(path, [.. read, .. subtract.Files(parsed)]);
        }

        var whole = PlaceFlags.ReadMaps(inputs, parsed.GetValue(variables), Warn);
        var series = parsed.GetValue(period) is { } chosen ? whole.During(chosen) : whole;
        var summary = new JsonObject { ["output"] = path, ["epochs"] = series.Epochs.Count };
        if (stations is not null)
        {
            var model = new ElasticUplift(ownLove ?? series.Love, parsed.GetValue(maxDegree) ?? ElasticUplift.FullDegree);
            var places = stations.Select(station => Footprint.Box(station.Longitude, station.Longitude + 0.01, station.Latitude - 0.1, station.Latitude + 0.1));
            PlaceFlags.WarnOfLimitations(series.WithoutOceanModel(), places, series.Epochs, Warn);
            summary["stations"] = Uplift(model.At(stations, series), series.Tiling, path);
            return summary;
        }

        basins = [.. basins, .. (parsed.GetValue(points) ?? []).Distinct().Select(point => point.TileIn(series.Tiling))];
        basins = basins.Count > 0 ? basins : RegionsOf(series.Tiling);

        // Means, climatologies and the filling of gaps rest on all epochs, whichever of them are shown.
        var remainder = subtract.Read(parsed, Warn);
        bool byMonth = parsed.GetValue(monthly) || parsed.GetValue(drought);
        var means = PlaceFlags.Means(byMonth || remainder is not null ? whole : series, basins, parsed.GetValue(period), fields, Warn);
        means = remainder?.Of(means, basins, whole) ?? means;
        var months = byMonth ? Months(parsed, means) : null;
        means = parsed.GetValue(period) is { } shown ? Array.ConvertAll(means, mean => mean.During(shown)) : means;
        if (path is not null)
        {
            OutputFile.WriteText(
                path, months is null ? writer => SeriesCsv.Write(writer, means) : writer => SeriesCsv.Write(writer, months));
        }

        var tiles = parsed.GetValue(statistics) ? new TileStatistics(series) : null;
        summary["epochs"] = means[0].Epochs.Count;
        summary["period"] = Epoch.Covering(means[0].Epochs).ToString();
        summary["months"] = months?[0].IsFilled.Length;
        summary["filled"] = months?[0].IsFilled.Count(isFilled => isFilled);
        summary["subtracted"] = remainder is null ? null : Summary.List(remainder.Description);
        summary["stores"] = SubtractFlags.Describe(remainder);
        if (SeasonalFit.Of(means[0]) is { TrendBudget.HoldsLeakage: false })
        {
            Warn("These maps have no whole error budget, so the sigmas of trends hold their noise only as scatter, and may lack leakage.");
        }

        summary["basins"] = new JsonArray([.. means.Select((mean, i) => Describe(mean, tiles?.Over(basins[i].Footprint)))]);
        return summary;
    }

    /// <summary>A flag that takes many values also takes the maps that follow them. Those are moved out of its list.</summary>
    private static List<string> TakeMaps(List<string> values)
    {
        static bool IsMaps(string text) => !OutlineFiles.IsBuiltIn(text)
            && (Path.Exists(text) || (text.AsSpan().ContainsAny('*', '?') && text.LastIndexOf(':') < 2))
            && InputPaths.Expand([text])[0] is var file && FormatDetection.IsNetCdf(file) && !MaskFormat.IsOne(file);
        List<string> maps = [.. values.Skip(1).Where(IsMaps)];
        values.RemoveAll(maps.Contains);
        return maps;
    }

    private static List<Basin> RegionsOf(Tiling tiling) => [.. tiling.ByRegion().Select(region =>
        new Basin(tiling.RegionNames[region.Number], Footprint.OfZones(tiling.Map, tile => tiling.Tiles[tile].Region == region.Number)))];

    private static JsonObject Describe(BasinSeries series, RegionStatistics? tiles)
    {
        var summary = new JsonObject { ["basin"] = series.Name, ["area_km2"] = Math.Round(series.Area / 1e6) };
        FitSummary.AddTo(summary, SeasonalFit.Of(series), series.Sigmas, ("cm", 100), series.GigatonnesPerMetre);
        if (tiles is not null)
        {
            summary["tiles"] = tiles.Tiles;
            summary["rms_trend_cm_per_year"] = 100 * tiles.Trend;
            summary["rms_amplitude_cm"] = 100 * tiles.Amplitude;
            summary["rms_jump_cm"] = 100 * tiles.Jump;
            summary["rms_fit_cm"] = 100 * tiles.Fit;
        }

        return summary;
    }

    private MonthlySeries[] Months(ParseResult parsed, BasinSeries[] means)
    {
        var months = MonthlySeries.Of(means);
        if (parsed.GetValue(drought))
        {
            months = Array.ConvertAll(months, series => series.WithDrought());
            if (Drought.Doubt(means[0].Epochs) is { } doubt)
            {
                Warn(doubt);
            }
        }

        return parsed.GetValue(period) is { } shown ? Array.ConvertAll(months, series => series.During(shown)) : months;
    }

    private JsonArray Uplift(List<UpliftSeries> stations, Tiling tiling, string? path)
    {
        double share = tiling.Tiles.Sum(tile => tile.Area) / Footprint.Globe.Area;
        if (share < 0.99)
        {
            Warn($"The maps cover {share:0%} of the globe, and the uplift lacks the load of the rest.");
        }

        if (path is not null)
        {
            OutputFile.WriteText(path, writer => SeriesCsv.Write(writer, stations));
        }

        return [.. stations.Select(series => FitSummary.AddTo(
            new() { ["station"] = series.Station.Name }, SeasonalFit.Of(series.Epochs, series.Heights), series.Sigmas, ("mm", 1000)))];
    }

    private void CheckUsage(CommandResult command)
    {
        int Count(Option option) => command.GetResult(option)?.Tokens.Count ?? 0;
        if (command.GetResult(result) is not { Tokens.Count: > 0 } && Count(basin) < 2 && Count(gad) < 2)
        {
            command.AddError("The argument RESULT is missing.");
        }
        else if (!new Option[] { basin, points, uplift, statistics }.Any(command.Has))
        {
            command.AddError("Give --basin, --point, --uplift or --statistics.");
        }
        else if (command.Has(subtract.Spelling.Decimals) && !command.Has(uplift) && !command.Has(subtract.Stores))
        {
            command.AddError("--decimal needs --uplift or --subtract.");
        }
    }
}

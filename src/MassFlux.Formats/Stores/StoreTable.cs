using MassFlux.Analysis;
using MassFlux.Analysis.Stores;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Text;
using MassFlux.Surface;

namespace MassFlux.Formats.Stores;

/// <summary>A store as a dated table, in heights of water or in volumes, perhaps with sigmas.</summary>
internal static class StoreTable
{
    private static readonly string[] SigmaWords = ["sigma", "error", "err", "uncertainty", "std", "sd"];

    /// <param name="names">The columns to add up; none to take the one that there is.</param>
    /// <param name="unit">Of the columns that state none.</param>
    public static TabledStore Read(string source, InputFile file, string[] names, Unit? unit, Action<Message> warn)
    {
        var table = GaugeFiles.Read(file);
        string choices = Quoting.Listed([.. table.Candidates.Select(column => column.Name)]);
        ValueColumn Named(string name) =>
            table.Find(name) ?? throw new BadInputException(file.Name, $"there is no column {name}", $"Choose from {choices}");
        ValueColumn Obvious() => table.Likeliest([]) ?? throw new BadInputException(
            file.Name, $"any of the columns {choices} could be a store", "Name those to add up, as in FILE:snow,reservoirs");
        List<ValueColumn> columns = names.Length > 0 ? [.. names.Select(Named).Distinct()] : [Obvious()];
        foreach (var column in columns.Where(column => column.Warning is not null))
        {
            warn($"{file.Name}: {column.Warning}");
        }

        return new(source, source, (basin, basins) => Sum(StorageCsv.RowsOf(table, basin, basins), columns, unit, basin))
        {
            Variables = columns.ConvertAll(column => column.Name),
        };
    }

    /// <summary>Over the spans that all the columns have. Their errors count as independent.</summary>
    private static BasinSeries Sum(SeriesTable rows, List<ValueColumn> columns, Unit? unit, Basin basin)
    {
        Dictionary<Epoch, double> Metres(ValueColumn column, Unit? otherwise)
        {
            var series = rows.Series(column);
            double factor = MetresPer(column.Unit.IsStated ? column.Unit : otherwise, basin) ?? throw new BadInputException(
                rows.Source,
                $"{column.Name} states no height or volume of water as its unit",
                $"State {Setting.Unit}, or end its name in _mm, _cm or _km3");
            return series.Spans.Zip(series.Values)
                .DistinctBy(item => item.First)
                .ToDictionary(item => item.First, item => factor * item.Second);
        }

        var heights = columns.ConvertAll(column => Metres(column, unit));
        var sigmas = columns.ConvertAll(column => SigmaOf(rows, column) is { } sigma && StorageCsv.HasValues(rows, sigma)
            ? Metres(sigma, column.Unit.IsStated ? column.Unit : unit)
            : []);
        List<Epoch> spans = [.. heights[0].Keys.Where(span => heights.TrueForAll(column => column.ContainsKey(span)))];
        return new(
            basin.Name,
            basin.Area,
            spans,
            spans.ConvertAll(span => heights.Sum(column => column[span])),
            spans.ConvertAll(span => Math.Sqrt(sigmas.Sum(column => Math.Pow(column.GetValueOrDefault(span), 2)))));
    }

    private static double? MetresPer(Unit? unit, Basin basin) => unit?.Measure switch
    {
        Measure.Length or Measure.Water or Measure.SnowWater => unit.Size,
        Measure.Mass => unit.Size / Planet.WaterDensity / basin.Area,
        _ => null,
    };

    /// <summary>The column that has a word such as error or sigma, and otherwise the same name; failing that, only such a word.</summary>
    private static ValueColumn? SigmaOf(SeriesTable table, ValueColumn values)
    {
        static List<string> Subject(ValueColumn column) =>
            [.. UnitNames.Words(column.Name).Where(word => !SigmaWords.Contains(word) && UnitNames.OfSymbol(word) is null)];
        var sigmas = table.Columns.Where(column => UnitNames.Words(column.Name).Intersect(SigmaWords).Any()).ToList();
        bool isAlone = table.Likeliest([]) == values;
        return sigmas.Find(sigma => Subject(sigma).SequenceEqual(Subject(values))) ?? sigmas.Find(sigma => isAlone && Subject(sigma) is []);
    }
}

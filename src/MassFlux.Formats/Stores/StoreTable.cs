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
internal sealed class StoreTable
{
    private static readonly string[] SigmaWords = ["sigma", "error", "err", "uncertainty", "std", "sd"];

    private readonly string source;
    private readonly SeriesTable table;

    /// <summary>The labels whose series are added up, by their key.</summary>
    private readonly ILookup<int, string> summed;

    /// <param name="names">What to add up: columns of values, labels, or a column of labels for all that it has.</param>
    public StoreTable(string source, InputFile file, string[] names)
    {
        this.source = source;
        table = GaugeFiles.Read(file);
        string choices = Quoting.Listed([.. table.Candidates.Select(column => column.Name)]);
        var areLabels = names.ToLookup(name => LabelsCalled(name).Any());
        summed = areLabels[true].SelectMany(LabelsCalled).Distinct().ToLookup(item => item.Key, item => item.Label);
        ValueColumn Named(string name) =>
            table.Find(name) ?? throw new BadInputException(file.Name, $"there is no column or label {name}", $"Choose from {choices}");
        ValueColumn Obvious() => table.Likeliest([]) ?? throw new BadInputException(
            file.Name, $"any of the columns {choices} could be a store", "Name those to add up, as in FILE:snow,reservoirs");
        Columns = areLabels[false].Any() ? [.. areLabels[false].Select(Named).Distinct()] : [Obvious()];
    }

    /// <summary>Those that are added up.</summary>
    public List<ValueColumn> Columns { get; }

    public string FileName => table.Source;

    /// <param name="unitOf">The unit that a column is read in.</param>
    public TabledStore ToStore(Func<ValueColumn, Unit> unitOf) =>
        new(source, source, (basin, basins) => Sum(Parts(basin, basins, unitOf(Columns[0])), unitOf, basin))
        {
            Name = Path.GetFileName(FileName),
            Variables = Columns.ConvertAll(column => column.Name),
        };

    private static double? MetresPer(Unit unit, Basin basin) => !unit.IsStated ? null : unit.Measure switch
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

    /// <summary>A column of values goes before a label of the same name.</summary>
    private IEnumerable<(int Key, string Label)> LabelsCalled(string name) =>
        from key in table.Identities
        let isKey = TableLayout.Key(table.Keys[key].Name) == TableLayout.Key(name)
        from label in table.Labels(key)
        where isKey || (NameKeys.Comparer.Equals(label, name) && table.Find(name) is null)
        select (key, label);

    /// <summary>The basin's rows, as one table for each series that is added.</summary>
    private List<SeriesTable> Parts(Basin basin, int basins, Unit unit)
    {
        List<SeriesTable> parts = [StorageCsv.RowsOf(table, basin, basins)];
        foreach (var labels in summed)
        {
            parts = [.. parts.SelectMany(part => labels.Select(label => part.Where(labels.Key, label))).OfType<SeriesTable>()];
        }

        parts = summed.Count > 0 ? parts : Reservoirs.In(parts[0], unit);
        foreach (var part in parts)
        {
            part.RequireOneSeries(key => $"To add them all up, write FILE:{key}; to add some or take one, list them as in FILE:NAME,NAME");
        }

        return parts.Count > 0
            ? parts
            : throw new BadInputException(FileName, $"none of the named series is of the basin '{basin.Name}'", "Name one that is");
    }

    /// <summary>Where a column of units has several, that of one series, whatever the user gives. Otherwise null.</summary>
    private Unit? OwnUnit(SeriesTable rows, ValueColumn column)
    {
        var keys = Enumerable.Range(0, table.Keys.Count)
            .Where(key => TableLayout.Key(table.Keys[key].Name) is "unit" or "units" && table.Labels(key).Count > 1)
            .ToList();
        return column.Unit.IsStated || keys is not [var units, ..] ? null
            : rows.Labels(units) is [var symbol] && UnitNames.OfSymbol(symbol) is { } unit ? UnitNames.With(column.Unit, unit)
            : throw new BadInputException(
                FileName,
                $"the rows are in several units ({Quoting.Listed(table.Labels(units))}), and {rows.Name} has no single known one",
                $"Give each series one of {UnitNames.Symbols}");
    }

    /// <summary>Over the spans of the coarsest series in which all have a value. Their errors count as independent.</summary>
    private BasinSeries Sum(List<SeriesTable> parts, Func<ValueColumn, Unit> unitOf, Basin basin)
    {
        DatedSeries Metres(SeriesTable rows, ValueColumn column, Unit unit)
        {
            var series = rows.Series(column);
            double factor = MetresPer(OwnUnit(rows, column) ?? unit, basin) ?? throw new BadInputException(
                FileName,
                $"{column.Name} has no clear unit of water height or volume",
                $"State {Setting.Unit}, or end its name in _mm, _cm or _km3");
            var samples = series.Spans.Zip(series.Values, (span, value) => (Span: span, factor * value));
            return new(series.Name, Unit.Unknown, samples.DistinctBy(sample => sample.Span));
        }

        DatedSeries? Sigmas(SeriesTable rows, ValueColumn values) =>
            SigmaOf(rows, values) is { } sigma && StorageCsv.HasValues(rows, sigma)
                ? Metres(rows, sigma, sigma.Unit.IsKnown() && sigma.Unit.Symbol != values.Unit.Symbol ? sigma.Unit : unitOf(values))
                : null;
        var terms = parts.SelectMany(_ => Columns, (rows, column) => (Rows: rows, Column: column)).ToList();
        var sum = DatedSeries.Sum(source, terms.ConvertAll(term => Metres(term.Rows, term.Column, unitOf(term.Column))))
            ?? throw new BadInputException(
                FileName,
                "the series to add up have no date in common",
                "Give them the same dates, or subtract each as FILE:NAME by itself");
        double[][] sigmas =
            [.. terms.Select(term => Sigmas(term.Rows, term.Column)?.Over(sum.Spans, sum.TypicalDays)).OfType<double[]>()];
        double SigmaIn(int k) => Math.Sqrt(sigmas.Select(term => term[k] * term[k]).Where(double.IsFinite).Sum());
        return new(basin.Name, basin.Area, sum.Spans, sum.Values, [.. sum.Spans.Select((_, k) => SigmaIn(k))]);
    }
}

using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;
using MassFlux.Formats.Text;
using MassFlux.Hydrology;
using MassFlux.Hydrology.Calibrating;
using MassFlux.Hydrology.Land;
using MassFlux.Numerics;

namespace MassFlux.Formats.Hydrology;

/// <summary>
/// Parameters as CSV, with the columns parameter and value. A row holds everywhere, or in the basin that it names, or for the cells
/// nearest to its lon and lat. The more particular row wins.
/// </summary>
internal static class LandParameterCsv
{
    public static NamedTable Table { get; } = new(new("land-parameters", "a table of the land model's parameters"), ["parameter", "value"]);

    public static LandParameters Read(InputFile file, LandDomain domain)
    {
        var parameters = LandParameters.DefaultFor(domain);
        foreach (var rows in Rows(file, domain).GroupBy(row => row.Parameter))
        {
            var points = rows.Where(row => row.Point is not null).ToList();
            var before = parameters;
            var areas = rows.Where(row => row.Point is null).OrderBy(row => row.Basin is { } b ? domain.Basins[b].Area : double.MaxValue)
                .ToList();
            parameters = parameters.With(rows.Key, cell =>
            {
                bool Holds(Row row) => row.Basin is not { } basin || domain.IsIn(cell, basin);
                var row = points.Where(Holds).MinBy(point => (point.Point!.Value - domain.Cells[cell].Position).Length)
                    ?? areas.Find(Holds);
                return row?.Value ?? before[rows.Key, cell];
            });
        }

        return parameters;
    }

    /// <summary>Rows that give a calibrated model back: those that were fitted, and for each cell those that were given.</summary>
    /// <param name="fitted">Those of the largest basin last. They also hold wherever no gauge does.</param>
    public static void Write(TextWriter writer, IReadOnlyList<FittedValue> fitted, CatchmentModel model)
    {
        var (domain, parameters) = (model.Setup.Domain, model.Setup.Parameters);
        string Name(int basin) => SeriesCsv.Cell(domain.Basins[basin].Name);
        writer.WriteLine("parameter,value,basin,lon,lat");
        foreach (var (basin, parameter, value) in fitted)
        {
            writer.WriteLine(FormattableString.Invariant($"{parameter.Name},{value},{(basin == fitted[^1].Basin ? "" : Name(basin))},,"));
        }

        // What a smaller basin has not fitted must not come to it from the largest.
        bool IsFitted(int basin, LandParameter parameter) => fitted.Any(other => (other.Basin, other.Parameter) == (basin, parameter));
        var inherited = fitted.Where(value => value.Basin == fitted[^1].Basin).Select(value => value.Parameter);
        var rows = model.Given.SelectMany(parameter => Enumerable.Range(0, domain.Cells.Count).Select(cell => (parameter, cell))).Concat(
            from basin in fitted.Select(value => value.Basin).Distinct()
            from parameter in inherited
            where !IsFitted(basin, parameter)
            from cell in domain.CellsOf(basin)
            select (parameter, cell));
        foreach (var (parameter, cell) in rows.Distinct())
        {
            var place = domain.Cells[cell];
            writer.WriteLine(FormattableString.Invariant(
                $"{parameter.Name},{parameters[parameter, cell]},{Name(place.Basin)},{place.Longitude:F4},{place.Latitude:F4}"));
        }
    }

    private static List<Row> Rows(InputFile file, LandDomain domain)
    {
        using var table = new TableReader(file, ["parameter", "value", "basin", "lon", "lat"]);
        int name = table.Require("parameter");
        int value = table.Require("value");
        int basin = table.Find("basin");
        var place = PlaceColumns.Of(table);
        var rows = new Dictionary<Row, double>();
        while (table.Next())
        {
            var parameter = LandParameter.All[Choose(table, name, "parameter", LandParameter.All.Select(known => known.Name))];
            var row = new Row(
                parameter,
                table[basin] is "" or "NA" ? null : Choose(table, basin, "basin", domain.Basins.Select(known => known.Name)),
                place.Read(table) is var (longitude, latitude) ? Ellipsoid.Position(longitude, latitude) : null);
            double number = table.Number(value);
            if (number < parameter.Least || number > parameter.Most)
            {
                throw table.Error(
                    FormattableString.Invariant($"{parameter.Name} is {number}, outside {parameter.Least} to {parameter.Most}"),
                    "Check its unit");
            }

            if (!rows.TryAdd(row, number) && rows[row] != number)
            {
                throw table.Error($"an earlier row has another {parameter.Name} for the same place", "Remove one");
            }
        }

        return rows.Count > 0
            ? [.. rows.Select(row => row.Key with { Value = row.Value })]
            : throw table.HeaderError("the table has no rows", "Add some such as porosity,0.4, or leave the file out");
    }

    private static int Choose(TableReader table, int column, string kind, IEnumerable<string> names)
    {
        string text = table[column].ToString();
        return names.ToList().FindIndex(name => TableLayout.Key(name) == TableLayout.Key(text)) is >= 0 and var index
            ? index
            : throw table.Error($"there is no {kind} {Quoting.Quoted(text)}", $"Choose among {string.Join(", ", names)}");
    }

    private sealed record Row(LandParameter Parameter, int? Basin, Vector3D? Point, double Value = 0);
}

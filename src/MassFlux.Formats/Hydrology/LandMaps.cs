using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Hydrology.Land;

namespace MassFlux.Formats.Hydrology;

/// <summary>A run's daily maps as CF NetCDF. A cell of the grid has the mean over its part in the basins.</summary>
internal static class LandMaps
{
    public const int FormatVersion = 1;

    public const string VersionAttribute = "massflux_land_format_version";

    public static void Write(Stream stream, LandRecord run, string title, bool withIncrements, Provenance provenance)
    {
        var grid = run.Domain.Grid;
        var cells = run.Domain.Cells;
        var days = Enumerable.Range(0, run.Days).Select(day => run.Period.Start.AddDays(day));
        var axes = new CfAxes([.. days.Select(day => new Epoch(day, day.AddDays(1)))], grid);
        var areas = new double[grid.Count];
        foreach (var cell in cells)
        {
            areas[cell.GridCell] += cell.Area;
        }

        double[] blank = Array.ConvertAll(areas, area => area > 0 ? 0 : double.NaN);
        int[] places = [.. cells.Select(cell => cell.GridCell)];
        double[] shares = [.. cells.Select(cell => cell.Area / areas[cell.GridCell])];
        void Draw(float[] values, Span<double> map)
        {
            blank.CopyTo(map);
            for (int i = 0; i < values.Length; i++)
            {
                map[places[i]] += values[i] * shares[i];
            }
        }

        NetCdfVariable Maps(string name, string meaning, Func<int, float[]> ofDay) =>
            new NetCdfVariable(name, NetCdfType.Float, axes.Maps, (day, map) => Draw(ofDay(day), map))
                .Meaning(meaning, "mm").With(("_FillValue", float.NaN), CfAxes.GridMapping);

        var columns = LandColumn.All.Where(column => withIncrements || !column.IsIncrement).ToList();
        List<NetCdfVariable> variables =
        [
            .. axes.Variables,
            NetCdfVariable.Of("area", NetCdfType.Double, axes.OneMap, areas).Meaning("area of the cell inside the basins", "m2"),
            .. columns.Where(column => LandRecord.Mapped.Contains(column.Quantity))
                .Select(column => Maps(column.Name, column.Meaning, day => run.Map(column.Quantity, day))),
            .. columns.Where(column => run.Members > 1 && LandRecord.WithSpread.Contains(column.Quantity)).Select(column => Maps(
                $"{column.Name}_spread",
                $"standard deviation among the members of {column.Meaning}",
                day => run.SpreadMap(column.Quantity, day))),
        ];

        provenance = provenance.WithoutLocalFolders();
        var entries = provenance.Entries.Prepend(new("title", title)).Prepend(new("Conventions", "CF-1.8"));
        var attributes = new OrderedDictionary<string, object>(entries)
        {
            [VersionAttribute] = FormatVersion,
            ["warnings"] = string.Join('\n', provenance.Warnings),
        };
        ClassicWriter.Write(stream, new(attributes, variables));
    }
}

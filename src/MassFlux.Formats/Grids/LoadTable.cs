using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Text;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Products;

namespace MassFlux.Formats.Grids;

/// <summary>One map as text: rows of longitude, latitude and a height of water, with or without a header. Cells may be left out.</summary>
internal static class LoadTable
{
    /// <summary>Degrees. Centres that are nearer than this are one, printed with other rounding.</summary>
    private const double Rounding = 2e-3;

    /// <param name="unit">It goes before the table's own. Without either, centimetres, with a warning.</param>
    public static MassSeries Read(InputFile file, Unit? unit)
    {
        using var table = new TableReader(file, LayoutOf(file));
        var place = PlaceColumns.Required(table);
        int column = ColumnOfLoad(table, place);
        string name = table.Layout.Names[column];
        var stated = UnitNames.OfColumn(name);
        if (unit is null && !stated.IsStated && UnitNames.Words(name).Any(word => UnitNames.OfSymbol(word) is not null))
        {
            throw table.HeaderError($"the name {name} leaves its unit in doubt", $"State {Setting.Unit}");
        }

        var chosen = unit ?? (stated.IsStated ? stated : Unit.WaterCentimetres);
        if (!chosen.IsLength)
        {
            throw new BadInputException(
                file.Name,
                $"the load is in {chosen.Symbol}, which is not a height of water",
                $"Give it in m, cm or mm, and state {Setting.Unit}");
        }

        var rows = table.Rows(row =>
            (Place: place.Read(row) ?? throw row.Error("the place is missing", "Correct the row, or remove it"), Value: row.Value(column)));
        var cells = CellsOf(file, rows.ConvertAll(row => row.Place));
        double[] map = [.. Enumerable.Repeat(double.NaN, cells.Count)];
        foreach (var ((longitude, latitude), value) in rows)
        {
            int cell = (int)((latitude - cells.LatitudeEdges[0]) / StepOf(cells.LatitudeEdges)) * cells.Columns
                + (int)((longitude - cells.LongitudeEdges[0] + 360) % 360 / StepOf(cells.LongitudeEdges));
            double height = value * chosen.Size * SphereOverEllipsoid(latitude);
            map[cell] = double.IsNaN(map[cell]) || map[cell] == height ? height : throw new BadInputException(
                file.Name, FormattableString.Invariant($"the cell at {longitude}, {latitude} has two values"), "Give each cell once");
        }

        var maps = new WaterMaps(file.Name, cells, [WaterGrids.Undated], _ => map);
        return GriddedProduct.ToSeries(maps, _ => null, () => null).With(Provenance.None.WithWarningIf(
            !stated.IsStated && unit is null, $"{file.Name} is taken to be in cm of water. If it is not, state {Setting.Unit}."));
    }

    /// <summary>Such tables come from programs that work on a sphere, so each cell keeps the mass that it has there.</summary>
    private static double SphereOverEllipsoid(double latitude)
    {
        const double MeanRadius = 6371e3, Band = 0.01;
        double south = Math.Min(latitude, 90 - Band);
        double onSphere = Math.Tau * MeanRadius * MeanRadius * (double.SinPi((south + Band) / 180) - double.SinPi(south / 180));
        return onSphere / Ellipsoid.BandArea(south, south + Band);
    }

    /// <summary>The only other column, or the only one with a height as its unit.</summary>
    private static int ColumnOfLoad(TableReader table, PlaceColumns place)
    {
        string[] names = table.Layout.Names;
        List<int> others = [.. Enumerable.Range(0, names.Length).Except([place.Longitude, place.Latitude])];
        return (others.Count > 1 ? others.FindAll(column => UnitNames.OfColumn(names[column]).IsLength) : others) is [var only]
            ? only
            : throw table.HeaderError("it is not clear which column is the load", "Call it lwe_cm, and leave out other heights");
    }

    private static double StepOf(double[] edges) => edges[1] - edges[0];

    private static TableLayout LayoutOf(InputFile file)
    {
        // Refuses what is empty, packed or a web page by name.
        _ = FormatDetection.Detect(file);
        var head = new TableHead(file);
        static bool IsRow(HeadLine line) =>
            !line.IsComment && line.Cells.Length == 3 && Enumerable.Range(0, 3).All(cell => double.IsFinite(line.NumberAt(cell)));
        var layout = head.HeaderWithMost([.. PlaceColumns.Longitudes, .. PlaceColumns.Latitudes])
            ?? head.Cuts.FirstOrDefault(IsRow)?.AsFirstRow("lon", "lat", "load");
        return layout
            ?? throw new BadInputException(file.Name, "the file is not a map", "Give a result, NetCDF grids, or a table lon,lat,lwe_cm");
    }

    private static GridCells CellsOf(InputFile file, List<(double Longitude, double Latitude)> places)
    {
        double[] longitudes = [.. places.Select(place => place.Longitude).Distinct().Order()];
        double[] latitudes = [.. places.Select(place => place.Latitude).Distinct().Order()];
        static double? LeastStep(double[] centres) =>
            centres.Zip(centres.Skip(1), (before, after) => (double?)(after - before)).Where(step => step > Rounding).Min();
        double across = LeastStep(longitudes) ?? LeastStep(latitudes)
            ?? throw new BadInputException(file.Name, "a single point does not show the size of its cell", "Give at least two cells");
        double up = LeastStep(latitudes) ?? across;

        double[] Edges(double[] centres, double least)
        {
            double span = centres[^1] - centres[0];
            int steps = (int)Math.Round(span / least);
            double step = steps > 0 ? span / steps : least;
            return Array.TrueForAll(centres, centre => Math.Abs(Math.IEEERemainder(centre - centres[0], step)) < 0.1 * step)
                ? Vectors.Of(steps + 2, i => centres[0] + (i - 0.5) * step)
                : throw new BadInputException(file.Name, "the places are not the centres of a regular grid", "Regrid them first");
        }

        var cells = new GridCells(Edges(longitudes, across), Edges(latitudes, up));
        Limits.Require(file.Name, (double)cells.Rows * cells.Columns, Limits.Values, "cells in the grid", "Use a coarser one");
        return cells;
    }
}

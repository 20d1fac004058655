using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Background;
using MassFlux.Formats.Files;
using MassFlux.Formats.Gauges;
using MassFlux.Formats.Grids;
using MassFlux.Formats.Hydrology;
using MassFlux.Formats.Level1B;
using MassFlux.Formats.Normals;
using MassFlux.Formats.Outlines;
using MassFlux.Formats.Tracks;
using MassFlux.Hydrology.Land;
using MassFlux.Observations;
using MassFlux.Observations.Normals;
using MassFlux.Surface.Atlas;
using MassFlux.Surface.Geometry;

namespace MassFlux.Tests.Support;

/// <summary>For each parser, the numbers that it makes of a file. Times count as days since 2002.</summary>
internal static class Contents
{
    private static readonly LandDomain Cells = LandDomain.Of([new("box", Footprint.Box(10, 12, 40, 41))], 1);

    public static IEnumerable<double> Field(string path) => GravityFiles.ReadField(path) is var field
        ?
        [
            .. field.Coefficients.Values, .. field.Sigmas.Values, .. field.Variations.Select(term => term.C),
            .. field.Epoch is { } epoch ? Ends(epoch) : [],
        ]
        : [];

    public static IEnumerable<double> Note(string path) =>
        GravityFiles.ReadTechnicalNote(path).Values.SelectMany(row => (double[])[row.Value, row.Sigma, .. Ends(row.Epoch)]);

    public static IEnumerable<double> Gia(string path) => GravityFiles.ReadGiaRates(path).PerYear.Values.Skip(1);

    public static IEnumerable<double> Love(string path) =>
        GravityFiles.ReadLoveNumbers(path) is var love
            ? Enumerable.Range(2, Math.Min(love.MaxDegree, 100) - 1).SelectMany(n => new[] { love.H(n), love.K(n) })
            : [];

    /// <summary>The basins are drawn too, which wild coordinates could upset.</summary>
    public static IEnumerable<double> Outline(string path) => OutlineFiles.ReadBasins(path).Count > 0
        ? Features.Read(InputPaths.Single(path)).SelectMany(item => item.Feature.Polygons)
            .SelectMany(polygon => polygon.Rings.SelectMany(ring => ring))
            .SelectMany(place => new[] { place.Longitude, place.Latitude })
        : [];

    public static IEnumerable<double> Tracks(string path) => InputPaths.Single(path) is var file
        ? TracksFormat.Observables(file).SelectMany(column => TracksFormat.Read(file, column))
            .SelectMany(row => new[] { row.Seconds, row.A.X, row.A.Y, row.A.Z, row.B.X, row.B.Y, row.B.Z, row.Value })
        : [];

    public static IEnumerable<double> Stations(string path) =>
        StationsFormat.Read(InputPaths.Single(path)).SelectMany(station => new[] { station.Longitude, station.Latitude });

    /// <summary>The times and values of the columns that can be used.</summary>
    public static IEnumerable<double> Gauge(string path)
    {
        var table = GaugeFiles.Read(InputPaths.Single(path));
        Assert.NotEmpty(table.Series(table.Likeliest([]) ?? table.Candidates[0]).Spans);
        return table.Rows.SelectMany(row =>
            row.Values.Where((value, column) => double.IsFinite(value) && table.Columns[column] is { Fault: null, Name: not "unnamed1" })
                .Prepend(Epoch.DaysSinceOrigin(row.Stamp.Time)));
    }

    public static IEnumerable<double> Weather(string path)
    {
        var rows = new StationRows();
        ForcingFiles.ReadStations(InputPaths.Single(path), rows);
        return rows.ToStations(path).SelectMany(station => station.Records.OrderBy(record => record.Key.Name))
            .SelectMany(record => record.Value.Item2.SelectMany(row => new[]
            {
                Epoch.DaysSinceOrigin(row.Item1),
                Math.Round(row.Item2 * (record.Key.IsPrecipitation ? record.Value.Item1.TotalSeconds : 1), 9),
            }));
    }

    /// <summary>Only where they differ from the defaults.</summary>
    public static IEnumerable<double> Parameters(string path)
    {
        var (read, usual) = (LandParameterCsv.Read(InputPaths.Single(path), Cells), LandParameters.DefaultFor(Cells));
        return from parameter in LandParameter.All
               from cell in Enumerable.Range(0, Cells.Cells.Count)
               where read[parameter, cell] != usual[parameter, cell]
               select read[parameter, cell];
    }

    public static IEnumerable<double> Rivers(string path) =>
        RiverNetworkCsv.Read(InputPaths.Single(path), Cells).ExitsOf(0).Select(cell => (double)cell);

    public static IEnumerable<double> Result(string path) => ResultFiles.Read(path) is var series
        ? series.MeanOver(new("globe", Footprint.Globe)) is var mean ? [.. mean.Heights, .. mean.Sigmas] : []
        : [];

    public static IEnumerable<double> Model(string path) =>
        Values(ModelFiles.ReadModel(path, LoveNumbers.HanWahr, new(Regions.BuiltIn)).Process.Transitions);

    public static IEnumerable<double> Grid(string path) => Grid(path, []);

    public static IEnumerable<double> Grid(string path, string[] variables)
    {
        using var grids = new WaterGrids(InputPaths.Expand([path]), variables);
        return [.. grids.Maps.Epochs.SelectMany((_, k) => grids.Maps.Read(k))];
    }

    /// <summary>The right-hand side, and then the matrix, of all the files in the folder of one.</summary>
    public static IEnumerable<double> Normals(string path)
    {
        var epoch = ((NormalSeries)ObservationFiles.Read(Path.GetDirectoryName(path)!)).ToDegree(2).Epochs[0];
        var normals = new NormalEquations(epoch.Size);
        epoch.AddTo(normals);
        return [.. normals.RightHandSide, .. Values(normals.Matrix.ToMatrix())];
    }

    public static IEnumerable<double> Level1B(string path) => InputPaths.Single(path) is var file && TarBundle.IsMarked(file.Head(512))
        ? TarBundle.Members(file).SelectMany(member => Values(Level1BFormat.Read(member).Rows))
        : Values(Level1BFormat.Read(InputPaths.Single(path)).Rows);

    public static IEnumerable<double> Orbit(string path) => Measurements.Orbit(InputPaths.Single(path)).Positions is var orbit
        ? [.. orbit.Seconds, .. orbit.Values.SelectMany(place => new[] { place.X, place.Y, place.Z })]
        : [];

    public static IEnumerable<double> Dealiasing(string path) =>
        DealiasingFormat.Read(InputPaths.Single(path), 2).SelectMany(set => set.Field.Values.Prepend(set.Seconds));

    public static IEnumerable<double> Tides(string path) =>
        OceanTideFormat.Read(InputPaths.Single(path), 2).Waves.SelectMany(wave => wave.Cosine.Values.Concat(wave.Sine.Values));

    public static IEnumerable<double> Orientation(string path) => EarthOrientationFormat.Read(InputPaths.Single(path)).Records
        .SelectMany(row => new[] { Epoch.DaysSinceOrigin(row.Utc), row.PoleX, row.PoleY, row.Ut1LessUtc, row.OffsetX, row.OffsetY });

    private static double[] Ends(Epoch epoch) => [Epoch.DaysSinceOrigin(epoch.Start), Epoch.DaysSinceOrigin(epoch.End)];

    private static IEnumerable<double> Values(Matrix matrix) => Enumerable.Range(0, matrix.Rows).SelectMany(i => matrix.Row(i).ToArray());

    public static IEnumerable<double> Load(string path) =>
        LoadTable.Read(InputPaths.Single(path), unit: null).Heights.RowRange(0, 1).Row(0).ToArray();

    public static IEnumerable<double> GroopsText(string path) => Values(GroopsMatrix.Read(InputPaths.Single(path)).Copy());
}

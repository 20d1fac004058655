using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;
using MassFlux.Surface;
using static MassFlux.Formats.Results.ResultLayout;

namespace MassFlux.Formats.Results;

/// <summary>Lays a mass series out as CF-1.8 NetCDF: grids for everyone, and the native solution for MassFlux.</summary>
internal sealed class ResultWriter(MassSeries series, Grid grid)
{
    private readonly NetCdfDimension time = new(Time, series.Epochs.Count, IsRecord: true), bounds = new("bounds", 2);
    private readonly NetCdfDimension lat = new("lat", grid.Rows), lon = new("lon", grid.Columns), tile = new("tile", series.Tiling.Count);

    public NetCdfDataset ToDataset()
    {
        var attributes = new OrderedDictionary<string, object>
        {
            ["Conventions"] = "CF-1.8",
            ["title"] = "Anomalies of water mass from satellite gravimetry",
            ["source"] = $"MassFlux {typeof(MassSeries).Assembly.GetName().Version!.ToString(3)}",
            [VersionAttribute] = FormatVersion,
            [RegionsAttribute] = string.Join('\n', series.Tiling.RegionNames.Select(name => name.ReplaceLineEndings(" "))),
        };
        foreach (var (name, value) in series.Provenance.Entries)
        {
            attributes[name] = value;
        }

        attributes[WarningsAttribute] = string.Join('\n', series.Provenance.Warnings);
        return new(attributes, [.. Coordinates(), .. Maps(), .. Tiles(), .. Errors(), .. Love()]);
    }

    private IEnumerable<NetCdfVariable> Coordinates()
    {
        yield return NetCdfVariable.Of(Time, NetCdfType.Double, [time], series.Epochs.Select(epoch => Epoch.DaysSinceOrigin(epoch.Middle)))
            .Meaning("middle of the epoch", TimeUnits)
            .With(("standard_name", "time"), ("calendar", "standard"), ("axis", "T"), ("bounds", TimeBounds));
        var ends = series.Epochs.SelectMany(epoch => new[] { epoch.Start, epoch.End });
        yield return NetCdfVariable.Of(TimeBounds, NetCdfType.Double, [time, bounds], ends.Select(Epoch.DaysSinceOrigin));
        foreach (var (axis, centres, name, units, letter) in new[]
        {
            (lat, grid.Latitudes, "latitude", "degrees_north", "Y"), (lon, grid.Longitudes, "longitude", "degrees_east", "X"),
        })
        {
            yield return NetCdfVariable.Of(axis.Name, NetCdfType.Double, [axis], centres)
                .Meaning(name, units)
                .With(("standard_name", name), ("axis", letter), ("bounds", $"{axis.Name}_bounds"));
            var edges = centres.SelectMany(centre => new[] { centre - grid.Step / 2, centre + grid.Step / 2 });
            yield return NetCdfVariable.Of($"{axis.Name}_bounds", NetCdfType.Double, [axis, bounds], edges);
        }
    }

    private IEnumerable<NetCdfVariable> Maps()
    {
        var toGrid = new Regridding(series.Tiling.Map, grid.ToMap(), grid.Count);
        var errors = series.Errors.ThroughAverages(toGrid.Apply);
        int[] uncovered = [.. Enumerable.Range(0, grid.Count).Where(cell => !toGrid.Covers(cell))];
        NetCdfVariable Map(string name, Action<int, Span<double>> fill) => Heights(name, NetCdfType.Float, [time, lat, lon], (k, cells) =>
        {
            fill(k, cells);
            foreach (int cell in uncovered)
            {
                cells[cell] = double.NaN;
            }
        }).With(("_FillValue", float.NaN));
        yield return NetCdfVariable.Of("cell_area", NetCdfType.Double, [lat, lon], toGrid.TargetAreas)
            .Meaning("area of the cell on the WGS 84 ellipsoid", "m2")
            .With(("standard_name", "cell_area"));
        yield return Map("lwe_thickness", (k, cells) => toGrid.Apply(series.Heights.RowRange(k, 1).Row(0), cells))
            .Meaning("liquid water equivalent thickness", "cm")
            .With(("cell_methods", "time: mean area: mean"), ("cell_measures", "area: cell_area"), ("ancillary_variables", "uncertainty"));
        yield return Map("uncertainty", (k, cells) => errors(k).CopyTo(cells))
            .Meaning("one-sigma error of lwe_thickness", "cm")
            .With(("comment", "Errors of neighbouring cells are correlated. Use massflux series for the sigma of a basin."));
        if (series.ObservationCounts is { } counts)
        {
            yield return NetCdfVariable.Of(ObservationCount, NetCdfType.Int, [time], counts.Select(count => (double)count))
                .Meaning("observations in the epoch; with none, the map is predicted from other epochs", "1");
        }
    }

    private IEnumerable<NetCdfVariable> Tiles()
    {
        var tiles = series.Tiling.Tiles;
        var centres = tiles.Select(item => Ellipsoid.Under(item.Centre)).ToList();
        yield return NetCdfVariable.Of("tile_lon", NetCdfType.Float, [tile], centres.Select(place => place.Longitude))
            .Meaning("longitude of the tile's centroid", "degrees");
        yield return NetCdfVariable.Of("tile_lat", NetCdfType.Float, [tile], centres.Select(place => place.Latitude))
            .Meaning("latitude of the tile's centroid", "degrees");
        yield return NetCdfVariable.Of("tile_area", NetCdfType.Double, [tile], tiles.Select(item => item.Area))
            .Meaning("area of the tile", "m2");
        yield return NetCdfVariable.Of(TileRegion, NetCdfType.Int, [tile], tiles.Select(item => (double)item.Region))
            .Meaning($"line of the attribute {RegionsAttribute}, from 0");
        yield return Heights(TileHeights, NetCdfType.Double, [time, tile], (k, heights) => series.Heights.RowRange(k, 1).CopyTo(heights))
            .Meaning("liquid water equivalent thickness of the tile", "cm");
        if (series.Errors.TileSigmas is { } exact)
        {
            yield return Heights(TileSigmas, NetCdfType.Double, [time, tile], (k, sigmas) => exact.RowRange(k, 1).CopyTo(sigmas))
                .Meaning($"one-sigma error of {TileHeights}", "cm");
        }

        var runs = series.Tiling.Map.Runs.ToList();
        NetCdfDimension[] run = [new("run", runs.Count)];
        yield return NetCdfVariable.Of(RunRow, NetCdfType.Short, run, runs.Select(item => (double)item.Row))
            .Meaning("row of the run, in eighths of a degree from the south pole");
        yield return NetCdfVariable.Of(RunWest, NetCdfType.Int, run, runs.Select(item => (double)item.Run.West))
            .Meaning("western end of the run", "microdegrees");
        yield return NetCdfVariable.Of(RunEast, NetCdfType.Int, run, runs.Select(item => (double)item.Run.East))
            .Meaning("eastern end of the run", "microdegrees");
        yield return NetCdfVariable.Of(RunTile, NetCdfType.Int, run, runs.Select(item => (double)item.Run.Zone))
            .Meaning("tile that the run is part of");
    }

    /// <summary>The draws are kept in 16 bits, with a step of their own for each tile in each group.</summary>
    private IEnumerable<NetCdfVariable> Errors()
    {
        var (groups, weights) = series.Errors;
        NetCdfDimension group = new("error_group", groups.Count), draw = new("error_draw", groups[0].Rows);
        double[][] steps = [.. groups.Select(Steps)];
        void Quantise(int g, Span<double> values)
        {
            for (int i = 0; i < draw.Length; i++)
            {
                TensorPrimitives.Divide(groups[g].Row(i), steps[g], values.Slice(i * tile.Length, tile.Length));
            }

            TensorPrimitives.Round(values, values);
        }

        yield return Heights(ErrorSteps, NetCdfType.Float, [group, tile], (g, values) => steps[g].CopyTo(values))
            .Meaning($"size of one step of {ErrorDraws}", "cm");
        yield return new NetCdfVariable(ErrorDraws, NetCdfType.Short, [group, draw, tile], Quantise).Meaning("random draws of the error");
        yield return new NetCdfVariable(ErrorWeights, NetCdfType.Double, [time, group], (k, values) => weights.Row(k).CopyTo(values))
            .Meaning("weight of each group's draw in the epoch's error", "1");
    }

    private IEnumerable<NetCdfVariable> Love()
    {
        int[] degrees = [.. Enumerable.Range(2, Math.Min(series.Love.MaxDegree, Gravity.CoefficientTable.DegreeLimit) - 1)];
        NetCdfDimension[] degree = [new(LoveDegree, degrees.Length)];
        yield return NetCdfVariable.Of(LoveDegree, NetCdfType.Int, degree, degrees.Select(n => (double)n)).Meaning("degree");
        yield return NetCdfVariable.Of(LoveH, NetCdfType.Double, degree, degrees.Select(series.Love.H)).Meaning("load Love number h", "1");
        yield return NetCdfVariable.Of(LoveK, NetCdfType.Double, degree, degrees.Select(series.Love.K)).Meaning("load Love number k", "1");
    }

    /// <summary>A variable in centimetres, from slabs in metres.</summary>
    private static NetCdfVariable Heights(string name, NetCdfType type, NetCdfDimension[] shape, Action<int, Span<double>> metres) =>
        new(name, type, shape, (slab, values) =>
        {
            metres(slab, values);
            TensorPrimitives.Multiply(values, Centimetres, values);
        });

    /// <summary>Leaves the largest draw just short of −32767, which readers take for a missing value.</summary>
    private static double[] Steps(Matrix draws)
    {
        var largest = new double[draws.Columns];
        for (int i = 0; i < draws.Rows; i++)
        {
            TensorPrimitives.MaxMagnitude(largest, draws.Row(i), largest);
        }

        return Array.ConvertAll(largest, value => Math.Max(Math.Abs(value) / 32000, 1e-30));
    }
}

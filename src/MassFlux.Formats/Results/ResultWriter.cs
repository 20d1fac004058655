using System.Numerics.Tensors;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using static MassFlux.Formats.Results.ResultLayout;

namespace MassFlux.Formats.Results;

/// <summary>Lays a mass series out as CF-1.8 NetCDF: grids for everyone, and the native solution for MassFlux.</summary>
internal sealed class ResultWriter(MassSeries series, GriddedSeries maps)
{
    private readonly CfAxes axes = new(series.Epochs, maps.Grid);
    private readonly ErrorSamples errors = series.NativeErrors;
    private readonly NetCdfDimension element =
        series.Harmonic is { } native ? new("coefficient", native.Harmonics.Count) : new("tile", series.Tiling.Count);

    /// <summary>Of the native solution.</summary>
    private string Units => series.Harmonic is null ? "cm" : "1";

    public NetCdfDataset ToDataset()
    {
        var attributes = new OrderedDictionary<string, object>
        {
            ["Conventions"] = "CF-1.8",
            ["title"] = "Anomalies of water mass from satellite gravimetry",
            ["source"] = Program,
            [VersionAttribute] = FormatVersion,
            [Seal.Attribute] = Seal.Blank,
            [RegionsAttribute] = BasisLayout.RegionNames(series.Tiling),
        };
        var provenance = series.Provenance.WithoutLocalFolders();
        foreach (var (name, value) in provenance.Entries)
        {
            attributes.TryAdd(name, value);
        }

        attributes[WarningsAttribute] = string.Join('\n', provenance.Warnings);
        attributes[LimitationsAttribute] = StoredLimitations.Write(provenance.Limitations);
        if (series.OceanModel is { HasErrors: true })
        {
            attributes[OceanErrorsAttribute] = errors.Groups.Count - 1;
        }

        if (!errors.AreKnown)
        {
            attributes[StatesOnlyAttribute] = "true";
        }

        var basis = series.Harmonic is { } solution
            ? BasisLayout.Variables(solution.Harmonics, element)
            : BasisLayout.Variables(series.Tiling, element);

        // cdo would take these for maps on a grid that it does not know, and stop.
        IEnumerable<NetCdfVariable> native = [.. basis, .. Native(), .. errors.AreKnown ? Errors() : [], .. Love(), .. Estimator()];
        return new(attributes, [.. axes.Variables, .. Maps(), .. native.Select(variable => variable.With(("cdi", "ignore")))])
        {
            // A daily run reads its days from a store, one after the other.
            RecordsAreIndependent = series.Heights is Matrix && errors.TileSigmas is null,
        };
    }

    private IEnumerable<NetCdfVariable> Estimator() => series.Estimator?.Select(list => NetCdfVariable
        .Of(EstimatorPrefix + list.Key, NetCdfType.Double, [new($"{EstimatorPrefix}{list.Key}_length", list.Value.Length)], list.Value)
        .Meaning("part of the tuned estimator, for massflux observe")) ?? [];

    private IEnumerable<NetCdfVariable> Maps()
    {
        NetCdfVariable Map(string name, Action<int, Span<double>> fill) =>
            Heights(name, NetCdfType.Float, axes.Maps, fill).With(("_FillValue", float.NaN), CfAxes.GridMapping);
        yield return NetCdfVariable.Of("cell_area", NetCdfType.Double, axes.OneMap, maps.CellAreas)
            .Meaning("area of the cell on the WGS 84 ellipsoid", "m2")
            .With(("standard_name", "cell_area"), CfAxes.GridMapping);
        var water = Map(Water, maps.FillHeights)
            .Meaning("liquid water equivalent thickness", "cm")
            .With(("cell_methods", "time: mean area: mean"), ("cell_measures", "area: cell_area"))
            .With(("comment", "The grid is finer than the data's resolution, which is 300 km or coarser. Use means over basins."));
        yield return errors.AreKnown ? water.With(("ancillary_variables", "uncertainty")) : water;
        if (errors.AreKnown)
        {
            yield return Map("uncertainty", maps.FillSigmas)
                .Meaning("one-sigma error of lwe_thickness", "cm")
                .With(("comment", "Errors of neighbouring cells are correlated. Use massflux series for the sigma of a basin."));
        }

        if (series.ObservationCounts is { } counts)
        {
            yield return NetCdfVariable.Of(ObservationCount, NetCdfType.Int, [axes.Time], counts.Select(count => (double)count))
                .Meaning("observations in the epoch; with none, the map is predicted from other epochs", "1");
        }
    }

    /// <summary>Tiles in centimetres, or Stokes coefficients.</summary>
    private IEnumerable<NetCdfVariable> Native()
    {
        var (values, sigmas, meaning) = series.Harmonic is null
            ? (TileHeights, TileSigmas, "liquid water equivalent thickness of the tile")
            : (Coefficients, CoefficientSigmas, "anomaly of the fully normalised Stokes coefficient");
        yield return Own(
            values,
            NetCdfType.Double,
            [axes.Time, element],
            (k, row) => (series.Harmonic?.Coefficients ?? series.Heights).RowRange(k, 1).CopyTo(row))
            .Meaning(meaning, Units);
        if (errors.TileSigmas is { } exact)
        {
            yield return Own(sigmas, NetCdfType.Double, [axes.Time, element], (k, row) => exact.RowRange(k, 1).CopyTo(row))
                .Meaning($"one-sigma error of {values}", Units);
        }

        if (series.OceanModel?.Heights is { } layer)
        {
            var place = series.Harmonic is null ? element : new("cell", layer.Columns);
            yield return Heights(OceanModel, NetCdfType.Float, [axes.Time, place], (k, row) => layer.RowRange(k, 1).CopyTo(row))
                .Meaning($"the part of {Water} that is the ocean model", "cm");
        }

        if (series.ObservationShares is { } shares)
        {
            yield return new NetCdfVariable(Shares, NetCdfType.Float, [axes.Time, element], (k, row) => shares.RowRange(k, 1).CopyTo(row))
                .Meaning($"share of {values} that comes from the epoch's own observations", "1");
            yield return new NetCdfVariable(
                MeanShare, NetCdfType.Float, [axes.Time], (k, mean) =>
                    mean[0] = TensorPrimitives.Average<double>(shares.RowRange(k, 1).Row(0)))
                .Meaning($"mean of {Shares}", "1");
        }
    }

    /// <summary>The draws are kept in 16 bits, with a step of their own for each tile in each group.</summary>
    private IEnumerable<NetCdfVariable> Errors()
    {
        var (groups, weights) = errors;
        NetCdfDimension group = new("error_group", groups.Count);
        NetCdfDimension draw = new("error_draw", groups[0].Rows);
        double[][] steps = [.. groups.Select(Steps)];
        void Quantise(int g, Span<double> values)
        {
            for (int i = 0; i < draw.Length; i++)
            {
                TensorPrimitives.Divide(groups[g].Row(i), steps[g], values.Slice(i * element.Length, element.Length));
            }

            TensorPrimitives.Round(values, values);
        }

        yield return Own(ErrorSteps, NetCdfType.Float, [group, element], (g, values) => steps[g].CopyTo(values))
            .Meaning($"size of one step of {ErrorDraws}", Units);
        yield return new NetCdfVariable(ErrorDraws, NetCdfType.Short, [group, draw, element], Quantise)
            .Meaning("random draws of the error");
        yield return new NetCdfVariable(ErrorWeights, NetCdfType.Double, [axes.Time, group], (k, values) => weights.Row(k).CopyTo(values))
            .Meaning("weight of each group's draw in the epoch's error", "1");
        if (errors.Detail is { } detail)
        {
            yield return NetCdfVariable.Of(
                Detail, NetCdfType.Float, [new("detail", detail.Length)], detail.Select(sigma => sigma * Centimetres))
                .Meaning("one sigma of the water that is too fine for the solution", "cm");
        }

        if (errors.GroupDetail is { } byGroup)
        {
            NetCdfDimension[] shape = [new("detail_group", byGroup.Rows), new("detail_tile", byGroup.Columns)];
            yield return new NetCdfVariable(
                GroupDetail, NetCdfType.Float, shape, (g, values) => TensorPrimitives.Multiply(byGroup.Row(g), Centimetres, values))
                .Meaning("one sigma of the water inside each tile about its mean, in each of the first groups of the error", "cm");
        }

        foreach (var variable in ErrorsInTime())
        {
            yield return variable;
        }
    }

    private IEnumerable<NetCdfVariable> ErrorsInTime()
    {
        if (errors.Modes is var (inTime, groups))
        {
            NetCdfDimension mode = new("error_mode", groups.Length);
            yield return new NetCdfVariable(ModeWeights, NetCdfType.Double, [axes.Time, mode], (k, values) => inTime.Row(k).CopyTo(values))
                .Meaning("weight of each independent mode in the epoch's error", "1");
            yield return NetCdfVariable.Of(ModeGroups, NetCdfType.Int, [mode], groups.Select(group => (double)group))
                .Meaning("group whose draws the mode is like");
        }

        if (errors.GiaTrends is { } trends)
        {
            NetCdfDimension sample = new("gia_error", trends.Rows);
            yield return Own(GiaErrors, NetCdfType.Float, [sample, element], (i, row) => trends.Row(i).CopyTo(row))
                .Meaning("independent errors of the trend that come from the GIA model", series.Harmonic is null ? "cm year-1" : "year-1");
        }
    }

    private IEnumerable<NetCdfVariable> Love()
    {
        int[] degrees = [.. Enumerable.Range(2, Math.Min(series.Love.MaxDegree, Limits.Degree) - 1)];
        NetCdfDimension[] degree = [new(LoveDegree, degrees.Length)];
        yield return NetCdfVariable.Of(LoveDegree, NetCdfType.Int, degree, degrees.Select(n => (double)n)).Meaning("degree");
        yield return NetCdfVariable.Of(LoveH, NetCdfType.Double, degree, degrees.Select(series.Love.H)).Meaning("load Love number h", "1");
        yield return NetCdfVariable.Of(LoveK, NetCdfType.Double, degree, degrees.Select(series.Love.K)).Meaning("load Love number k", "1");
    }

    private NetCdfVariable Own(string name, NetCdfType type, NetCdfDimension[] shape, Action<int, Span<double>> slab) =>
        series.Harmonic is null ? Heights(name, type, shape, slab) : new(name, type, shape, slab);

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

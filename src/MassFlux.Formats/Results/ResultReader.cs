using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;
using MassFlux.Surface;
using static MassFlux.Formats.Results.ResultLayout;

namespace MassFlux.Formats.Results;

/// <summary>Rebuilds a mass series from the native solution in a result. The grids are not needed for that.</summary>
internal sealed class ResultReader(InputFile file, NetCdfDataset dataset)
{
    private static readonly string[] FileAttributes =
        ["Conventions", "title", "source", VersionAttribute, RegionsAttribute, WarningsAttribute];

    public bool IsResult => dataset.Attributes.ContainsKey(VersionAttribute);

    public MassSeries ToSeries()
    {
        if (dataset.Attributes.GetValueOrDefault(VersionAttribute) is not double version)
        {
            throw new BadInputException(file.Name, "this NetCDF file is no MassFlux result", "Give a file that massflux wrote");
        }

        if (version > FormatVersion)
        {
            throw new BadInputException(
                file.Name, $"the result has format version {version}, and this MassFlux reads up to {FormatVersion}", "Update MassFlux");
        }

        var (epochs, tiling, provenance) = (Epochs(), ReadTiling(), ReadProvenance());
        Matrix Metres(string name)
        {
            var table = Matrix.Over(Values(name, epochs.Count, tiling.Count), epochs.Count, tiling.Count);
            table.Scale(1 / Centimetres);
            return table;
        }

        var errors = Errors(epochs.Count, tiling.Count) with { TileSigmas = dataset.Find(TileSigmas) is null ? null : Metres(TileSigmas) };
        return new(tiling, epochs, Metres(TileHeights), errors, Love(provenance), provenance)
        {
            ObservationCounts = dataset.Find(ObservationCount) is null ? null : Integers(ObservationCount, epochs.Count, 0, int.MaxValue),
        };
    }

    private List<Epoch> Epochs()
    {
        double[] bounds = Values(TimeBounds, -1, 2);
        Require(
            bounds.Length > 0 && bounds.Chunk(2).All(span => span[0] > -50_000 && span[1] > span[0] + 1e-6 && span[1] < 100_000),
            TimeBounds);
        Require(
            Variable(Time, -1).Attributes.GetValueOrDefault("units") is string units
                && units.StartsWith(TimeUnits[..21], StringComparison.Ordinal),
            Time);
        return [.. bounds.Chunk(2).Select(span => new Epoch(Epoch.AfterOrigin(span[0]), Epoch.AfterOrigin(span[1])))];
    }

    private Tiling ReadTiling()
    {
        string[] names = Text(RegionsAttribute).Split('\n');
        int[] regions = Integers(TileRegion, -1, 0, names.Length - 1), rows = Integers(RunRow, -1, 0, Raster.Rows - 1);
        int[] west = Integers(RunWest, rows.Length, Raster.West, Raster.East);
        int[] east = Integers(RunEast, rows.Length, Raster.West, Raster.East);
        int[] tiles = Integers(RunTile, rows.Length, 0, regions.Length - 1);
        Require(
            Enumerable.Range(0, rows.Length)
                .All(i => west[i] < east[i] && (i == 0 || rows[i] > rows[i - 1] || (rows[i] == rows[i - 1] && west[i] >= east[i - 1])))
                && tiles.Distinct().Count() == regions.Length,
            RunTile);
        var byRow = Enumerable.Range(0, rows.Length).ToLookup(i => rows[i], i => new Run(west[i], east[i], tiles[i]));
        return new(new ZoneMap(row => byRow[row]), regions, names);
    }

    private ErrorSamples Errors(int epochs, int tiles)
    {
        var draws = Variable(ErrorDraws, -1, -1, tiles);
        int groups = draws.SlabCount;
        double[] steps = Values(ErrorSteps, groups, tiles);
        TensorPrimitives.Divide(steps, Centimetres, steps);
        return new(
            Workers.Map(groups, g =>
            {
                var values = new double[draws.SlabLength];
                draws.Slab(g, values);
                var group = Matrix.Over(values, values.Length / tiles, tiles);
                group.ScaleColumns(steps.AsSpan(g * tiles, tiles));
                return group;
            }),
            Matrix.Over(Values(ErrorWeights, epochs, groups), epochs, groups));
    }

    private LoveNumbers Love(Provenance provenance)
    {
        int[] degrees = Integers(LoveDegree, -1, 2, int.MaxValue);
        Require(degrees.Zip(degrees.Skip(1)).All(pair => pair.First < pair.Second), LoveDegree);
        string source = provenance.Entries.GetValueOrDefault("love_numbers") as string ?? file.Name;
        return new(source, degrees.Zip(Values(LoveH, degrees.Length), Values(LoveK, degrees.Length)));
    }

    private Provenance ReadProvenance()
    {
        var provenance = new Provenance();
        foreach (var (name, value) in dataset.Attributes.Where(attribute => !FileAttributes.Contains(attribute.Key)))
        {
            provenance.Restore(name, value);
        }

        Array.ForEach(Text(WarningsAttribute).Split('\n', StringSplitOptions.RemoveEmptyEntries), provenance.Warn);
        return provenance;
    }

    private string Text(string attribute) => dataset.Attributes.GetValueOrDefault(attribute) as string ?? "";

    private int[] Integers(string name, int length, int least, int most)
    {
        double[] values = Values(name, length);
        Require(values.All(value => value >= least && value <= most), name);
        return Array.ConvertAll(values, value => (int)value);
    }

    private double[] Values(string name, params int[] shape)
    {
        double[] values = Variable(name, shape).ReadAll();
        Require(Array.TrueForAll(values, double.IsFinite), name);
        return values;
    }

    /// <param name="shape">−1 stands for any length.</param>
    private NetCdfVariable Variable(string name, params int[] shape)
    {
        var variable = dataset.Find(name);
        bool Fits(NetCdfDimension[] dimensions) => dimensions.Length == shape.Length
            && dimensions.Zip(shape).All(pair => pair.First.Length > 0 && (pair.Second < 0 || pair.Second == pair.First.Length));
        Require(variable is not null && Fits(variable.Dimensions), name);
        return variable!;
    }

    private void Require(bool condition, string variable)
    {
        if (!condition)
        {
            throw new BadInputException(
                file.Name, $"the variable {variable} is missing or damaged", "Use the result as massflux wrote it, or make it again");
        }
    }
}

using System.Numerics.Tensors;
using MassFlux.Earth;
using MassFlux.Formats.Files;
using MassFlux.Formats.Grids;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;
using MassFlux.Surface;
using MassFlux.Surface.Errors;
using MassFlux.Surface.Geometry;
using MassFlux.Surface.Loading;
using static MassFlux.Formats.Results.ResultLayout;

namespace MassFlux.Formats.Results;

/// <summary>Rebuilds a mass series from the native solution in a result. The grids are not needed for that.</summary>
internal sealed class ResultReader(InputFile file, NetCdfDataset dataset)
{
    private static readonly string[] FileAttributes =
    [
        "Conventions", "title", VersionAttribute, RegionsAttribute, WarningsAttribute, LimitationsAttribute, StatesOnlyAttribute,
        OceanErrorsAttribute, Seal.Attribute,
    ];

    private readonly StoredVariables stored = new(file, dataset);

    public bool IsResult => dataset.Attributes.ContainsKey(VersionAttribute);

    public void RequireKnownVersion() => stored.RequireVersion(VersionAttribute, FormatVersion, "result");

    /// <inheritdoc cref="ResultFile.Read"/>
    public MassSeries ToSeries(bool withDraws)
    {
        RequireKnownVersion();
        var epochs = Epochs();
        var provenance = ReadProvenance(epochs);
        var (harmonics, tiling) = stored.Has(Coefficients)
            ? (BasisLayout.ReadHarmonics(stored), (Tiling?)null)
            : (null, BasisLayout.ReadTiling(stored));
        int count = harmonics?.Count ?? tiling!.Count;
        RequireMemory(epochs.Count, count, withDraws);
        double unit = tiling is null ? 1 : Centimetres;
        Matrix Own(string name)
        {
            var table = stored.Table(name, epochs.Count, count);
            table.Scale(1 / unit);
            return table;
        }

        string sigmas = tiling is null ? CoefficientSigmas : TileSigmas;
        var errors = dataset.Attributes.ContainsKey(StatesOnlyAttribute)
            ? ErrorSamples.Unknown(epochs.Count, count)
            : Errors(epochs.Count, count, unit, withDraws) with { TileSigmas = stored.Has(sigmas) ? Own(sigmas) : null };
        if (stored.Has(Detail))
        {
            int places = tiling?.Count ?? HarmonicSolution.CellsFor(harmonics!).Count;
            errors = errors with { Detail = Array.ConvertAll(stored.Values(Detail, places), sigma => sigma / Centimetres) };
        }

        var series = tiling is null
            ? new MassSeries(new(harmonics!, Own(Coefficients), errors, Love()), epochs, provenance)
            : new(tiling, epochs, Own(TileHeights), errors, Love(), provenance);
        var estimator =
            dataset.Variables.Where(variable => withDraws && variable.Name.StartsWith(EstimatorPrefix, StringComparison.Ordinal))
            .ToDictionary(variable => variable.Name[EstimatorPrefix.Length..], variable => variable.ReadAll());
        return WithOceanModel(series).WithEstimator(estimator.Count > 0 ? estimator : null).With(ReadProcessing(epochs.Count)).Observed(
            stored.Has(ObservationCount) ? stored.Integers(ObservationCount, epochs.Count, 0, int.MaxValue) : null,
            stored.Has(Shares) ? stored.Table(Shares, epochs.Count, count) : null);
    }

    /// <summary>The tiles' heights hold the ocean model, and Stokes coefficients do not.</summary>
    private MassSeries WithOceanModel(MassSeries series)
    {
        bool hasErrors = dataset.Attributes.ContainsKey(OceanErrorsAttribute);
        stored.Require(!hasErrors || series.NativeErrors is { Modes: not null, Groups.Count: > 1 }, ModeWeights);
        var heights = stored.Has(OceanModel) ? stored.Table(OceanModel, series.Epochs.Count, series.Tiling.Count) : null;
        heights?.Scale(1 / Centimetres);
        return heights is null && !hasErrors
            ? series
            : series.With(new OceanLayer(heights, hasErrors), isInHeights: series.Harmonic is null);
    }

    /// <summary>The values, their sigmas where they are stored, and the draws.</summary>
    private void RequireMemory(int epochs, int count, bool withDraws)
    {
        double tables = new[] { TileHeights, TileSigmas, Coefficients, CoefficientSigmas, Shares, OceanModel }.Count(stored.Has);
        double draws = withDraws && dataset.Find(ErrorDraws) is { } all ? (double)all.SlabCount * all.SlabLength : 0;
        double bytes = MemoryBudget.OfMaps + sizeof(double) * (tables * epochs * count + draws);
        MemoryBudget.Require(bytes, $"Reading {file.Name}", "Close other programs");
    }

    private List<Epoch> Epochs()
    {
        var axis = stored.Variable(CfAxes.TimeName, -1);
        var times = CfTime.Read(file, dataset, axis);
        stored.Require(Array.TrueForAll(times, time => time.Bounds is { Start.Year: > 1860, End.Year: < 2280 }), CfAxes.TimeBounds);
        return [.. times.Select(time => time.Bounds!.Value)];
    }

    private ErrorSamples Errors(int epochs, int tiles, double unit, bool withDraws)
    {
        var draws = stored.Variable(ErrorDraws, -1, -1, tiles);
        int groups = draws.SlabCount;
        double[] steps = stored.Values(ErrorSteps, groups, tiles);
        TensorPrimitives.Divide(steps, unit, steps);
        stored.Require(!(dataset.Find(GroupDetail)?.SlabCount > groups), GroupDetail);
        short[] Counts(int g)
        {
            using var scratch = new Scratch();
            var values = scratch.Borrow(1, draws.SlabLength).Row(0);
            draws.Slab(g, values);
            short[] counts = GC.AllocateUninitializedArray<short>(values.Length);
            TensorPrimitives.ConvertSaturating<double, short>(values, counts);
            return counts;
        }

        using var keep = Scratch.KeepIdle();
        IReadOnlyList<Matrix> all = withDraws
            ? new StoredDraws(Workers.Map(groups, Counts), Matrix.Over(steps, groups, tiles))
            : [.. Enumerable.Repeat(Matrix.Of(1, tiles, (_, _) => double.NaN), groups)];
        return new(all, stored.Table(ErrorWeights, epochs, groups))
        {
            Modes = stored.Has(ModeWeights) ? Modes(epochs, groups) : null,
            GiaTrends = stored.Has(GiaErrors) ? Maps(GiaErrors, tiles, unit) : null,
            GroupDetail = stored.Has(GroupDetail) ? Maps(GroupDetail, tiles, unit) : null,
        };
    }

    private ErrorModes Modes(int epochs, int groups)
    {
        int[] ofModes = stored.Integers(ModeGroups, -1, 0, groups - 1);
        stored.Require(ofModes.SequenceEqual(ofModes.Order()) && ofModes[^1] == groups - 1, ModeGroups);
        return new(stored.Table(ModeWeights, epochs, ofModes.Length), ofModes);
    }

    private Matrix Maps(string name, int tiles, double unit)
    {
        var maps = stored.Table(name, stored.Variable(name, -1, tiles).SlabCount, tiles);
        maps.Scale(1 / unit);
        return maps;
    }

    private LoveNumbers Love()
    {
        int[] degrees = stored.Integers(LoveDegree, -1, 2, int.MaxValue);
        stored.Require(degrees.Zip(degrees.Skip(1)).All(pair => pair.First < pair.Second), LoveDegree);
        string source = dataset.Attributes.GetValueOrDefault("love_numbers") as string ?? file.Name;
        return new(source, degrees.Zip(stored.Values(LoveH, degrees.Length), stored.Values(LoveK, degrees.Length)));
    }

    public Provenance ReadProvenance(IReadOnlyList<Epoch> epochs)
    {
        string[] warnings = stored.Text(WarningsAttribute).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var limitations = dataset.Attributes.ContainsKey(LimitationsAttribute)
            ? StoredLimitations.Read(stored.Text(LimitationsAttribute), file.Name)
            : StoredLimitations.OfEarlierVersion(
                warnings, epochs, stored.Text("earthquakes_removed"), isOfFields: dataset.Attributes.ContainsKey("baseline"));
        var remarks = warnings.Select(warning => (Message)warning);
        return new(dataset.Attributes.Where(attribute => !FileAttributes.Contains(attribute.Key)), remarks, limitations);
    }

    public Processing ReadProcessing(int epochs) => StoredProcessing.Read(dataset, epochs);
}

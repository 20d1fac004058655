using MassFlux.Earth;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats.Files;
using MassFlux.Formats.NetCdf;
using MassFlux.Numerics;
using MassFlux.Surface.Atlas;

namespace MassFlux.Formats.Results;

/// <summary>A process model as NetCDF. docs/formats.md says what each variable holds.</summary>
internal static class ModelFormat
{
    /// <summary>Raise it when a reader of today could misread the file, and keep reading every older one.</summary>
    public const int FormatVersion = 1;

    public const string VersionAttribute = "massflux_model_version", StepAttribute = "step_days", OrderAttribute = "process_order";

    private const string Transition = "transition", Noise = "noise_covariance", Covariance = "covariance";
    private const string ShownAttribute = "shown_tiles", FarAttribute = "first_far_tile";

    public static void Write(string path, ProcessModel model, Provenance provenance)
    {
        var process = model.Process;
        int size = model.Process.Size;
        var attributes = new OrderedDictionary<string, object>(provenance.WithoutLocalFolders().Entries)
        {
            ["title"] = "An autoregressive model of water mass, less its mean, trend and seasons",
            [VersionAttribute] = FormatVersion,
            [StepAttribute] = model.StepDays!.Value,
            [OrderAttribute] = process.Order,
        };
        NetCdfDimension row = new("row", size);
        NetCdfDimension column = new("column", size);
        NetCdfDimension past = new("past", process.Order * size);
        string units = model.Basis is HarmonicBasis ? "1" : "m2";
        if (model.Basis is TileBasis { Domain: var domain })
        {
            attributes[ResultLayout.RegionsAttribute] = BasisLayout.RegionNames(domain.All);
            attributes[ShownAttribute] = domain.Shown.Count;
            attributes[FarAttribute] = domain.FirstFar;
        }

        void Rows(SymmetricMatrix matrix, int i, Span<double> values) => Vectors.Of(values.Length, j => matrix[i, j]).CopyTo(values);
        OutputFile.Write(path, stream => ClassicWriter.Write(stream, new(
            attributes,
            [
                .. model.Basis is HarmonicBasis harmonic
                    ? BasisLayout.Variables(harmonic.Harmonics, row)
                    : BasisLayout.Variables(model.Basis.Domain.All, row),
                new NetCdfVariable(Transition, NetCdfType.Double, [row, past], (i, values) => process.Transitions.Row(i).CopyTo(values))
                    .Meaning("[B_p ... B_1], which predicts a state from those before it, the oldest first", "1"),
                new NetCdfVariable(Noise, NetCdfType.Double, [row, column], (i, values) => Rows(process.Noise, i, values))
                    .Meaning("Q, the covariance of the prediction's error", units),
                new NetCdfVariable(
                    Covariance, NetCdfType.Double, [row, past], (i, values) => Rows(process.Start, past.Length - size + i, values))
                    .Meaning("covariance of a state with the p states that end with it, the oldest first", units),
            ])));
    }

    public static ProcessModel Read(InputFile file, LoveNumbers love, Lazy<Regions> regions)
    {
        using var reader = INetCdfReader.Open(file);
        var stored = new StoredVariables(file, reader.Dataset);
        stored.RequireVersion(VersionAttribute, FormatVersion, "process model");
        var basis = ReadBasis(stored, love, regions);
        int size = basis.Size;
        int order = (int)stored.Number(OrderAttribute, 1, ModelLearning.HighestOrder);
        var lags = stored.Table(Covariance, size, order * size);
        var process = new Autoregression(
            stored.Table(Transition, size, order * size),
            new(stored.Table(Noise, size, size)),
            Autoregression.Window([.. Enumerable.Range(1, order).Select(lag => lags.ColumnRange((order - lag) * size, size))]));

        // The stored covariance vouches for the matrices. If somebody has changed them, it is worked out again.
        return new(
            file.Name,
            process.IsRandomWalk || process.IsStationary()
                ? process
                : Autoregression.Stationary(process.Transitions, process.Noise) ?? throw ProcessModel.Unstable(file.Name),
            basis,
            stored.Number(StepAttribute, 0.5, 400),
            LacksSeasons: true);
    }

    private static Basis ReadBasis(StoredVariables stored, LoveNumbers love, Lazy<Regions> regions)
    {
        if (stored.Has(ResultLayout.Degree))
        {
            var harmonics = BasisLayout.ReadHarmonics(stored);
            stored.Require(harmonics.MinDegree == 2, ResultLayout.Degree);
            return new HarmonicBasis(harmonics.MaxDegree, love, regions);
        }

        var tiling = BasisLayout.ReadTiling(stored);
        int shown = (int)stored.Number(ShownAttribute, 1, tiling.Count);
        return new TileBasis(Domain.Of(tiling, shown, (int)stored.Number(FarAttribute, shown, tiling.Count)), love);
    }
}

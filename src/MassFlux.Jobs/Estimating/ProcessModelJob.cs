using MassFlux.Earth;
using MassFlux.Estimation;
using MassFlux.Estimation.Bases;
using MassFlux.Estimation.Processes;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Results;

namespace MassFlux.Jobs;

/// <summary>The size and the memory of a process model.</summary>
/// <param name="MaxDegree">Null for a model on tiles.</param>
/// <param name="Unknowns">The number of its coefficients or tiles.</param>
/// <param name="Order">The epochs that a prediction looks back on.</param>
/// <param name="StepDays">The length of an epoch; null if the model does not say.</param>
/// <param name="SpectralRadius">The share of its most lasting pattern that a step keeps.</param>
public sealed record ProcessModelShape(int? MaxDegree, int Unknowns, int Order, double? StepDays, double SpectralRadius)
{
    internal static ProcessModelShape Of(ProcessModel model) => new(
        (model.Basis as HarmonicBasis)?.Harmonics.MaxDegree,
        model.Basis.Size,
        model.Process.Order,
        model.StepDays,
        model.Process.SpectralRadius());
}

/// <summary>What <see cref="ProcessModelJob"/> has learned.</summary>
/// <param name="Prior">The model, for <see cref="Kalman.Prior"/>.</param>
/// <param name="Shape">Its size.</param>
/// <param name="Provenance">What it was learned from.</param>
public sealed record ProcessModelResult(KalmanPrior Prior, ProcessModelShape Shape, Provenance Provenance) : JobResult;

/// <summary>An autoregressive prior for daily maps, learned from the output of models of hydrology, ocean and atmosphere.</summary>
/// <param name="Sources">Grids in NetCDF or series of gravity fields: a file, a folder or a pattern for each model.</param>
public sealed record ProcessModelJob(params IReadOnlyList<string> Sources) : Job<ProcessModelResult>
{
    /// <summary>The degree of a model for which neither harmonics nor tiles are chosen.</summary>
    public const int DefaultDegree = 40;

    /// <summary>The most that <see cref="Order"/> may be.</summary>
    public const int HighestOrder = ModelLearning.HighestOrder;

    /// <summary>The NetCDF file to write; null for none.</summary>
    public string? Output { get; init; }

    /// <summary>The variables of the grids to add up. By default their total water storage.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>What the model predicts.</summary>
    public BasisOptions Basis { get; init; } = new();

    /// <summary>The epochs that a prediction looks back on.</summary>
    public int Order { get; init; } = 1;

    /// <summary>The days in a step. By default the sources' own, and at least one.</summary>
    public int? Interval { get; init; }

    /// <summary>The only period to learn from.</summary>
    public Epoch? Period { get; init; }

    /// <summary>Whether no change is expected, with errors that are alike everywhere (Kurtenbach et al. 2009).</summary>
    public bool IsRandomWalk { get; init; }

    private protected override ProcessModelResult Execute(JobRun run)
    {
        Ranges.Require(Setting.Harmonics, Basis.Harmonics, 2, BasisOptions.HighestDegree);
        Ranges.Require(Setting.Order, Order, 1, HighestOrder);
        Ranges.RequireInterval(Interval);
        if (Output is not null)
        {
            OutputFile.CheckWritable(Output, [.. Sources, .. Basis.Files]);
        }

        using var files = new ModelFiles();
        var sources =
            files.ReadSources([.. Sources], [.. Variables]).ConvertAll(source => Period is { } span ? source.During(span) : source);
        var unknowns = Basis.Read(run);
        if (!unknowns.AsksForTiles)
        {
            int reached = sources.Where(source => source.Tiling is null).Select(source => source.MaxDegree).Append(DefaultDegree).Min();
            unknowns = unknowns with { Harmonics = unknowns.Harmonics ?? Math.Max(2, reached) };
        }

        var learning = new ModelLearning(unknowns.ToBasis()) { Order = Order, Interval = Interval, RandomWalk = IsRandomWalk };
        var (model, provenance) = learning.Learn(sources, run.Progress);
        var shape = ProcessModelShape.Of(model);
        run.WarnOf(provenance);
        if (Output is not null)
        {
            ModelFormat.Write(Output, model, provenance.With(run.History));
        }

        return new(model, shape, provenance);
    }
}

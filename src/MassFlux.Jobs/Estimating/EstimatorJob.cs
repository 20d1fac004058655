using MassFlux.Analysis;
using MassFlux.Earth;
using MassFlux.Formats;
using MassFlux.Formats.Files;
using MassFlux.Formats.Text;
using MassFlux.Observations;
using MassFlux.Reduction;
using MassFlux.Surface;

namespace MassFlux.Jobs;

/// <summary>What an estimator gives.</summary>
/// <param name="Maps">With their errors, and how they were made.</param>
/// <param name="PassedOver">The names of the inputs that were neither observations nor the corrections in use.</param>
public sealed record EstimatorResult(MassSeries Maps, IReadOnlyList<string> PassedOver) : JobResult;

/// <summary>A job that turns observations of any kind into maps. All of them read, correct and write alike.</summary>
public abstract record EstimatorJob : Job<EstimatorResult>
{
    /// <summary>Where fields are cut unless <see cref="MaxDegree"/> says otherwise.</summary>
    public const int DefaultDegree = ObservationSeries.DefaultDegree;

    /// <summary>The shares of the time at which the estimator usually starts and ends.</summary>
    internal const double SolvingFrom = 0.08, WritingFrom = 0.95;

    private protected EstimatorJob(IReadOnlyList<string> inputs) => Inputs = inputs;

    /// <summary>Files, folders or patterns of fields, normal equations or tracks, and of their corrections.</summary>
    public IReadOnlyList<string> Inputs { get; init; }

    /// <summary>The NetCDF file to write; null for none.</summary>
    public string? Output { get; init; }

    /// <summary>Only what has its middle in this period is read.</summary>
    public Epoch? Period { get; init; }

    /// <summary>The highest degree of the observations that is used.</summary>
    public int? MaxDegree { get; init; }

    /// <summary>The corrections and the baseline.</summary>
    public CorrectionOptions Corrections { get; init; } = new();

    /// <summary>Whether to go on with inputs that are refused as doubtful. The result records it.</summary>
    public bool AcceptDoubtful { get; init; }

    /// <summary>The step of the file's grid in degrees. By default 1, or that of tiles in longitude and latitude.</summary>
    public double? GridStep { get; init; }

    /// <summary>The inputs, once it is known that the result can be written and is none of the files that are read.</summary>
    /// <param name="apart">A file that is named for another use, and may lie among the inputs.</param>
    private protected SortedInputs Open(JobRun run, Spelling spelling, IEnumerable<string?> otherFiles, string? apart = null)
    {
        Ranges.RequireDegree(MaxDegree);
        Ranges.RequireGridStep(GridStep);
        run.Report(0, "reading the inputs");
        var files = InputPaths.Expand(Inputs, spelling);
        if (Output is not null && run.Ranks.Rank == 0)
        {
            OutputFile.CheckWritable(Output, [.. files.Select(file => file.Path), .. Corrections.Files, .. otherFiles, apart]);
        }

        var rest = files.FindAll(file => apart is null || Path.GetFullPath(file.Path) != Path.GetFullPath(apart));
        var sorted = new SortedInputs(rest.Count > 0 ? rest : files);
        if (PassedOver(sorted) is { Count: > 0 } names)
        {
            run.Note($"These files are skipped, since they are neither observations nor the corrections in use: {Quoting.Listed(names)}.");
        }

        return sorted;
    }

    private protected Reducer ReadReducer(JobRun run, SortedInputs inputs) => new()
    {
        Corrections = Corrections.Read(inputs),
        Baseline = Corrections.ReadBaseline(run),
        MaxDegree = MaxDegree,
        AcceptsDoubtful = AcceptDoubtful,
    };

    /// <summary>Checks the maps, warns of what they say, and writes them.</summary>
    private protected EstimatorResult Finish(JobRun run, SortedInputs inputs, MassSeries maps, TileScheme tiles)
    {
        run.Report(WritingFrom, "writing the result");

        // Fields name their own files.
        var given = Provenance.None.With("inputs", string.Join('\n', Inputs));

        // Without sigmas, noise that no prior holds back cannot be told from a fault.
        var doubt = Plausibility.Of(maps);
        var ofDoubt = maps.Errors.AreKnown ? doubt?.Settle(AcceptDoubtful) : doubt?.Accepted;
        maps = maps.With(Provenance.Of(given, maps.Provenance, ofDoubt ?? Provenance.None, run.History));
        run.WarnOf(maps.Provenance);
        if (Output is not null)
        {
            ResultFiles.Write(maps, Output, GridStep ?? tiles.NaturalGridStep);
        }

        return new(maps, PassedOver(inputs));
    }

    private static List<string> PassedOver(SortedInputs inputs) => inputs.PassedOver.ConvertAll(file => Path.GetFileName(file.Name));
}

using MassFlux.Formats.Files;
using MassFlux.Formats.Level1B;

namespace MassFlux.Jobs;

/// <summary>What measures the distance between the satellites.</summary>
public enum RangingInstrument
{
    /// <summary>The microwave link.</summary>
    Kbr,

    /// <summary>The laser of GRACE-FO.</summary>
    Lri,
}

/// <summary>What <see cref="ResidualsJob"/> has done.</summary>
/// <param name="Models">What the residuals are relative to.</param>
/// <param name="Days">What became of each.</param>
public sealed record ResidualsResult(AppliedModels Models, IReadOnlyList<ResidualsDay> Days) : JobResult;

/// <summary>
/// Tracks of range-rate residuals from Level-1B. A bad day does not stop the others, and a finished one is not done again.
/// </summary>
/// <param name="Inputs">Level-1B files or daily bundles, AOD1B and the other models: files, folders or patterns.</param>
/// <param name="Output">The folder for a file of tracks a day.</param>
public sealed record ResidualsJob(IReadOnlyList<string> Inputs, string Output) : Level1BJob<ResidualsResult>(Inputs)
{
    /// <summary>By default the microwave link, or the laser on a day without it.</summary>
    public RangingInstrument? Ranging { get; init; }

    /// <inheritdoc/>
    public override bool SharesWork => true;

    private protected override ResidualsResult Execute(JobRun run)
    {
        var catalogue = ListInputs(run);
        var days = DayFiles.DaysOf(catalogue).FindAll(IsInPeriod);
        if (days.Count == 0)
        {
            throw Period is null ? NothingToFit("Level-1B file of ranging or orbits") : NothingToFit($"Level-1B file of {Setting.Period}");
        }

        OutputFile.CheckWritable(Path.Combine(Output, "day"), []);
        string[] products = Ranging is { } only ? [$"{only}1B".ToUpperInvariant()] : Level1BLayout.Ranging.Products;
        var work = new ResidualsRun(catalogue, days, products, [.. Without]);
        var (background, warnings) = ReadBackground(catalogue, work.CompleteDays);
        var reports = work.Process(background, 60 * (ArcMinutes ?? 45), new(Output), run.Ranks, run);
        warnings.AddRange(ResidualsRun.Warnings(reports).Select(sentence => (Message)sentence));
        warnings.ForEach(run.Warn);
        bool withAccelerometer = reports.Exists(day => day.Fit?.AccelerometerScales is { Count: > 0 });
        return new(AppliedModels.Of(background, catalogue, withAccelerometer), reports);
    }
}
